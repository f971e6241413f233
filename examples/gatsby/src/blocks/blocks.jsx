import { each } from '../components/each';
import { Button, Highlight, Listing, Slider, Teaser } from './links';
import { Embed, Image, LeadImage } from './media';
import { plain } from './page';
import { Contents, Draft, Heading, Introduction, Table, Text } from './text';

/** Other blocks render nothing: the page header covers some, and raw HTML is not trusted. */
const BLOCKS = new Map(
  Object.entries({
    slate: Text,
    text: Draft,
    introduction: Introduction,
    heading: Heading,
    slateTable: Table,
    toc: Contents,
    separator: () => <hr />,
    image: Image,
    leadimage: LeadImage,
    video: Embed,
    maps: Embed,
    teaser: Teaser,
    listing: Listing,
    search: Listing,
    highlight: Highlight,
    slider: Slider,
    __button: Button,
    gridBlock: Grid,
    __grid: Grid,
    columnsBlock: Grid,
    accordion: Accordion,
  }),
);

export function topBlocks(item) {
  return item.blocks.map(({ _type, config }) => ({ ...JSON.parse(config), '@type': _type }));
}

/** The blocks inside a block keep Volto's form: a map, and a layout that orders it. */
function innerBlocks(container) {
  const order = container?.blocks_layout?.items;
  return Array.isArray(order) ? order.flatMap((id) => container.blocks?.[id] ?? []) : [];
}

export function Blocks({ blocks }) {
  return each(blocks, (block) => {
    const Block = BLOCKS.get(block?.['@type']);
    return Block && <Block block={block} />;
  });
}

function Grid({ block }) {
  return (
    <section className="wide card-section">
      {plain(block.headline) && <h2>{block.headline}</h2>}
      <div className="grid">
        {each(block.columns ?? innerBlocks(block.data ?? block), (column) => (
          <div className="stack">
            <Blocks blocks={column?.['@type'] ? [column] : innerBlocks(column)} />
          </div>
        ))}
      </div>
    </section>
  );
}

function Accordion({ block }) {
  return (
    <div className="accordion">
      {each(innerBlocks(block.data), (panel, index) => (
        <details open={index === 0 && block.collapsed === false}>
          <summary>{plain(panel.title)}</summary>
          <div className="stack">
            <Blocks blocks={innerBlocks(panel)} />
          </div>
        </details>
      ))}
    </div>
  );
}

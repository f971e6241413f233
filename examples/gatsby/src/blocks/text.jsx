import { each } from '../components/each';
import { plain, usePage } from './page';
import { anchorOf, Slate, textOf } from './slate';

export function Text({ block, className = '' }) {
  if (!textOf(block.value).trim()) return null;
  return (
    <div className={`prose slate ${className}`}>
      <Slate nodes={block.value} />
    </div>
  );
}

export function Introduction({ block }) {
  return <Text block={block} className="introduction" />;
}

/** The text block of sites from before Slate, without its formatting. */
export function Draft({ block }) {
  return (
    <div className="prose">
      {each(block.text?.blocks, (line) => (
        <p>{plain(line?.text)}</p>
      ))}
    </div>
  );
}

export function Heading({ block }) {
  const Tag = block.tag === 'h3' ? 'h3' : 'h2';
  const heading = plain(block.heading);
  return (
    <Tag className="heading" id={anchorOf(heading)}>
      {heading}
    </Tag>
  );
}

export function Table({ block }) {
  const row = (cells) =>
    each(cells, (cell) => {
      const Cell = cell?.type === 'header' ? 'th' : 'td';
      return (
        <Cell>
          <Slate nodes={cell?.value} />
        </Cell>
      );
    });
  return (
    <div className="prose">
      <table>
        <tbody>
          {each(block.table?.rows, (line) => (
            <tr>{row(line?.cells)}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Contents({ block }) {
  const headings = usePage().item.blocks.flatMap(({ _type, config }) => {
    const { heading, value } = JSON.parse(config);
    if (_type === 'heading') return plain(heading);
    return _type === 'slate' && /^h[23]$/.test(value?.[0]?.type) ? textOf([value[0]]) : [];
  });
  return (
    <nav className="contents" aria-label="On this page">
      <p className="eyebrow">{plain(block.title) || 'On this page'}</p>
      <ol>
        {each(headings, (text) => (
          <li>
            <a href={`#${anchorOf(text)}`}>{text}</a>
          </li>
        ))}
      </ol>
    </nav>
  );
}

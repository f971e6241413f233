import { type JsonObject, textOf } from '../../json.ts';
import { innerBlocks, type StoredBlock } from '../../links/blocks.ts';
import { blockKind, listOf } from '../block.ts';
import { tag } from '../markup.ts';
import { HEADLINE_FIELD, headlineHtml, readHeadline } from '../parts/headings.ts';
import { objectsOf, wordsOf } from '../parts/values.ts';

const MOST_IN_A_ROW = 4;

/** The add-ons before Volto 17 keep a list, whose entries may take their type from the grid's. */
function cellsOf(data: JsonObject): StoredBlock[] {
  const type = data['@type'] === 'imagesGrid' ? 'image' : 'teaser';
  const listed = objectsOf(data.columns).flatMap((cell, at) =>
    (cell['@type'] ?? cell.href ?? cell.url)
      ? { id: textOf(cell.id) ?? String(at), data: { '@type': type, ...cell } }
      : [],
  );
  return [...innerBlocks(data), ...listed];
}

export const grid = blockKind({
  name: 'GridBlock',
  about: 'Blocks side by side.',
  types: ['gridBlock', '__grid', 'teaserGrid', 'imagesGrid'],
  keys: ['headline', 'blocks', 'columns'],
  fields: { headline: HEADLINE_FIELD, blocks: listOf('block') },
  read(data, page) {
    const headline = readHeadline(wordsOf(data.headline), page);
    const cells = cellsOf(data);
    const count = Math.min(cells.length, MOST_IN_A_ROW);
    const place = { share: page.place.share / count, isInCell: true, level: headline.innerLevel };
    return { ...headline, count, blocks: page.read(cells, place) };
  },
  render({ heading, count, blocks }, page) {
    const cells = blocks.map((block) => tag('div', { class: 'dx-row__cell' }, block));
    return page.root(
      'div',
      {},
      headlineHtml(heading),
      blocks.some((block) => block.html) && tag('div', { class: `dx-row dx-row--${count}` }, cells),
    );
  },
});

import { asString, isObject, own } from '../../json.ts';
import { innerBlocks } from '../../links/blocks.ts';
import { blockKind, field, listOf, rowsOf } from '../block.ts';
import { filled, tag } from '../markup.ts';
import { countOf } from '../parts/values.ts';

/** The add-on's names for a column's width, in twelfths. */
const SPANS: Record<string, number> = {
  full: 12,
  fourFifths: 9,
  twoThirds: 8,
  threeFifths: 7,
  halfWidth: 6,
  halfWidthBig: 6,
  twoFifths: 5,
  oneThird: 4,
  oneThirdSmall: 3,
  oneQuarter: 3,
  oneFifth: 3,
};

export const columns = blockKind({
  name: 'ColumnsBlock',
  about: 'Columns, each with blocks of its own.',
  types: ['columnsBlock'],
  keys: ['data', 'title'],
  fields: {
    columns: rowsOf('BlockColumn', {
      key: field('text'),
      span: field('int', 'Its width, in twelfths.'),
      blocks: listOf('block'),
    }),
  },
  read: (data, page) => ({
    columns: innerBlocks(data).map(({ id, data: column }, at, all) => {
      const width = Array.isArray(data.gridCols) ? data.gridCols[at] : undefined;
      const chosen = isObject(width) ? countOf(width.computer) : own(SPANS, asString(width));
      const span = Math.min(chosen ?? Math.ceil(12 / all.length), 12);
      const share = (page.place.share * span) / 12;
      return { key: id, span, blocks: page.read(innerBlocks(column), { share, isInCell: true }) };
    }),
  }),
  render: (block, page) =>
    page.root(
      'div',
      {},
      filled(
        'div',
        { class: 'dx-row' },
        block.columns.map(({ span, blocks }) =>
          tag('div', { class: `dx-row__cell dx-row__cell--${span}` }, blocks),
        ),
      ),
    ),
});

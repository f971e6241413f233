import { asObject } from '../../json.ts';
import { blockKind, field, rowsOf } from '../block.ts';
import { filled, tag } from '../markup.ts';
import { objectsOf } from '../parts/values.ts';
import { CONTENT_FIELD, readText } from '../text/any-text.ts';
import { tableHtml } from '../text/slate.ts';

const LOOKS = ['basic', 'celled', 'compact', 'fixed', 'inverted', 'striped'];

const CELL = { isHeader: field('flag'), content: CONTENT_FIELD };

export const table = blockKind({
  name: 'TableBlock',
  about: 'A table, from Slate or from Draft.js.',
  types: ['slateTable', 'table'],
  keys: ['table'],
  fields: { rows: rowsOf('BlockRow', { cells: rowsOf('BlockCell', CELL) }) },
  read(data, page) {
    const settings = asObject(data.table);
    const rows = objectsOf(settings.rows).slice(settings.hideHeaders === true ? 1 : 0);
    return {
      looks: LOOKS.filter((look) => settings[look] === true),
      rows: rows.map((row) => ({
        cells: objectsOf(row.cells).map(({ type, value }) => ({
          isHeader: type === 'header',
          content: readText(value, page),
        })),
      })),
    };
  },
  render({ rows, looks }, page) {
    const hasHead = rows[0]?.cells.every(({ isHeader }) => isHeader) ?? false;
    const lines = rows.map(({ cells }, at) => {
      const scope = hasHead && at === 0 ? 'col' : 'row';
      const cellsHtml = cells.map(({ isHeader, content }) =>
        isHeader && content ? tag('th', { scope }, content) : tag('td', {}, content),
      );
      return tag('tr', {}, cellsHtml);
    });
    const head = hasHead && tag('thead', {}, lines.shift());
    const classes = looks.map((look) => `dx-table--${look}`).join(' ') || null;
    const whole = rows.length > 0 && tableHtml(classes, head, filled('tbody', {}, lines));
    return page.root('div', {}, whole);
  },
});

import { asObject } from '../../json.ts';
import { blockKind } from '../block.ts';
import { tag } from '../markup.ts';

export const separator = blockKind({
  name: 'SeparatorBlock',
  about: 'A line between blocks.',
  types: ['separator'],
  keys: [],
  fields: {},
  read: (data) => ({ isShort: asObject(data.styles).shortLine === true }),
  render: ({ isShort }, page) =>
    page.root('div', { class: isShort && 'dx-separator--short' }, tag('hr', {})),
});

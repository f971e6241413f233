import { blockKind } from '../block.ts';
import { CONTENT_FIELD, readText } from '../text/any-text.ts';

export const draft = blockKind({
  name: 'DraftBlock',
  about: 'Formatted text from Draft.js, the editor before Slate.',
  types: ['text'],
  keys: ['text'],
  fields: { content: CONTENT_FIELD },
  read: (data, page) => ({ content: readText(data.text, page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});

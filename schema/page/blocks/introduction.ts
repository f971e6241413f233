import { blockKind } from '../block.ts';
import { CONTENT_FIELD, readText } from '../text/any-text.ts';

export const introduction = blockKind({
  name: 'IntroductionBlock',
  about: 'Formatted text that opens a page.',
  types: ['introduction'],
  keys: ['value', 'plaintext'],
  fields: { content: CONTENT_FIELD },
  read: (data, page) => ({ content: readText(data.value ?? data.plaintext, page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});

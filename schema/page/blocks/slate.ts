import { blockKind } from '../block.ts';
import { CONTENT_FIELD, readText } from '../text/any-text.ts';

export const slate = blockKind({
  name: 'SlateBlock',
  about: 'Formatted text.',
  types: ['slate'],
  fields: { content: CONTENT_FIELD },
  // Scripts that make blocks sometimes fill in plain words alone.
  read: (data, page) => ({ content: readText(data.value ?? data.plaintext ?? data.text, page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});

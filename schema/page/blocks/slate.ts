import { blockKind } from '../block.ts';
import { objectsOf } from '../parts/values.ts';
import { CONTENT_FIELD, readText } from '../text/any-text.ts';

export const slate = blockKind({
  name: 'SlateBlock',
  about: 'Formatted text.',
  types: ['slate'],
  keys: ['value', 'plaintext', 'text'],
  fields: { content: CONTENT_FIELD },
  // Scripts that make blocks sometimes fill in plain words alone.
  read: (data, page) => ({
    content:
      readText(data.value, page) ??
      (objectsOf(data.value).length > 0 ? null : readText(data.plaintext ?? data.text, page)),
  }),
  render: ({ content }, page) => page.root('div', {}, content),
});

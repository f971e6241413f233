import { asString } from '../../json.ts';
import type { StoredBlock } from '../../links/blocks.ts';
import { htmlToText } from '../../links/html.ts';
import { blockKind } from '../block.ts';
import { CONTENT_FIELD } from '../text/any-text.ts';
import { richHtml } from '../text/rich-html.ts';

const TYPE = 'richText';

/** The main rich text as a block: the field `text`, or else the longest. */
export function richTextBlock(texts: Record<string, string>): StoredBlock | undefined {
  const filledIn = Object.entries(texts).filter(([, html]) => html.trim() !== '');
  // By its words, since the length of its addresses differs from host to host.
  const size = ([name, html]: [string, string]): number =>
    name === 'text' ? Infinity : filledIn.length > 1 ? htmlToText(html).length : 0;
  const [main] = filledIn.sort((a, b) => size(b) - size(a) || (a[0] < b[0] ? -1 : 1));
  return main && { id: main[0], data: { '@type': TYPE, html: main[1] } };
}

export const richText = blockKind({
  name: 'RichTextBlock',
  about: "The main rich text of a page that has no blocks. Its `key` is the field's name.",
  types: [TYPE],
  keys: ['html'],
  fields: { content: CONTENT_FIELD },
  read: (data, page) => ({ content: richHtml(asString(data.html), page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});

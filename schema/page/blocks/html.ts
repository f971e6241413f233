import { asString } from '../../json.ts';
import { blockKind } from '../block.ts';
import { CONTENT_FIELD } from '../text/any-text.ts';
import { richHtml } from '../text/rich-html.ts';

export const html = blockKind({
  name: 'HtmlBlock',
  about: "An editor's own HTML, sanitised.",
  types: ['html'],
  keys: ['html'],
  fields: { content: CONTENT_FIELD },
  read: (data, page) => ({ content: richHtml(asString(data.html), page) }),
  render: ({ content }, page) => page.root('div', {}, content),
});

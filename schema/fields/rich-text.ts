import { isObject, MAX_NESTING, textOf } from '../json.ts';
import { escapeHtml, htmlNestsTooDeeply, htmlToText, mapHtmlUrls } from '../links/html.ts';
import { type LinkResolver, resolveUrl } from '../links/link.ts';
import { mapMarkdownUrls, markdownHtml } from '../links/markdown.ts';
import { sanitize } from '../page/sanitizer/sanitize.ts';
import { withPictures } from '../page/text/inline-pictures.ts';
import { expected, type FieldKind } from './kind.ts';

/** An import keeps the source as it was, so it is sanitised on the way out, whatever its label. */
export type RichText = {
  'content-type': string;
  data: string;
  encoding: string;
  /** The type of the source that a mirror's upstream made this HTML from, such as Markdown. */
  madeFrom?: string;
};

export interface RichTextSource {
  value: RichText;
  links: LinkResolver;
}

export const isHtml = (value: RichText): boolean => /html/i.test(value['content-type']);

const isMarkdown = (value: RichText): boolean => /markdown/i.test(value['content-type']);

function plainHtml({ data, 'content-type': type }: RichText): string {
  if (/^text\/(plain-pre|x-python)/i.test(type)) return `<pre>${escapeHtml(data)}</pre>`;
  return data
    .split(/(?:\r?\n){2,}/)
    .filter((paragraph) => paragraph.trim() !== '')
    .map((paragraph) => `<p>${escapeHtml(paragraph).replace(/\r?\n/g, '<br />')}</p>`)
    .join('');
}

/** Unsanitised. Nothing for a source that is shown as plain text. */
function markupOf(value: RichText): string | undefined {
  if (isHtml(value)) return value.data;
  return isMarkdown(value) ? markdownHtml(value.data) : undefined;
}

// Stored values are shared between requests and never change, so each is sanitised once.
const sanitised = new WeakMap<RichText, { hosts: string; html: string }>();

function safeHtml({ value, links: { frameHosts } }: RichTextSource): string {
  const known = sanitised.get(value);
  const hosts = frameHosts.join(' ');
  if (known?.hosts === hosts) return known.html;
  const markup = markupOf(value);
  const html = markup === undefined ? plainHtml(value) : sanitize(markup, frameHosts);
  sanitised.set(value, { hosts, html });
  return html;
}

export const richTextHtml = (source: RichTextSource): string =>
  mapHtmlUrls(withPictures(safeHtml(source), source.links), (url) => resolveUrl(url, source.links));

export function richTextPlain(value: RichText): string {
  const markup = markupOf(value);
  return markup === undefined ? value.data : htmlToText(markup);
}

export const richTextRaw = (source: RichTextSource): string =>
  isHtml(source.value) ? safeHtml(source) : source.value.data;

export const richText: FieldKind<RichText> = {
  classes: ['RichText'],
  traits: { isRichText: true },
  parse(input) {
    const source = typeof input === 'string' ? { data: input } : input;
    if (!isObject(source) || typeof source.data !== 'string') throw expected('rich text', input);
    return {
      'content-type': textOf(source['content-type']) ?? 'text/html',
      data: source.data,
      encoding: textOf(source.encoding) ?? 'utf-8',
      ...(typeof source.madeFrom === 'string' && { madeFrom: source.madeFrom }),
    };
  },
  check: (value) =>
    htmlNestsTooDeeply(markupOf(value) ?? '')
      ? `HTML may nest ${MAX_NESTING} levels at most.`
      : undefined,
  graphqlType: () => 'RichText',
  graphqlInput: () => 'String',
  jsonSchema: () => ({ type: 'string', factory: 'Rich Text', widget: 'richtext' }),
  toGraphql: (value, view): RichTextSource => ({ value, links: view.links }),
  toRest: (value, view) => ({
    'content-type': value.madeFrom ?? value['content-type'],
    data: richTextHtml({ value, links: view.links }),
    encoding: value.encoding,
  }),
  text: richTextPlain,
  mapUrls(value, _field, change) {
    if (isHtml(value)) return { ...value, data: mapHtmlUrls(value.data, change) };
    return isMarkdown(value) ? { ...value, data: mapMarkdownUrls(value.data, change) } : value;
  },
};

import { Parser } from 'htmlparser2';
import sanitizeHtml from 'sanitize-html';
import { MAX_NESTING } from '../json.ts';

const LENGTH = [/^(auto|\d+(\.\d+)?(px|em|rem|%)?)$/];
const COLOUR = [/^(#[0-9a-f]{3,8}|[a-z]+|rgba?\([\d\s.,%]+\))$/i];
const WORDS = [/^[a-z -]+$/];

/** What Plone's editor produces and its own filter lets through, apart from frames and forms. */
export const POLICY = {
  allowedTags: [
    ...sanitizeHtml.defaults.allowedTags,
    ...['img', 'picture', 'source', 'video', 'audio', 'track', 'del', 'ins', 'details', 'summary'],
  ],
  allowedAttributes: {
    '*': [
      'class',
      'id',
      'title',
      'lang',
      'dir',
      'style',
      'aria-*',
      'data-linktype',
      'data-scale',
      'data-picturevariant',
    ],
    a: ['href', 'name', 'target', 'rel'],
    img: ['src', 'srcset', 'sizes', 'alt', 'width', 'height', 'loading'],
    source: ['src', 'srcset', 'sizes', 'type', 'media'],
    video: ['src', 'controls', 'width', 'height'],
    audio: ['src', 'controls'],
    track: ['src', 'kind', 'srclang', 'label'],
    td: ['colspan', 'rowspan', 'headers'],
    th: ['colspan', 'rowspan', 'headers', 'scope'],
    ol: ['start', 'type', 'reversed'],
    time: ['datetime'],
    details: ['open'],
  },
  allowedStyles: {
    '*': {
      'text-align': WORDS,
      'text-decoration': WORDS,
      float: WORDS,
      'list-style-type': WORDS,
      color: COLOUR,
      'background-color': COLOUR,
      width: LENGTH,
      height: LENGTH,
      'padding-left': LENGTH,
    },
  },
  allowedSchemes: ['http', 'https', 'ftp', 'mailto', 'tel'],
  allowedSchemesByTag: { img: ['http', 'https', 'data'] },
  nestingLimit: MAX_NESTING,
} satisfies sanitizeHtml.IOptions;

export const sanitize = (html: string): string => sanitizeHtml(html, POLICY);

/** The parser's time grows with the square of the nesting, so this stops at the limit. */
export function htmlNestsTooDeeply(html: string): boolean {
  let depth = 0;
  const parser: Parser = new Parser({
    onopentagname() {
      if (++depth > MAX_NESTING) parser.pause();
    },
    onclosetag() {
      if (depth <= MAX_NESTING) depth--;
    },
  });
  parser.write(html);
  return depth > MAX_NESTING;
}

export const escapeHtml = (text: string): string =>
  text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/"/g, '&quot;');

const INLINE = /^(a|abbr|b|code|em|i|mark|s|small|span|strong|sub|sup|u)$/;
const UNSEEN = /^(script|style|template|textarea|noscript)$/;

export function htmlToText(html: string): string {
  let text = '';
  let unseen = 0;
  const boundary = (step: number) => (tag: string) => {
    if (UNSEEN.test(tag)) unseen += step;
    if (!INLINE.test(tag)) text += ' ';
  };
  new Parser({
    onopentagname: boundary(1),
    onclosetag: boundary(-1),
    ontext(piece) {
      if (unseen === 0) text += piece;
    },
  }).end(html);
  // A single plain space needs no replacing, and most are.
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

const ATTRIBUTE = /\w+\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)/y;

/** Changes link and picture addresses, and leaves every other byte as it is. */
export function mapHtmlUrls(html: string, change: (url: string) => string): string {
  if (!/href|src/i.test(html)) return html;
  let result = '';
  let copied = 0;
  const parser: Parser = new Parser({
    onattribute(name, value) {
      if (name !== 'href' && name !== 'src' && name !== 'srcset') return;
      const changed =
        name === 'srcset' ? value.replace(/[^\s,]+/g, (url) => change(url)) : change(value);
      if (changed === value) return;
      ATTRIBUTE.lastIndex = parser.startIndex;
      const length = ATTRIBUTE.exec(html)?.[0].length ?? name.length;
      result += `${html.slice(copied, parser.startIndex)}${name}="${escapeHtml(changed)}"`;
      copied = parser.startIndex + length;
    },
  });
  parser.end(html);
  return result + html.slice(copied);
}

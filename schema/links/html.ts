import { Parser } from 'htmlparser2';
import { MAX_NESTING } from '../json.ts';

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

const INLINE =
  /^(a|abbr|acronym|b|big|code|em|font|i|mark|s|small|span|strike|strong|sub|sup|tt|u)$/;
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
    onattribute(name, value) {
      if (name === 'data-captiontext' && unseen === 0) text += `${value} `;
    },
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
  if (!/href|src|poster/i.test(html)) return html;
  let result = '';
  let copied = 0;
  const parser: Parser = new Parser({
    onattribute(name, value) {
      if (!/^(href|src|srcset|poster)$/.test(name)) return;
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

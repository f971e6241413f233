// A renderer fetches whatever a document names, from any host and from its own disk. So what it is
// given names nothing: this site's pictures are put inside, and every other address is taken out.
import { readFile } from 'node:fs/promises';
import { type CSSToken, TokenType, tokenize } from '@csstools/css-tokenizer';
import sanitizeHtml from 'sanitize-html';
import { DexgateError, Markup, type SiteReader } from '../../../addon.ts';
import { embeddable } from './print.ts';

const MAX_PICTURE_BYTES = 50_000_000;
const MAX_SIDE = 2000;

/** Gives a `data:` URL for an address, if there is one. */
type Inline = (url: string) => string | undefined;

/** None of these can load anything. */
const FUNCTIONS =
  /^(var|calc|min|max|clamp|rgba?|hsla?|hwb|(ok)?l(ab|ch)|color|counters?|target-(counters?|text)|leader|string|content|element|running|symbols|format|local|(repeating-)?(linear|radial)-gradient|(translate|scale|skew)[xy]?|rotate|matrix|rect|repeat|minmax|not|is|where|has|lang|nth(-[a-z-]+)?)$/;

const AT_RULES =
  /^(page|media|font-face|counter-style|footnote|layer|(top|bottom|left|right)-[a-z-]+)$/;

function textIn(token: CSSToken | undefined): string {
  const parsed = token?.[4];
  return parsed && 'value' in parsed ? String(parsed.value) : '';
}

export function sealCss(css: string, inline: Inline): string {
  const tokens = tokenize({ css: embeddable(css) });
  const url = (address: string): string => `url("${inline(address) ?? 'data:,'}"`;
  const nextSolid = (at: number): number => {
    let next = at + 1;
    while (tokens[next]?.[0] === TokenType.Whitespace) next++;
    return next;
  };
  let sealed = '';
  for (let at = 0; at < tokens.length; at++) {
    const [type, raw = ''] = tokens[at] ?? [];
    const name = textIn(tokens[at]).toLowerCase();
    if (type === TokenType.URL) sealed += `${url(textIn(tokens[at]))})`;
    else if (type === TokenType.AtKeyword) sealed += AT_RULES.test(name) ? raw : '@removed ';
    else if (type === TokenType.Function) {
      const [first, second] = [nextSolid(at), nextSolid(nextSolid(at))];
      const isAlone = (kind: TokenType): boolean =>
        tokens[first]?.[0] === kind && tokens[second]?.[0] === TokenType.CloseParen;
      if (name === 'url' && isAlone(TokenType.String)) {
        sealed += url(textIn(tokens[first]));
        at = first;
        // With a type, `attr()` can make an address of any attribute.
      } else
        sealed +=
          FUNCTIONS.test(name) || (name === 'attr' && isAlone(TokenType.Ident)) ? raw : ' removed(';
    } else if (
      type === TokenType.Comment ||
      type === TokenType.BadURL ||
      type === TokenType.BadString
    )
      sealed += ' ';
    else sealed += raw;
  }
  return sealed;
}

export const sealHtml = ({ text }: Markup, inline: Inline): Markup =>
  new Markup(
    sanitizeHtml(text, {
      allowedTags: [...sanitizeHtml.defaults.allowedTags, 'img', 'del', 'ins'],
      allowedAttributes: {
        // Rich text has only harmless styles.
        '*': [
          'class',
          'id',
          'lang',
          'dir',
          'style',
          'colspan',
          'rowspan',
          'start',
          'width',
          'height',
        ],
        a: ['href'],
        img: ['src', 'alt'],
      },
      allowedSchemesByTag: { img: ['data'] },
      transformTags: {
        img(tagName, { src = '', ...others }) {
          const data = inline(src);
          return { tagName, attribs: { ...others, ...(data && { src: data }) } };
        },
      },
    }),
  );

async function bytesAt(site: SiteReader, url: string): Promise<Buffer | undefined> {
  const [, data] = /^data:[^,]*;base64,(.*)/s.exec(url) ?? [];
  if (data) return Buffer.from(data, 'base64');
  const [, address = '', field, scale] =
    /^([^?#]*?)(?:\/@@(?:images|download)(?:\/(\w+)(?:\/(\w+))?)?[^?#]*)?(?:[?#].*)?$/s.exec(url) ??
    [];
  const file = address.includes('/') ? await site.get(address)?.file(field, scale) : undefined;
  return file?.contentType.startsWith('image/') ? readFile(file.path) : undefined;
}

/** Drawn anew, since an SVG may itself name other files, whatever type it claims. */
async function redrawn(bytes: Buffer): Promise<string> {
  const { default: sharp } = await import('sharp');
  const picture = sharp(bytes, { autoOrient: true }).resize(MAX_SIDE, MAX_SIDE, {
    fit: 'inside',
    withoutEnlargement: true,
  });
  const format = (await picture.metadata()).format === 'jpeg' ? 'jpeg' : 'png';
  return `data:image/${format};base64,${(await picture.toFormat(format).toBuffer()).toString('base64')}`;
}

/** Runs `build` once to learn its addresses, and again with the pictures that the viewer may see. */
export async function withPictures<T>(site: SiteReader, build: (inline: Inline) => T): Promise<T> {
  const uses = new Map<string, number>();
  build((url) => void uses.set(url, (uses.get(url) ?? 0) + 1));
  const pictures = new Map<string, string | undefined>();
  let size = 0;
  for (const [url, count] of uses) {
    const data = await bytesAt(site, url)
      .then((bytes) => bytes && redrawn(bytes))
      .catch(() => undefined);
    pictures.set(url, data);
    size += (data?.length ?? 0) * count;
    if (size > MAX_PICTURE_BYTES)
      throw new DexgateError(
        'LIMIT_EXCEEDED',
        `A PDF may have ${MAX_PICTURE_BYTES} bytes of pictures. Print a chapter at a time.`,
      );
  }
  return build((url) => pictures.get(url));
}

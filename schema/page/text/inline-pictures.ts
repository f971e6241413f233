// What Plone adds to the pictures in rich text as it shows them: captions, titles and sizes.
import { asObject, dig, type JsonObject, own, textOf } from '../../json.ts';
import { escapeHtml } from '../../links/html.ts';
import { type LinkResolver, parseUidLink } from '../../links/link.ts';
import { type Attributes, attributesOf, openTag } from '../sanitizer/tags.ts';

/** The scale that each of Plone's stock picture variants shows. */
const VARIANT_SCALES = { large: 'larger', medium: 'teaser', small: 'preview' };
const NARROWEST = 400;

/** A `<picture>` is matched only to be skipped: a mirror's upstream has made it already. */
const PICTURE = /<picture\b.*?<\/picture>|<img\b[^>]*>(?=(\s*(?:<\/a>\s*)?<figcaption)?)/gs;

/** As `withPictures` writes one. */
export const FIGURE =
  '<figure class="[^"]*"><img [^>]*><figcaption class="image-caption">[^<]*(?:<br />[^<]*)*</figcaption></figure>';
const OPENING_FIGURE = new RegExp(
  `(<p(?: [^>]*)?>)\\s*(${FIGURE}|<a [^>]*>${FIGURE}</a>)(\\s*</p>)?`,
  'g',
);

/** The editor's choice of large, medium or small, with sharper copies for dense screens. */
function variantOf(given: Attributes, itemUrl: string, summary: JsonObject): Attributes {
  const [, field = 'image', named = ''] = /@@images\/(\w+)(?:\/(\w+))?/.exec(given.src ?? '') ?? [];
  const original = asObject(dig(summary, 'image_scales', field, 0));
  const scales = asObject(original.scales);
  const scale = own(VARIANT_SCALES, given['data-picturevariant'] ?? '') ?? named;
  // A scale is missing if the picture is narrower.
  const shown = asObject(own(scales, scale) ?? original);
  const width = Number(given.width) || Number(shown.width);
  if (!(width > 0) || !shown.download) return {};
  const copies = [original, ...Object.values(scales).map(asObject), shown]
    .filter((copy) => copy === shown || Number(copy.width) >= NARROWEST)
    .filter((copy) => copy === shown || Number(copy.width) <= 2 * width)
    .map((copy) => [Number(copy.width), `${itemUrl}/${copy.download}`] as const);
  const byWidth = [...new Map(copies)].sort(([a], [b]) => a - b);
  return {
    src: `${itemUrl}/${shown.download}`,
    srcset: byWidth.map(([size, url]) => `${url} ${size}w`).join(', '),
    sizes: `(min-width: ${width}px) ${width}px, 100vw`,
    loading: given.loading ?? 'lazy',
  };
}

function shownPicture(img: string, links: LinkResolver, hasCaption: boolean): string {
  const given = attributesOf(img);
  const isCaptioned = !hasCaption && /(^|\s)captioned(\s|$)/.test(given.class ?? '');
  const uid = parseUidLink(given.src ?? '')?.uid;
  const target = uid ? links.byUid(uid) : undefined;
  if (!target && !isCaptioned) return img;

  const summary = target?.summary() ?? {};
  const title = textOf(summary.title);
  // An upload is titled with its file's name, which tells a listener nothing.
  const alt = given.alt ?? (title && !/^\S+\.\w{3,4}$/.test(title) ? title : '');
  const hasVariant = target && given['data-picturevariant'] && !given.srcset;
  const attributes = {
    ...given,
    ...(hasVariant && variantOf(given, target.url, summary)),
    alt,
    title: given.title ?? title,
  };
  const caption = isCaptioned && (textOf(given['data-captiontext']) ?? textOf(summary.description));
  if (!caption) return openTag('img', attributes);
  return [
    openTag('figure', { class: given.class }),
    openTag('img', { ...attributes, class: undefined }),
    `<figcaption class="image-caption">${escapeHtml(caption).replace(/\r?\n/g, '<br />')}</figcaption>`,
    '</figure>',
  ].join('');
}

/** For sanitised HTML whose links are still by UID. `onPicture` hears what became of each `<img>`. */
export function withPictures(
  html: string,
  links: LinkResolver,
  onPicture?: (stored: string, shown: string) => void,
): string {
  if (!html.includes('<img')) return html;
  return (
    html
      .replace(PICTURE, (found, caption) => {
        if (!found.startsWith('<img')) return found;
        const shown = shownPicture(found, links, caption !== undefined);
        onPicture?.(found, shown);
        return shown;
      })
      // A figure ends the paragraph that it stands in, and would leave the words after it bare.
      .replace(OPENING_FIGURE, (_, start, figure, end) => (end ? figure : figure + start))
  );
}

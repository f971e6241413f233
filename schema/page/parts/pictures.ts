import { asObject, asString, type Json } from '../../json.ts';
import { field, type Place } from '../block.ts';
import type { PageHost, Picture } from '../host.ts';
import { type Attributes, type Markup, tag } from '../markup.ts';
import { follow } from './links.ts';

export const PICTURE_FIELD = field('picture');

const INLINE_PICTURE = /^data:image\/(png|jpeg|gif|webp|avif);base64,/;

/** Some add-ons keep a picture's bytes in the block. */
export function uploadedPicture(value: Json | undefined): Picture | undefined {
  const { 'content-type': type, encoding, data } = asObject(value);
  const src =
    typeof value === 'string'
      ? value
      : `data:${asString(type)};${asString(encoding)},${asString(data)}`;
  return INLINE_PICTURE.test(src) ? { src } : undefined;
}

/** `value` is an address, or what Volto's object browser stores. */
export function readPicture(value: Json | undefined, host: PageHost): Picture | null {
  const found = follow(value, host);
  if (typeof found !== 'object') return uploadedPicture(value) ?? null;
  if ('external' in found)
    return /^(https?:|\/)/i.test(found.external) ? { src: found.external } : null;
  return found.picture() ?? found.item.picture() ?? null;
}

/** The stylesheet's: the width of wide blocks, and that below which columns stack. */
const PAGE_WIDTH = 1200;
const STACKED_BELOW = 640;

function sizesFor(share: number): string {
  const wide = `(min-width: ${PAGE_WIDTH}px) ${Math.round(PAGE_WIDTH * share)}px`;
  const narrow = share < 1 ? [`(min-width: ${STACKED_BELOW}px) ${Math.round(100 * share)}vw`] : [];
  return [wide, ...narrow, '100vw'].join(', ');
}

export function pictureHtml(
  { src, width, height, srcset, sources = [] }: Picture,
  { share, isAtTop }: Pick<Place, 'share' | 'isAtTop'>,
  { sizes = sizesFor(share), ...attributes }: Attributes = {},
): Markup {
  const image = tag('img', {
    src,
    ...(srcset && { srcset, sizes }),
    ...{ width, height, alt: '', loading: !isAtTop && 'lazy' },
    ...attributes,
  });
  const others = sources.map((source) => tag('source', { ...source, sizes }));
  return others.length > 0 ? tag('picture', {}, others, image) : image;
}

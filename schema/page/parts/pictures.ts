import type { Json } from '../../json.ts';
import { field, type Place } from '../block.ts';
import type { PageHost, Picture } from '../host.ts';
import { type Attributes, type Markup, tag } from '../markup.ts';
import { follow } from './links.ts';

export const PICTURE_FIELD = field('picture');

const INLINE_PICTURE = /^data:image\/(png|jpeg|gif|webp|avif);base64,/;

/** `value` is an address, or what Volto's object browser stores. */
export function readPicture(value: Json | undefined, host: PageHost): Picture | null {
  if (typeof value === 'string' && INLINE_PICTURE.test(value)) return { src: value };
  const found = follow(value, host);
  if (typeof found !== 'object') return null;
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

import type { FileSource } from '../fields/file.ts';
import { imageUrl } from '../fields/image.ts';
import { modernFormats, ownFormat, type PictureFormat } from './formats.ts';
import { scalableSize, variantUrl } from './variants.ts';
import { fallbackOf, ladderOf } from './widths.ts';

/** All that `<picture>` needs. */
export interface ResponsiveImage {
  src: string;
  /** Of the widest copy. */
  width?: number;
  height?: number;
  /** In the format of `src`. */
  srcset?: string;
  /** Other formats, the smallest first. */
  sources: { type: string; srcset: string }[];
  sizes: string;
  placeholder?: string;
}

export interface ResponsiveOptions {
  /** By default as wide as the window, but no wider than the picture. */
  sizes?: string;
  /** The width divided by the height, to crop to. */
  aspectRatio?: number;
}

const ownSizes = (width?: number): string =>
  width ? `(min-width: ${width}px) ${width}px, 100vw` : '100vw';

export function responsiveImage(
  source: FileSource,
  { sizes, aspectRatio }: ResponsiveOptions = {},
): ResponsiveImage {
  const { file } = source;
  const picture = scalableSize(file);
  const ladder = picture ? ladderOf(picture, aspectRatio) : [];
  const { width, height } = ladder.at(-1) ?? file;
  const always = { width, height, sizes: sizes ?? ownSizes(width), placeholder: file.placeholder };
  const fallback = fallbackOf(ladder);
  if (!fallback) return { ...always, src: imageUrl(source), sources: [] };
  const own = ownFormat(file.contentType);
  const srcsetIn = (format: PictureFormat): string =>
    ladder.map((size) => `${variantUrl(source, size, format)} ${size.width}w`).join(', ');
  return {
    ...always,
    src: variantUrl(source, fallback, own),
    srcset: srcsetIn(own),
    sources: modernFormats(own, file.animated).map((format) => ({
      type: `image/${format}`,
      srcset: srcsetIn(format),
    })),
  };
}

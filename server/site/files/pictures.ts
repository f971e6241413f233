// Finds out what a new picture is, and whether it can be scaled.
import pLimit from 'p-limit';
import type { Metadata } from 'sharp';
import { messageOf } from '../../../schema/errors.ts';
import type { StoredFile } from '../../../schema/fields/file.ts';
import { encodePicture, MAX_ANIMATION_PIXELS } from '../../../schema/pictures/encode.ts';
import { SVG } from '../../../schema/pictures/formats.ts';
import { headOf, isAnimatedPng } from '../../../schema/pictures/head.ts';
import { type Size, variantSize } from '../../../schema/pictures/sizes.ts';
import { readHeader } from './picture-headers.ts';
import { svgSize } from './svg-size.ts';

export interface Inspection {
  facts: Partial<StoredFile>;
  /** Why a picture in a format that is usually scaled is not. */
  trouble?: string;
}

// Decoding takes memory in proportion to the pixels, so only a few run at once.
const decoding = pLimit(2);

/** Bytes that claim one of these types, and that nothing here can measure, are no picture. */
const WELL_KNOWN = /^image\/(png|p?jpe?g|gif|webp|svg)/i;

/** Other names for the types that we find, which are right as they are. */
const SYNONYM = /^image\/(x-ms-bmp|vnd\.microsoft\.icon|apng|heif|x-portable-\w+)$/;

async function metadataOf(path: string): Promise<Metadata | undefined> {
  // Loaded on first use: many commands never see a picture.
  const { default: sharp } = await import('sharp');
  // This decodes nothing, so no picture is too large for it.
  return sharp(path, { limitInputPixels: false, failOn: 'none' })
    .metadata()
    .catch(() => undefined);
}

function typeOf({ format, compression }: Metadata): string {
  if (format === 'heif') return compression === 'av1' ? 'image/avif' : 'image/heic';
  return format === 'svg' ? SVG : `image/${format}`;
}

async function placeholderOf(path: string, picture: Size, maxPixels: number): Promise<string> {
  const { default: sharp } = await import('sharp');
  const size = variantSize(picture, { width: 16, height: 16 }, 'contain');
  const still = await encodePicture(path, { ...size, fit: 'contain', format: 'png' }, maxPixels);
  const tiny = await sharp(still).webp({ quality: 40 }).toBuffer();
  return `data:image/webp;base64,${tiny.toString('base64')}`;
}

async function inspectRaster(
  path: string,
  metadata: Metadata,
  maxPixels: number,
): Promise<Inspection> {
  const { format, width, height, pages = 1, orientation = 1 } = metadata;
  const animated = /^(gif|webp)$/.test(format) ? pages > 1 : undefined;
  // sharp cannot turn an animation. Nor do Plone and browsers, so its size is the stored one.
  const isTurned = animated && orientation > 1;
  const size = isTurned ? { width, height } : metadata.autoOrient;
  const facts = {
    ...size,
    contentType: typeOf(metadata),
    ...(animated !== undefined && { animated }),
  };
  if (facts.contentType === SVG) return { facts };
  if (isTurned) return { facts: { ...facts, asIs: true } };
  try {
    const placeholder = await placeholderOf(path, size, maxPixels);
    const isLong = animated && width * height * pages > Math.min(maxPixels, MAX_ANIMATION_PIXELS);
    return { facts: { ...facts, placeholder, ...(isLong && { asIs: true }) } };
  } catch (error) {
    return { facts: { ...facts, asIs: true }, trouble: messageOf(error).split('\n')[0] };
  }
}

async function inspect(path: string, maxPixels: number): Promise<Inspection | undefined> {
  const head = await headOf(path);
  const drawing = svgSize(head.toString(head[0] === 0xff && head[1] === 0xfe ? 'utf16le' : 'utf8'));
  if (drawing) return { facts: { ...drawing, contentType: SVG } };
  const metadata = isAnimatedPng(head) ? undefined : await metadataOf(path);
  if (metadata) return inspectRaster(path, metadata, maxPixels);
  const header = readHeader(head);
  return header && { facts: { ...header, asIs: true } };
}

/** The bytes say what type it has, whatever was declared. Nothing for a file that is no picture. */
export async function inspectPicture(
  path: string,
  declared: string,
  maxPixels: number,
): Promise<Inspection | undefined> {
  const found = await decoding(() => inspect(path, maxPixels));
  // As in Plone, a rare format is taken at its word.
  if (!found)
    return declared.startsWith('image/') && !WELL_KNOWN.test(declared)
      ? { facts: { asIs: true } }
      : undefined;
  const isRight = found.facts.asIs && SYNONYM.test(declared);
  return isRight ? { ...found, facts: { ...found.facts, contentType: declared } } : found;
}

/** A PNG that fits the box, of a picture that can be scaled. */
export function shrinkPicture(path: string, picture: Size, box: Size): Promise<Buffer> {
  const size = variantSize(picture, box, 'contain');
  const pixels = picture.width * picture.height;
  return decoding(() => encodePicture(path, { ...size, fit: 'contain', format: 'png' }, pixels));
}

// Everything that decodes a picture.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Sharp } from 'sharp';
import type { Scale } from '../../../schema/definitions.ts';
import type { StoredFile } from '../../../schema/fields/file.ts';
import { isCached, putCached } from './cached.ts';

const SVG = 'image/svg+xml';

// Decoding takes memory in proportion to the pixels, so only a few run at once.
const decoding = pLimit(2);

async function load(input: string | Buffer, maxPixels: number, animated = false): Promise<Sharp> {
  // Loaded on first use: many commands never see a picture.
  const { default: sharp } = await import('sharp');
  return sharp(input, { limitInputPixels: maxPixels, autoOrient: true, failOn: 'error', animated });
}

/** Throws if the picture cannot be decoded. */
export function inspectPicture(
  path: string,
  contentType: string,
  maxPixels: number,
): Promise<Partial<StoredFile>> {
  return decoding(async () => {
    // From memory, an SVG cannot refer to the files beside it. It is measured, never drawn.
    const picture = await load(contentType === SVG ? await readFile(path) : path, maxPixels);
    const { autoOrient, format } = await picture.metadata();
    if (format === 'svg') return { ...autoOrient, contentType: SVG };
    const tiny = await picture.resize(16, 16, { fit: 'inside' }).webp({ quality: 40 }).toBuffer();
    return { ...autoOrient, placeholder: `data:image/webp;base64,${tiny.toString('base64')}` };
  });
}

const FORMATS = ['jpeg', 'png', 'webp', 'gif'] as const;

export interface Rendition {
  path: string;
  contentType: string;
}

const underWay = new Map<string, Promise<void>>();

/** Makes a scale once and keeps it in `folder`, which may be emptied at any time. */
export async function scalePicture(
  original: Rendition & { hash: string },
  size: Scale,
  folder: string,
  maxPixels: number,
): Promise<Rendition> {
  if (original.contentType === SVG) return original;
  const format =
    FORMATS.find((name) => original.contentType === `image/${name}`) ??
    (/jpe?g/.test(original.contentType) ? 'jpeg' : 'png');
  const path = join(
    folder,
    original.hash.slice(0, 2),
    `${original.hash}-${size.width}x${size.height}.${format}`,
  );
  const make = async (): Promise<void> => {
    const picture = await load(original.path, maxPixels, format === 'gif' || format === 'webp');
    const scaled = picture.resize(size.width, size.height, { fit: 'fill' }).toFormat(format);
    await putCached(path, await scaled.toBuffer());
  };
  if (!(await isCached(path))) {
    const making = underWay.get(path) ?? decoding(make).finally(() => underWay.delete(path));
    underWay.set(path, making);
    await making;
  }
  return { path, contentType: `image/${format}` };
}

/** A PNG that fits the box, of a picture that `inspectPicture` has passed. */
export function shrinkPicture(path: string, box: Omit<Scale, 'name'>): Promise<Buffer> {
  return decoding(async () =>
    (await load(path, 0))
      .resize({ ...box, fit: 'inside', withoutEnlargement: true })
      .png()
      .toBuffer(),
  );
}

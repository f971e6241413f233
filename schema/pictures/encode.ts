// Makes the bytes of a picture's copy, for the server and for builds.
import type { Sharp } from 'sharp';
import { canAnimate, type PictureFormat } from './formats.ts';
import { headOf, isAnimatedPng } from './head.ts';
import type { Fit, Size } from './sizes.ts';
import { subjectOf } from './subject.ts';

/** Exactly this size. `contain` squeezes the whole picture in, so the size must have its shape. */
export interface Variant extends Size {
  fit: Fit;
  format: PictureFormat;
}

export const DEFAULT_MAX_PIXELS = 100_000_000;

/** In all frames together. More would hold a processor for many seconds. */
export const MAX_ANIMATION_PIXELS = 40_000_000;

/** Above this, an AVIF is a seventh larger, and made in a third of the time. */
const QUICK_AVIF_PIXELS = 1_000_000;

/** docs/pictures.md has the measurements behind these. */
function inFormat(picture: Sharp, { format, width, height }: Variant): Sharp {
  if (format === 'avif') {
    const effort = width * height > QUICK_AVIF_PIXELS ? 0 : 1;
    return picture.avif({ quality: 55, effort, chromaSubsampling: '4:2:0' });
  }
  if (format === 'webp') return picture.webp({ quality: 75, effort: 2 });
  // JPEG has no transparency, which would turn black.
  if (format === 'jpeg') return picture.flatten({ background: 'white' }).jpeg({ quality: 80 });
  return format === 'gif' ? picture.gif({ effort: 3 }) : picture.png();
}

/**
 * An animation stays one as GIF and WebP, and gives its first frame in other formats. It throws for
 * a picture that cannot be scaled, such as a BMP or an SVG: use the original then.
 */
export async function encodePicture(
  input: string | Buffer,
  variant: Variant,
  maxPixels = DEFAULT_MAX_PIXELS,
): Promise<Buffer> {
  // Loaded on first use: many commands never see a picture.
  const { default: sharp } = await import('sharp');
  const {
    format,
    pages = 1,
    autoOrient,
  } = await sharp(input, { limitInputPixels: maxPixels }).metadata();
  // Drawing one can take any time, and read the files beside it.
  if (format === 'svg') throw new Error('An SVG is never drawn.');
  if (format === 'png' && isAnimatedPng(await headOf(input)))
    throw new Error('An animated PNG would stop moving.');
  const animated = pages > 1 && /^(gif|webp)$/.test(format) && canAnimate(variant.format);
  const picture = sharp(input, {
    animated,
    autoOrient: true,
    // As browsers do, show what there is of a file that is cut short.
    failOn: 'none',
    limitInputPixels: animated ? Math.min(maxPixels, MAX_ANIMATION_PIXELS) : maxPixels,
  });
  const { width, height, fit } = variant;
  // The subject of an animation moves, so that is cropped around its middle.
  if (fit === 'contain' || animated) {
    picture.resize(width, height, { fit: fit === 'cover' ? 'cover' : 'fill' });
  } else {
    const factor = Math.max(width / autoOrient.width, height / autoOrient.height);
    const whole = {
      width: Math.round(autoOrient.width * factor),
      height: Math.round(autoOrient.height * factor),
    };
    const part = await subjectOf(picture.clone(), whole, variant);
    picture.resize({ ...whole, fit: 'fill' }).extract(part);
  }
  return inFormat(picture, variant).toBuffer();
}

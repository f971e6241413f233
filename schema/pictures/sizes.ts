// The size that a copy of a picture gets. Nothing is ever enlarged.

export interface Size {
  width: number;
  height: number;
}

/** `cover` fills the box and crops the rest; `contain` shows the whole picture inside it. */
export type Fit = 'cover' | 'contain';

/** The most that WebP can hold. */
const MAX_SIDE = 16_383;

/** An encoder's time and memory follow the pixels. */
const MAX_PIXELS = 4096 * 4096;

export const isEncodable = ({ width, height }: Size): boolean =>
  Math.max(width, height) <= MAX_SIDE && width * height <= MAX_PIXELS;

const times = ({ width, height }: Size, factor: number, round = Math.round): Size => ({
  width: Math.max(1, round(width * factor)),
  height: Math.max(1, round(height * factor)),
});

function encodable(size: Size): Size {
  if (isEncodable(size)) return size;
  const { width, height } = size;
  const bySide = MAX_SIDE / Math.max(width, height);
  return times(size, Math.min(bySide, Math.sqrt(MAX_PIXELS / (width * height))), Math.floor);
}

/** A picture too small to cover the box gives the largest crop that has the box's shape. */
export function variantSize(picture: Size, box: Partial<Size>, fit: Fit = 'cover'): Size {
  const { width, height } = box;
  if (width && height && fit === 'cover') {
    const factor = Math.min(1, picture.width / width, picture.height / height);
    return encodable(times({ width, height }, factor));
  }
  const byWidth = (width ?? picture.width) / picture.width;
  const byHeight = (height ?? picture.height) / picture.height;
  return encodable(times(picture, Math.min(1, byWidth, byHeight)));
}

/** Whether the size has the picture's shape, but for rounding, so that nothing need be cropped. */
export const fitOf = (picture: Size, size: Size): Fit =>
  Math.abs(size.height - (size.width * picture.height) / picture.width) < 1 ||
  Math.abs(size.width - (size.height * picture.width) / picture.height) < 1
    ? 'contain'
    : 'cover';

// Which formats a picture's copies get.

export const PICTURE_FORMATS = ['avif', 'webp', 'jpeg', 'png', 'gif'] as const;

export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export const SVG = 'image/svg+xml';

export const extensionOf = (format: PictureFormat): string => (format === 'jpeg' ? 'jpg' : format);

/** The picture's own format where browsers show it, and else one that loses nothing. */
export const ownFormat = (contentType: string): PictureFormat =>
  PICTURE_FORMATS.find((name) => contentType === `image/${name}`) ??
  (/jpe?g/.test(contentType) ? 'jpeg' : 'png');

export const canAnimate = (format: PictureFormat): boolean => format === 'gif' || format === 'webp';

/**
 * The formats to offer before the picture's own, the smallest first. Our AVIF cannot move, so a
 * picture that may be an animation gets none.
 */
export function modernFormats(own: PictureFormat, animated = canAnimate(own)): PictureFormat[] {
  const formats: PictureFormat[] = animated ? ['webp'] : ['avif', 'webp'];
  return own === 'avif' ? [] : formats.filter((format) => format !== own);
}

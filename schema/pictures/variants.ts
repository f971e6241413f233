// A variant is a copy of a stored picture in some size and format. Its URL says all of that.
import type { FileSource, StoredFile } from '../fields/file.ts';
import { extensionOf, PICTURE_FORMATS, type PictureFormat, SVG } from './formats.ts';
import type { Size } from './sizes.ts';

/** Enough of the blob's hash to tell apart the pictures that one field ever holds. */
export const versionOf = ({ $blob }: StoredFile): string => $blob?.slice(0, 10) ?? 'missing';

/** Nothing for a picture that is only ever served as it is. */
export function scalableSize(file: StoredFile): Size | undefined {
  const { width, height } = file;
  const isScalable = file.$blob && !file.asIs && file.contentType !== SVG;
  return isScalable && width && height ? { width, height } : undefined;
}

/** Such as `<item>/@@images/image/3fa1b2c4d5-320x200.avif`. */
export function variantUrl({ file, view }: FileSource, size: Size, format: PictureFormat): string {
  const name = `${versionOf(file)}-${size.width}x${size.height}.${extensionOf(format)}`;
  return `${view.itemUrl}/@@images/${encodeURIComponent(view.holder.name)}/${name}`;
}

export interface VariantName extends Size {
  version: string;
  format: PictureFormat;
}

export function parseVariantName(name: string): VariantName | undefined {
  const [, version, width, height, extension] =
    /^([0-9a-f]{10})-([1-9]\d{0,4})x([1-9]\d{0,4})\.(\w+)$/.exec(name) ?? [];
  const format = PICTURE_FORMATS.find((one) => extensionOf(one) === extension);
  return version && format
    ? { version, format, width: Number(width), height: Number(height) }
    : undefined;
}

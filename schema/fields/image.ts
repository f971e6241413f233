import type { Scale } from '../definitions.ts';
import type { JsonObject } from '../json.ts';
import { versionOf } from '../pictures/variants.ts';
import { blobSelector, type FileSource, file, type StoredFile } from './file.ts';
import type { FieldKind } from './kind.ts';

/** The true size of a scale: proportions kept, fractions cut off, never enlarged, never zero. */
export function scaledSize(image: StoredFile, box: Scale): Scale | undefined {
  const { width, height } = image;
  if (!width || !height) return undefined;
  if (image.asIs) return { name: box.name, width, height };
  // As Plone does it, the width first and then the height, so that both round alike.
  const narrow = Math.min(width, box.width);
  const tall = Math.max(1, Math.floor((height * narrow) / width));
  if (tall <= box.height) return { name: box.name, width: narrow, height: tall };
  const shrunk = Math.max(1, Math.floor((narrow * box.height) / tall));
  return { name: box.name, width: shrunk, height: box.height };
}

/** Changes with the picture, and with the size that the settings give the scale. */
export function imageVersion(image: StoredFile, scales: readonly Scale[], scale?: string): string {
  const box = scales.find(({ name }) => name === scale);
  const size = box && scaledSize(image, box);
  return versionOf(image) + (size ? `-${size.width}` : '');
}

/** Without its `v`, or with an old one, it gives the current picture, but caches must ask again. */
export function imageUrl(source: FileSource, scale?: string): string {
  const { itemUrl, holder, scales } = source.view;
  const tail = scale === undefined ? '' : `/${encodeURIComponent(scale)}`;
  const selector = blobSelector(source);
  const query = `${selector}${selector ? '&' : '?'}v=${imageVersion(source.file, scales, scale)}`;
  return `${itemUrl}/@@images/${encodeURIComponent(holder.name)}${tail}${query}`;
}

/**
 * Plone's form, `@@images/image-400-<hash>.png`: the hash changes with the picture, so clients may
 * cache by URL. Ours is the blob's hash with the scale's name after it.
 */
function hashedPath({ file: image, view }: FileSource, width: number, scale = ''): string {
  const hash = `${(image.$blob ?? '').slice(0, 32).padEnd(32, '0')}${Buffer.from(scale).toString('hex')}`;
  const extension = /^image\/([a-z]+)/.exec(image.contentType)?.[1] ?? 'bin';
  return `@@images/${encodeURIComponent(view.holder.name)}-${width}-${hash}.${extension}`;
}

export function parseHashedName(
  name: string,
): { field: string; blob: string; scale?: string } | undefined {
  const [, field, blob, scale] =
    /^(.+)-\d+-([0-9a-f]{32})((?:[0-9a-f]{2})*)\.\w+$/.exec(name) ?? [];
  if (!field || !blob) return undefined;
  return { field, blob, scale: scale ? Buffer.from(scale, 'hex').toString() : undefined };
}

/** Plone 6 names a scale by its field and the width of its box; Plone 5 by a UUID alone. */
const PLONE_NAME = /^(?:(\w+)-(\d+)-)?[0-9a-f-]{32,}\.\w+$/;

/**
 * What a name such as `image-400-<hash>.png` stands for, whose hash only the Plone that made it
 * knows. Without `scale`, it is the original.
 */
export function parsePloneName(
  name: string,
  scales: readonly Scale[],
): { field?: string; scale?: string } | undefined {
  const [isMatch, field, width] = PLONE_NAME.exec(name) ?? [];
  const fitting = scales.filter((box) => box.width === Number(width));
  // The tallest box, since a picture that is too large does less harm than one too small.
  const [box] = fitting.sort((a, b) => b.height - a.height);
  return isMatch ? { field, scale: box?.name } : undefined;
}

/** `prefix` goes before each download path; catalog summaries leave them relative. */
export function imageToRest(source: FileSource, prefix: string): JsonObject {
  const { file: image, view } = source;
  const scales = view.scales.flatMap((box) => {
    const size = scaledSize(image, box);
    if (!size) return [];
    const download = prefix + hashedPath(source, box.width, box.name);
    return [[box.name, { download, height: size.height, width: size.width }] as const];
  });
  return {
    'content-type': image.contentType,
    download: prefix + hashedPath(source, image.width ?? 0),
    filename: image.filename,
    height: image.height ?? -1,
    scales: Object.fromEntries(scales),
    size: image.size,
    width: image.width ?? -1,
  };
}

export const image: FieldKind<StoredFile> = {
  ...file,
  classes: ['NamedImage', 'NamedBlobImage'],
  traits: { isFile: true, isPicture: true },
  check: (value) =>
    value.width || value.asIs || !value.$blob
      ? undefined
      : 'The file is not an image that can be read.',
  graphqlType: () => 'ImageValue',
  jsonSchema: () => ({ type: 'object', factory: 'Image' }),
  toRest: (value, view) => imageToRest({ file: value, view }, `${view.itemUrl}/`),
};

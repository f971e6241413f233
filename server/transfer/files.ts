// Moves the bytes of an item's files into a blob store, and leaves stored files in their place.

import { createReadStream, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Warn } from '../../schema/errors.ts';
import { guessContentType, type StoredFile } from '../../schema/fields/file.ts';
import { isObject, type Json, type JsonObject, textOf } from '../../schema/json.ts';
import { inspectPicture } from '../site/files/pictures.ts';
import type { Blobs } from '../store/blobs.ts';

export interface FileContext {
  blobs: Blobs;
  root: string;
  maxPixels: number;
  candidates(value: JsonObject): string[];
  /** Stores a file that lies elsewhere. */
  fetchFile?(value: JsonObject, field: string): Promise<StoredFile | undefined>;
  warn: Warn;
  count(outcome: 'found' | 'missing'): void;
}

function isFileValue(value: JsonObject): boolean {
  if ('blob_path' in value || '$blob' in value) return true;
  const inline = typeof value.data === 'string' && value.encoding === 'base64';
  return (
    inline ||
    ('filename' in value && ('download' in value || 'size' in value) && 'content-type' in value)
  );
}

/** An export may come from anyone, so a `..` or a symbolic link must not reach other files. */
function isInside(path: string, root: string): boolean {
  try {
    return (
      statSync(path).isFile() &&
      realpathSync(path).startsWith(realpathSync(root).replace(/[\\/]$/, '') + sep)
    );
  } catch {
    return false;
  }
}

function bytesOf(
  value: JsonObject,
  context: FileContext,
): AsyncIterable<Uint8Array> | Uint8Array[] | undefined {
  if (typeof value.data === 'string')
    return [Buffer.from(value.data, value.encoding === 'base64' ? 'base64' : 'utf8')];
  // Copying between macOS and other systems changes how accents in file names are spelled.
  const paths = context
    .candidates(value)
    .flatMap((path) => [path, path.normalize('NFC'), path.normalize('NFD')]);
  const path = paths.find((candidate) => isInside(candidate, context.root));
  return path === undefined ? undefined : createReadStream(path);
}

/** A picture that cannot be read is a warning, and is stored all the same. */
export async function storeBytes(
  bytes: AsyncIterable<Uint8Array> | Uint8Array[],
  { filename, contentType }: Pick<StoredFile, 'filename' | 'contentType'>,
  { blobs, maxPixels, warn }: Pick<FileContext, 'blobs' | 'maxPixels' | 'warn'>,
  isImage = contentType.startsWith('image/'),
): Promise<StoredFile> {
  const { hash, size } = await blobs.put(bytes);
  const file = { $blob: hash, filename, contentType, size };
  if (!isImage) return file;
  const found = await inspectPicture(blobs.pathOf(hash), contentType, maxPixels);
  if (!found) warn(`the image ${filename} cannot be read, so it has no scales.`);
  if (found?.trouble)
    warn(`the image ${filename} cannot be scaled, so it is served as it is: ${found.trouble}`);
  return { ...file, ...found?.facts };
}

async function storeFile(
  value: JsonObject,
  name: string,
  context: FileContext,
): Promise<StoredFile> {
  const filename = textOf(value.filename) ?? null;
  const contentType = guessContentType(textOf(value['content-type']), filename);
  const warn = (message: string): void => context.warn(`${name}: ${message}`);
  const bytes = bytesOf(value, context);
  const isImage = contentType.startsWith('image/') || 'width' in value || name === 'image';
  const file = bytes
    ? await storeBytes(bytes, { filename, contentType }, { ...context, warn }, isImage)
    : await context.fetchFile?.(value, name);
  context.count(file ? 'found' : 'missing');
  if (file) return file;
  warn(
    `${context.fetchFile ? 'upstream does not give' : 'the export does not hold'} the file ${textOf(value.blob_path) ?? filename}.`,
  );
  return {
    $blob: null,
    filename,
    contentType,
    size: typeof value.size === 'number' ? value.size : 0,
  };
}

const holdsFile = (value: Json): boolean =>
  Array.isArray(value)
    ? value.some(holdsFile)
    : isObject(value) && (isFileValue(value) || Object.values(value).some(holdsFile));

/** Files lie in a field, a list or a data-grid row. Deeper down, as in blocks, they are only copies. */
export async function storeFiles(
  value: Json,
  name: string,
  context: FileContext,
  depth = 0,
): Promise<Json> {
  if (depth > 2 || (depth === 0 && /^(blocks|image_scales)$/.test(name)) || !holdsFile(value))
    return value;
  if (isObject(value) && isFileValue(value)) return storeFile(value, name, context);
  // A related item's own files belong to that item.
  if (isObject(value) && '@id' in value && '@type' in value) return value;
  const entries: [string, Json][] = [];
  for (const [key, entry] of Object.entries(value ?? {}))
    entries.push([key, await storeFiles(entry, name, context, depth + 1)]);
  return Array.isArray(value) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
}

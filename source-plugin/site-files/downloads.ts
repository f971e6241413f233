import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { asString, isObject, type JsonObject } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { hasStatus } from '../source-error.ts';
import type { Site } from '../traversal/site.ts';
import type { Asset } from './entry.ts';
import { safeFilename } from './safe-filename.ts';
import { chooseScales } from './scales.ts';

export interface FileStore {
  /** Keeps the downloads between builds. */
  folder: string;
  /** The address of that folder's copy in the built site. */
  url: string;
  /** The subfolders that this build uses. */
  inUse: Set<string>;
  warn(message: string): void;
}

export function isFileField(value: JsonObject): boolean {
  return 'filename' in value && 'download' in value;
}

/** Null for a file that the site no longer has. */
export async function download(
  field: JsonObject,
  node: PloneNode,
  site: Site,
  store: FileStore,
): Promise<Asset | null> {
  const { size, width, height } = field;
  const filename = asString(field.filename);
  const contentType = asString(field['content-type']);
  const isImage = typeof width === 'number' && typeof height === 'number';

  async function save(url: string, tolerated: number[]): Promise<string | null> {
    if (!/^https?:/.test(url) || !URL.canParse(url)) return null;
    // The key changes with the content, so a file that is already there is up to date.
    const key = digest([url, size, node.modified]);
    const name = safeFilename(filename, isImage);
    const file = join(store.folder, key, name);
    try {
      if (!existsSync(file)) {
        await mkdir(dirname(file), { recursive: true });
        await site.client.download(site.urls.requestUrl(url), file, contentType);
      }
    } catch (error) {
      if (!hasStatus(error, 404, 410, ...tolerated)) throw error;
      store.warn(`${node._path} lacks a file: ${error.message}`);
      return null;
    }
    store.inUse.add(key);
    return `${store.url}/${key}/${name}`;
  }

  const src = await save(asString(field.download), []);
  if (!src) return null;
  const sources: string[] = [];
  for (const scale of smallerScales(field)) {
    // A corrupt image cannot be scaled, which is no reason to stop a build.
    const url = await save(asString(scale.download), [400, 415, 422, 500]);
    if (url) sources.push(`${url} ${scale.width}w`);
  }
  return {
    ...{ src, filename, contentType },
    ...(typeof size === 'number' && { size }),
    // Plone gives -1 for a size that it cannot tell.
    ...(isImage && width > 0 && { width, height }),
    ...(sources.length > 0 && { srcset: [...sources, `${src} ${width}w`].join(', ') }),
  };
}

function smallerScales(image: JsonObject): JsonObject[] {
  if (!isObject(image.scales) || image['content-type'] === 'image/svg+xml') return [];
  return chooseScales(Object.values(image.scales).filter(isObject), Number(image.width));
}

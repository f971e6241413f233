import { isObject, type UnknownObject } from '../../../schema/json.ts';
import type { PloneNode } from '../../nodes/plone-node.ts';
import type { BuildFile } from '../../render/pictures.ts';
import { isDownloadable } from '../../render/save-file.ts';
import { isFileField } from '../../render/values.ts';
import type { Site } from '../../traversal/site.ts';
import { type AssetStore, downloadAsset } from './download-asset.ts';
import { type FileNode, fileId } from './file-node.ts';

export interface ItemAssets {
  /** The fields that hold a file or an image at any depth, with a `File` node's id in its place. */
  fields: UnknownObject;
  files: FileNode[];
  /** A download failed, so the next build asks again. */
  lacksFile: boolean;
}

/** The file in one of an item's own fields. */
export function fileIn(assets: ItemAssets | undefined, field: string): BuildFile | undefined {
  const file = assets?.files.find(({ id }) => id === assets.fields[field]);
  if (!file) return undefined;
  const { id, absolutePath, publicURL, srcSet, width, height } = file;
  const size = Number(width) > 0 && { width: Number(width), height: Number(height) };
  return { fileId: id, path: absolutePath, src: publicURL, srcset: srcSet ?? undefined, ...size };
}

/** Nothing for an item without files. */
export async function fetchAssets(
  node: PloneNode,
  site: Site,
  given: AssetStore,
): Promise<ItemAssets | undefined> {
  const files: FileNode[] = [];
  const holders = new Set<string | undefined>();
  let lacksFile = false;
  const warn = (message: string): void => {
    lacksFile = true;
    given.warn(message);
  };
  const store = { ...given, warn };

  async function localize(value: unknown, place: string[]): Promise<unknown> {
    if (Array.isArray(value)) {
      return Promise.all(value.map((entry, index) => localize(entry, [...place, String(index)])));
    }
    // A summary describes the images of another item, which has its own.
    if (!isObject(value) || '_path' in value) return value;
    if (isFileField(value)) {
      holders.add(place[0]);
      // Plone gives no URL for an image that it cannot read.
      if (value.download === null) return null;
      if (!isDownloadable(value.download)) return value;
      const file = await downloadAsset(fileId(node.id, place), value, node, site, store);
      if (file) files.push(file);
      return file?.id ?? null;
    }
    const entries: [string, unknown][] = [];
    for (const [key, entry] of Object.entries(value)) {
      entries.push([key, await localize(entry, [...place, key])]);
    }
    return Object.fromEntries(entries);
  }

  const fields: [string, unknown][] = [];
  for (const [name, value] of Object.entries(node)) {
    if (typeof value !== 'object' || name.startsWith('_')) continue;
    const local = await localize(value, [name]);
    if (holders.has(name)) fields.push([name, local]);
  }
  if (fields.length === 0) return undefined;
  files.sort((a, b) => a.id.localeCompare(b.id));
  return { fields: Object.fromEntries(fields), files, lacksFile };
}

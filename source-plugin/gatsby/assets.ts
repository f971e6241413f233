import { asString, isObject } from '../json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { Site } from '../traversal/site.ts';
import { downloadAsset } from './download-asset.ts';
import { type FileNode, fileId } from './file-node.ts';

export interface AssetStore {
  folder: string;
  pathPrefix: string;
  imageScale: string | undefined;
  isDecodable(file: string): Promise<boolean>;
  warn(message: string): void;
}

/** The node with the id of a `File` node in place of each file and image, at any depth. */
export async function withAssets(node: PloneNode, site: Site, store: AssetStore) {
  const files: FileNode[] = [];

  async function localize(value: unknown, place: string[]): Promise<unknown> {
    if (Array.isArray(value)) {
      return Promise.all(value.map((entry, index) => localize(entry, [...place, String(index)])));
    }
    // A summary describes the images of another item, which has its own.
    if (!isObject(value) || '_path' in value) return value;
    if ('filename' in value && 'download' in value) {
      // Plone gives no URL for an image that it cannot read.
      if (value.download === null) return null;
      const url = asString(value.download);
      if (!/^https?:/.test(url) || !URL.canParse(url)) return value;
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

  const copy = { ...node };
  for (const [name, value] of Object.entries(node)) {
    if (typeof value === 'object' && !name.startsWith('_')) {
      copy[name] = await localize(value, [name]);
    }
  }
  return { node: copy, files: files.sort((a, b) => a.id.localeCompare(b.id)) };
}

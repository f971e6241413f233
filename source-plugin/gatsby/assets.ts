import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { asString, isObject, type JsonObject } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { hasStatus } from '../source-error.ts';
import type { Site } from '../traversal/site.ts';

/** Where assets go, below the built site. Gatsby's hosts cache `static/` for good. */
export const ASSET_PATH = 'static/plone';

const SCALE_WIDTHS = [400, 800, 1600];
/** A static host would run these, on the server or as a page of the site. */
const ACTIVE_EXTENSION = /\.(\w?html?|xht|xml|xslt?|svgz?|[cm]?js|php\w?|phar|cgi|[aj]spx?)$/i;

export interface AssetStore {
  folder: string;
  pathPrefix: string;
  /** The subfolders that this build uses. */
  inUse: Set<string>;
  warn(message: string): void;
}

export function isAsset(value: unknown): value is JsonObject & { download: string } {
  if (!isObject(value) || !('filename' in value)) return false;
  return /^https?:/.test(asString(value.download)) && URL.canParse(asString(value.download));
}

/** The node with its file and image fields downloaded, whatever their names. */
export async function withAssets(node: PloneNode, site: Site, store: AssetStore) {
  async function save(url: string, field: JsonObject, isOptional: boolean) {
    // The name changes with the content, so a file that is already there is up to date.
    const key = digest([url, field.size, node.modified]);
    const name = safeFilename(asString(field.filename), typeof field.width === 'number');
    const file = join(store.folder, key, name);
    try {
      if (!existsSync(file)) {
        await mkdir(join(store.folder, key), { recursive: true });
        await site.client.download(
          site.urls.requestUrl(url),
          file,
          asString(field['content-type']),
        );
      }
    } catch (error) {
      if (!hasStatus(error, 404, 410, ...(isOptional ? [400, 415, 422, 500] : []))) throw error;
      store.warn(`${node._path} lacks a file: ${error.message}`);
      return null;
    }
    store.inUse.add(key);
    return `${store.pathPrefix}/${ASSET_PATH}/${key}/${name}`;
  }

  async function localize(value: unknown): Promise<unknown> {
    if (!isAsset(value)) return value;
    const { 'content-type': content_type, scales: _, ...facts } = value;
    const publicURL = await save(value.download, value, false);
    const sources: string[] = [];
    for (const { download, width } of publicURL ? chooseScales(value) : []) {
      const url = await save(download, value, true);
      if (url) sources.push(`${url} ${width}w`);
    }
    const srcSet =
      sources.length > 0 ? [...sources, `${publicURL} ${value.width}w`].join(', ') : null;
    return { ...facts, content_type, publicURL, srcSet };
  }

  const copy = { ...node };
  for (const [name, value] of Object.entries(node)) {
    if (isAsset(value)) copy[name] = await localize(value);
    if (Array.isArray(value) && value.some(isAsset)) {
      const list: unknown[] = [];
      for (const entry of value) list.push(await localize(entry));
      copy[name] = list;
    }
  }
  return copy;
}

/** Sites name their scales freely, so they are chosen by width. */
function chooseScales(image: JsonObject): { download: string; width: number }[] {
  if (!isObject(image.scales) || image['content-type'] === 'image/svg+xml') return [];
  const smaller = Object.values(image.scales)
    .filter(isObject)
    .map((scale) => ({ download: asString(scale.download), width: Number(scale.width) }))
    .filter(({ download, width }) => URL.canParse(download) && width < Number(image.width))
    .sort((a, b) => a.width - b.width);
  const chosen = SCALE_WIDTHS.flatMap((least) => smaller.find(({ width }) => width >= least) ?? []);
  return [...new Set(chosen)];
}

/** One path segment that needs no escaping in a URL. An image must keep `.svg` to be shown. */
export function safeFilename(filename: string, isImage: boolean): string {
  const plain = filename
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .slice(-100)
    // Apache obeys every extension in a name, not only the last.
    .replace(/\.(?=.*\.)/g, '-');
  const name = (/^\w/.test(plain) ? plain : `file${plain}`).replace(/\.$/, '');
  const isInert = !ACTIVE_EXTENSION.test(name) || (isImage && /\.svg$/i.test(name));
  return isInert ? name : `${name.replace('.', '-')}.bin`;
}

/** Gatsby never empties `static/`, so the files of retracted items would stay online. */
export async function removeUnusedAssets(folder: string, inUse: Set<string>): Promise<void> {
  for (const key of existsSync(folder) ? await readdir(folder) : []) {
    if (!inUse.has(key)) await rm(join(folder, key), { recursive: true, force: true });
  }
}

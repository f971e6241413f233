import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { asString, isObject, type JsonObject } from '../json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { safeFilename } from '../site-files/safe-filename.ts';
import { chooseScales } from '../site-files/scales.ts';
import { hasStatus } from '../source-error.ts';
import type { Site } from '../traversal/site.ts';
import { type FileNode, fileFacts } from './file-node.ts';
import { fileKey } from './public-files.ts';

export interface AssetStore {
  folder: string;
  pathPrefix: string;
  imageScale: string | undefined;
  isDecodable(file: string): Promise<boolean>;
  warn(message: string): void;
}

/** The extensions that gatsby-transformer-sharp takes. */
const RASTER = /^(jpe?g|png|webp|tiff?|avif)$/;
/** How Plone refuses to serve an image that it cannot decode. */
const UNSCALABLE = [400, 415, 422, 500];

/** Downloads one file or image field. Null, with a warning, if the site has lost its data. */
export async function downloadAsset(
  id: string,
  field: JsonObject,
  node: PloneNode,
  { client, urls }: Site,
  { pathPrefix, imageScale, ...store }: AssetStore,
): Promise<FileNode | null> {
  const { 'content-type': type, ...facts } = field;
  const isImage = 'width' in field;
  // The key changes with the content, so a file that is already there is up to date.
  const key = fileKey([id, field, node.UID, node.modified, imageScale, pathPrefix]);
  const folder = join(store.folder, key);
  const given = safeFilename(filenameOf(field, isImage), isImage);
  const urlOf = (file: string) => `${pathPrefix}/static/${key}/${file}`;

  async function save(version: JsonObject, file: string, mayFail: boolean): Promise<boolean> {
    if (existsSync(join(folder, file))) return true;
    try {
      await mkdir(folder, { recursive: true });
      const url = urls.requestUrl(asString(version.download));
      await client.download(url, join(folder, file), asString(type));
      return true;
    } catch (error) {
      if (!hasStatus(error, 404, 410, ...(mayFail ? UNSCALABLE : []))) throw error;
      store.warn(`${node._path} lacks a file: ${error.message}`);
      return false;
    }
  }

  const scales = type === 'image/svg+xml' ? new Map<string, JsonObject>() : scalesOf(field);
  const scale = scales.get(imageScale ?? '');
  const main = scale && (await save(scale, given, true)) ? scale : field;
  // Under the scale's name, a later build would take the original for that scale.
  const name = scale && main === field ? `full-${given}` : given;
  const isUnreadable = isImage && scales.size === 0 && !(Number(field.width) > 0);
  if (!(await save(main, name, isUnreadable))) return null;

  const file = await fileFacts(join(folder, name));
  const isCorrupt = RASTER.test(file.extension) && !(await isSound(folder, name, store));
  if (isCorrupt) store.warn(`${node._path} has an image that cannot be decoded: ${name}`);

  const sources: string[] = [];
  for (const smaller of isCorrupt ? [] : chooseScales([...scales.values()], Number(main.width))) {
    const copy = `${Number(smaller.width)}w-${name}`;
    if (await save(smaller, copy, true)) sources.push(`${urlOf(copy)} ${Number(smaller.width)}w`);
  }
  return {
    ...facts,
    ...file,
    ...(isImage && { width: main.width, height: main.height }),
    // The extension is all that gatsby-transformer-sharp goes by.
    ...(isCorrupt && { extension: 'bin' }),
    id,
    parent: node.id,
    url: main.download,
    content_type: type,
    publicURL: urlOf(name),
    srcSet: sources.length > 0 ? [...sources, `${urlOf(name)} ${main.width}w`].join(', ') : null,
    internal: { type: 'File', contentDigest: key },
  };
}

/** An image needs an extension to be transformed, and to be served as what it is. */
function filenameOf(field: JsonObject, isImage: boolean): string {
  const filename = asString(field.filename);
  const format = /^image\/(\w+)/.exec(asString(field['content-type']))?.[1];
  const hasExtension = /\.(jpe?g|png|webp|tiff?|avif|gif|svg|bmp|ico)$/i.test(filename);
  return isImage && format && !hasExtension ? `${filename}.${format}` : filename;
}

/** The verdict is kept beside the image, which is then decoded once and not in every build. */
async function isSound(folder: string, name: string, store: Pick<AssetStore, 'isDecodable'>) {
  const verdict = join(folder, `.decodable-${name}`);
  const known = existsSync(verdict) ? await readFile(verdict, 'utf8') : '';
  if (known) return known === 'true';
  const result = await store.isDecodable(join(folder, name));
  await writeFile(verdict, String(result));
  return result;
}

export function scalesOf(image: JsonObject): Map<string, JsonObject> {
  const entries = Object.entries(isObject(image.scales) ? image.scales : {});
  return new Map(
    entries.flatMap(([name, scale]) =>
      isObject(scale) && URL.canParse(asString(scale.download)) ? [[name, scale]] : [],
    ),
  );
}

import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { UnknownObject } from '../../../schema/json.ts';
import type { PloneNode } from '../../nodes/plone-node.ts';
import { chooseScales, usefulScales } from '../../render/pictures.ts';
import { filenameOf, fileSaver } from '../../render/save-file.ts';
import type { Site } from '../../traversal/site.ts';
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

/** Downloads one file or image field. Null, with a warning, if the site has lost its data. */
export async function downloadAsset(
  id: string,
  field: UnknownObject,
  node: PloneNode,
  site: Site,
  { pathPrefix, imageScale, ...store }: AssetStore,
): Promise<FileNode | null> {
  const { 'content-type': type, ...facts } = field;
  const isImage = 'width' in field;
  // The key changes with the content, so a file that is already there is up to date.
  const key = fileKey([id, field, node.UID, node.modified, imageScale, pathPrefix]);
  const folder = join(store.folder, key);
  const given = filenameOf(field, isImage);
  const urlOf = (file: string) => `${pathPrefix}/static/${key}/${file}`;

  const saveAs = fileSaver(site, node, field, store.warn);
  const save = (version: UnknownObject, file: string, mayBeCorrupt: boolean) =>
    saveAs(version, join(folder, file), mayBeCorrupt);

  const scales = usefulScales(field);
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
  for (const smaller of isCorrupt ? [] : chooseScales(field, Number(main.width))) {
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

/** The verdict is kept beside the image, which is then decoded once and not in every build. */
async function isSound(folder: string, name: string, store: Pick<AssetStore, 'isDecodable'>) {
  const verdict = join(folder, `.decodable-${name}`);
  const known = existsSync(verdict) ? await readFile(verdict, 'utf8') : '';
  if (known) return known === 'true';
  const result = await store.isDecodable(join(folder, name));
  await writeFile(verdict, String(result));
  return result;
}

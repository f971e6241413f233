import { join } from 'node:path';
import { asString, type UnknownObject } from '../../schema/json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { chooseScales } from '../render/pictures.ts';
import { filenameOf, fileSaver } from '../render/save-file.ts';
import type { Site } from '../traversal/site.ts';
import type { Asset } from './entry.ts';

export interface FilePlace {
  /** Keeps the downloads between builds. */
  folder: string;
  /** The address of that folder's copy in the built site. */
  url: string;
}

interface FileStore extends FilePlace {
  /** The subfolders that the item uses. */
  inUse: Set<string>;
  warn(message: string): void;
}

/** Null for a file that the site no longer has. */
export async function download(
  field: UnknownObject,
  node: PloneNode,
  site: Site,
  store: FileStore,
): Promise<Asset | null> {
  const { size, width, height } = field;
  const filename = asString(field.filename);
  const contentType = asString(field['content-type']);
  const isImage = typeof width === 'number' && typeof height === 'number';

  const saveAs = fileSaver(site, node, field, store.warn);
  const name = filenameOf(field, isImage);

  async function save(version: UnknownObject, mayBeCorrupt: boolean): Promise<string | null> {
    // The key changes with the content, so a file that is already there is up to date.
    const key = digest([asString(version.download), size, node.modified]);
    if (!(await saveAs(version, join(store.folder, key, name), mayBeCorrupt))) return null;
    store.inUse.add(key);
    return `${store.url}/${key}/${name}`;
  }

  // Plone gives -1 for a size that it cannot tell.
  const src = await save(field, isImage && width <= 0);
  if (!src) return null;
  const sources: string[] = [];
  for (const scale of chooseScales(field, Number(width))) {
    const url = await save(scale, true);
    if (url) sources.push(`${url} ${scale.width}w`);
  }
  return {
    ...{ src, filename, contentType },
    ...(typeof size === 'number' && { size }),
    ...(isImage && width > 0 && { width, height }),
    ...(sources.length > 0 && { srcset: [...sources, `${src} ${width}w`].join(', ') }),
  };
}

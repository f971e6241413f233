import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { asString, type UnknownObject } from '../../schema/json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { hasStatus } from '../source-error.ts';
import type { Site } from '../traversal/site.ts';
import { safeFilename } from './safe-filename.ts';

/** How Plone refuses to serve an image that it cannot decode. */
const UNSCALABLE = [400, 415, 422, 500];

export const isDownloadable = (url: unknown): url is string =>
  typeof url === 'string' && /^https?:/.test(url) && URL.canParse(url);

/** An image needs an extension to be transformed, and to be served as what it is. */
export function filenameOf(field: UnknownObject, isImage: boolean): string {
  const given = asString(field.filename);
  const format = /^image\/(\w+)/.exec(asString(field['content-type']))?.[1];
  const hasExtension = /\.(jpe?g|png|webp|tiff?|avif|gif|svg|bmp|ico)$/i.test(given);
  return safeFilename(isImage && format && !hasExtension ? `${given}.${format}` : given, isImage);
}

/** Gives the function that saves a field's file or one of its scales, unless it is there. */
export function fileSaver(
  { client, urls }: Site,
  node: PloneNode,
  field: UnknownObject,
  warn: (message: string) => void,
) {
  /** False, with a warning, for a file that the site has lost or an image that it cannot scale. */
  return async (version: UnknownObject, file: string, mayBeCorrupt: boolean): Promise<boolean> => {
    if (existsSync(file)) return true;
    if (!isDownloadable(version.download)) return false;
    try {
      await mkdir(dirname(file), { recursive: true });
      await client.download(
        urls.requestUrl(version.download),
        file,
        asString(field['content-type']),
      );
      return true;
    } catch (error) {
      if (!hasStatus(error, 404, 410, ...(mayBeCorrupt ? UNSCALABLE : []))) throw error;
      warn(`${node._path} lacks a file: ${error.message}`);
      return false;
    }
  };
}

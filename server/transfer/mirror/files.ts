// Downloads upstream's files into the blob store, each only once.
import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Warn } from '../../../schema/errors.ts';
import { guessContentType, type StoredFile } from '../../../schema/fields/file.ts';
import { type JsonObject, textOf } from '../../../schema/json.ts';
import { hasStatus, hasTrouble, SourceError } from '../../../source-plugin/source-error.ts';
import type { Site as UpstreamSite } from '../../../source-plugin/traversal/site.ts';
import type { Site } from '../../site/site.ts';
import { storeBytes } from '../files.ts';

const FILES_AT_A_TIME = 200;

const isWhole = ({ store }: Site, file: StoredFile): boolean =>
  file.$blob !== null && store.blobs.sizeOf(file.$blob) === file.size;

/** The keys of the downloads whose blobs are missing or cut short. */
export async function lostDownloads(site: Site): Promise<string[]> {
  const lost: string[] = [];
  for (let start: string | undefined = '0'; start !== undefined; await setImmediate()) {
    const rows: { key: string; value: StoredFile }[] = [
      ...site.store.tables.downloads.getRange({ start, limit: FILES_AT_A_TIME + 1 }),
    ];
    start = rows.length > FILES_AT_A_TIME ? rows.pop()?.key : undefined;
    for (const { key, value } of rows) if (!isWhole(site, value)) lost.push(key);
  }
  return lost;
}

/** `version` changes whenever the file may have. Nothing for a file that upstream does not give. */
export async function download(
  site: Site,
  upstream: UpstreamSite,
  value: JsonObject,
  version: string,
  warn: Warn,
): Promise<StoredFile | undefined> {
  const { blobs, tables, folder } = site.store;
  const url = textOf(value.download) ?? '';
  // Whatever host a download names, only the configured one is asked.
  if (upstream.urls.pathOf(url) === null) return undefined;
  // A picture's URL holds its hash; a file's does not.
  const key = createHash('sha256')
    .update(
      JSON.stringify([
        url,
        value.size,
        value.filename,
        value['content-type'],
        /-[0-9a-f]{32,}\.\w+$/.test(url) || version,
      ]),
    )
    .digest('hex');
  const known = tables.downloads.get(key);
  if (known && isWhole(site, known)) return known;

  const partial = join(folder, `download-${randomUUID()}`);
  const filename = textOf(value.filename) ?? null;
  const contentType = guessContentType(textOf(value['content-type']), filename);
  try {
    await upstream.client.download(upstream.urls.requestUrl(url), partial, contentType);
    const file = await storeBytes(
      createReadStream(partial),
      { filename, contentType },
      { blobs, maxPixels: site.limits.imagePixels, warn },
      contentType.startsWith('image/') || 'width' in value,
    );
    await site.store.commit(() => site.store.tables.downloads.putSync(key, file));
    return file;
  } catch (error) {
    const isFileFault =
      hasStatus(error, 404, 410) ||
      hasTrouble(error, 'crash') ||
      (error instanceof SourceError && error.code === 'UNAUTHORIZED');
    if (isFileFault) return undefined;
    throw error;
  } finally {
    await rm(partial, { force: true });
  }
}

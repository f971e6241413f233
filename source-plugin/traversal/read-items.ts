import { asList, asString, isObject } from '../json.ts';
import { warn } from '../options.ts';
import { hasStatus, SourceError } from '../source-error.ts';
import { selection } from './outline.ts';
import {
  isRestItem,
  itemQuery,
  proveIdentity,
  type RestItem,
  readItem,
  type Site,
} from './site.ts';

/** `gone` has been deleted or hidden since the listing; `unreadable` is there but was skipped. */
export type Reading = RestItem | 'gone' | 'unreadable';

/**
 * The whole items behind some summaries, in their order. Asking by UID, and not by offset, means
 * that an edit elsewhere cannot shift the batch.
 */
export async function readItems(site: Site, summaries: RestItem[]): Promise<Reading[]> {
  const uids = summaries.map(({ UID }) => asString(UID)).filter(Boolean);
  const batch = uids.length > 0 ? await searchByUid(site, uids) : [];
  const byUid = new Map(batch.filter(({ UID }) => UID).map((item) => [item.UID, item]));
  const readings: Reading[] = [];
  for (const { '@id': id, UID } of summaries) {
    const item = byUid.get(UID);
    readings.push(
      item?.['@id'] === id
        ? item
        : await skipping(site, readAlone(site, id), 'unreadable' as const),
    );
  }
  return readings;
}

/** With `skipUnreadable`, a fault of one URL is a warning. One of the whole site never is. */
export async function skipping<T, S>(
  { settings }: Site,
  reading: Promise<T>,
  standIn: S,
): Promise<T | S> {
  try {
    return await reading;
  } catch (error) {
    const isItemFault =
      error instanceof SourceError &&
      (error.status === 500 || error.status === 400 || error.code === 'NOT_PLONE');
    if (!isItemFault) throw error;
    if (!settings.skipUnreadable) {
      throw new SourceError(
        error.code,
        `${error.message} To leave such items out, set skipUnreadable.`,
        { status: error.status, cause: error },
      );
    }
    warn(settings, `Skipped: ${error.message}`);
    return standIn;
  }
}

async function searchByUid(site: Site, uids: string[]): Promise<RestItem[]> {
  try {
    const answer = await site.client.getJson(`${site.settings.baseUrl}/@search`, {
      ...selection(site),
      ...itemQuery(site.settings),
      fullobjects: 1,
      b_size: uids.length,
      UID: uids,
    });
    return isObject(answer) ? asList(answer.items).filter(isRestItem) : [];
  } catch (error) {
    // One broken item fails its whole batch. Reading them singly finds its name.
    if (hasStatus(error, 400, 404, 414, 500)) return [];
    throw error;
  }
}

async function readAlone(site: Site, id: string): Promise<RestItem | 'gone'> {
  const { client, settings, urls } = site;
  try {
    const item = await readItem(client, urls.requestUrl(id), itemQuery(settings));
    // Zope acquires a missing name from a folder above, and answers with that other item.
    return item['@id'] === id ? item : 'gone';
  } catch (error) {
    if (hasStatus(error, 404, 410)) {
      warn(settings, `${id} is listed but not found, so it is left out.`);
      return 'gone';
    }
    if (!(error instanceof SourceError && error.code === 'UNAUTHORIZED')) throw error;
    // Either the item was retracted just now, or our token has expired.
    await proveIdentity(client, settings);
    return 'gone';
  }
}

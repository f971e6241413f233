import { asList, asString, isObject } from '../json.ts';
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

/**
 * The whole items behind some summaries, in their order, less those that have gone since.
 * Asking by UID, and not by offset, means that an edit elsewhere cannot shift the batch.
 */
export async function readItems(site: Site, summaries: RestItem[]): Promise<RestItem[]> {
  const uids = summaries.map(({ UID }) => asString(UID)).filter(Boolean);
  const batch = uids.length > 0 ? await searchByUid(site, uids) : [];
  const byUid = new Map(batch.filter(({ UID }) => UID).map((item) => [item.UID, item]));
  const items: RestItem[] = [];
  for (const summary of summaries) {
    const item = byUid.get(summary.UID) ?? (await readAlone(site, summary['@id']));
    if (item) items.push(item);
  }
  return items;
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
    if (hasStatus(error, 414, 500)) return [];
    throw error;
  }
}

async function readAlone(site: Site, id: string): Promise<RestItem | undefined> {
  const { client, settings, urls } = site;
  try {
    const item = await readItem(client, urls.requestUrl(id), itemQuery(settings));
    // Zope acquires a missing name from a folder above, and answers with that other item.
    return item['@id'] === id ? item : undefined;
  } catch (error) {
    if (hasStatus(error, 404, 410)) return;
    if (!(error instanceof SourceError && error.code === 'UNAUTHORIZED')) throw error;
    // Either the item was retracted just now, or our token has expired.
    await proveIdentity(client, settings);
    return;
  }
}

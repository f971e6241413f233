// Reads an answer that comes in batches, such as a search or a collection.

import { isObject } from '../../schema/json.ts';
import type { RestItem } from '../copy/records.ts';
import type { Query, RequestOptions } from '../rest/client.ts';
import { hasStatus, hasTrouble, SourceError } from '../source-error.ts';
import { isRestItem, type Site } from './site.ts';
import { skipping } from './tolerance.ts';

const ATTEMPTS = 3;

interface Batch {
  /** Null stands for a row that the site counts but cannot give. */
  rows: (RestItem | null)[];
  total: number;
}

async function ask(site: Site, url: string, query: Query, options?: RequestOptions) {
  const answer = await site.client.getJson(url, query, options);
  if (!isObject(answer) || !Array.isArray(answer.items))
    throw new SourceError('NOT_PLONE', `${url} answered with JSON that is not a Plone listing.`);
  const rows = answer.items.map((item) => (isRestItem(item) ? item : null));
  const { items_total: total } = answer;
  return { rows, total: typeof total === 'number' ? total : rows.length };
}

/** How many rows a search finds. The site works out none of them, so this is cheap. */
export async function countRows(site: Site, url: string, query: Query): Promise<number> {
  // Plone cannot sort into an empty batch.
  const { sort_on: _index, sort_order: _order, ...unsorted } = query;
  return (await ask(site, url, { ...unsorted, b_start: 0, b_size: 0 })).total;
}

function staleRow(site: Site, total: number): Batch {
  const message = `${site.urls.rootId} has catalog entries whose items are gone or hidden, which are left out. Rebuilding its catalog mends them.`;
  site.warnOnce('stale', message);
  return { rows: [null], total };
}

/** Asked for the whole item, Plone leaves out a catalog entry whose object is gone. */
async function askForBrokenRow(site: Site, url: string, query: Query): Promise<Batch> {
  const whole = ask(site, url, { ...query, fullobjects: 1, include_items: 'false' });
  const batch = await skipping(site, whole, undefined);
  const total = batch?.total ?? (await countRows(site, url, query));
  if (batch?.rows.length === 0) return staleRow(site, total);
  const [item] = batch?.rows ?? [];
  if (!item) return { rows: [null], total };
  const names = ['title', 'description', 'review_state', 'UID', 'modified'];
  const columns = Object.fromEntries(names.map((name) => [name, item[name] ?? null]));
  return { rows: [{ '@id': item['@id'], '@type': item['@type'], ...columns }], total };
}

/** One broken row fails its whole batch, so such a batch is halved until that row is alone. */
async function readRows(
  site: Site,
  url: string,
  query: Query,
  start: number,
  size: number,
): Promise<Batch> {
  const part = { ...query, b_start: start, b_size: size };
  try {
    const batch = await site.pace.rows.run(size, (handles) => ask(site, url, part, { handles }));
    if (batch !== 'too-slow') return batch;
  } catch (error) {
    // The catalog may list an item that has since been hidden, and Plone then refuses it all.
    const isHidden = hasStatus(error, 401, 403);
    if (!isHidden && !hasTrouble(error, 'crash')) throw error;
    if (size === 1 && !isHidden) return askForBrokenRow(site, url, part);
    if (size === 1) return staleRow(site, await countRows(site, url, query));
    // If this fails too, the fault is the search's and no row's.
    size = Math.min(size, (await countRows(site, url, query)) - start);
  }
  const step = Math.max(1, Math.min(Math.ceil(size / 2), site.pace.rows.size));
  const batch: Batch = { rows: [], total: Infinity };
  for (let done = 0; done < size && start + done < batch.total; done += step) {
    const piece = await readRows(site, url, query, start + done, Math.min(step, size - done));
    batch.rows.push(...piece.rows);
    batch.total = piece.total;
  }
  return { ...batch, total: Number.isFinite(batch.total) ? batch.total : start };
}

const unstable = (url: string): SourceError =>
  new SourceError(
    'UNSTABLE_LISTING',
    `${url} changed between batches, or came short, in each of ${ATTEMPTS} readings. Try again when it is quieter.`,
  );

/**
 * Hands `take` every row of a search, and gives the number that the site could not list. With no
 * sort key Plone keeps one order and sorts nothing. Each batch starts at a row that we have, so
 * an edit on the way cannot shift a row out of sight.
 */
export async function scanSearch(
  site: Site,
  url: string,
  query: Query,
  take: (rows: RestItem[], total: number) => unknown,
): Promise<number> {
  const seen = new Set<string>();
  let unlistable = 0;
  let setbacks = 0;
  let anchor = 0;
  for (let next = 0; ; ) {
    const size = next - anchor + site.pace.rows.size;
    const { rows, total } = await readRows(site, url, query, anchor, size);
    const isAnchored = anchor === 0 || rows.some((row) => row && seen.has(row['@id']));
    const end = anchor + rows.length;
    if (!isAnchored) {
      anchor = Math.max(0, Math.min(anchor, total) - site.pace.rows.size);
      next = anchor;
    } else {
      const fresh = rows.filter((row): row is RestItem => row !== null && !seen.has(row['@id']));
      for (const row of fresh) seen.add(row['@id']);
      unlistable += rows.slice(next - anchor).filter((row) => row === null).length;
      await take(fresh, total);
      if (end >= total) return unlistable;
      const hasAdvanced = end > next;
      anchor += Math.max(0, rows.findLastIndex(Boolean));
      next = end;
      if (fresh.length > 0) setbacks = 0;
      if (hasAdvanced) continue;
    }
    // Stepping back over a large deletion takes several turns.
    if (++setbacks >= ATTEMPTS + seen.size / site.pace.rows.size) throw unstable(url);
  }
}

export async function searchAll(site: Site, url: string, query: Query): Promise<RestItem[]> {
  const found: RestItem[] = [];
  await scanSearch(site, url, query, (rows) => found.push(...rows));
  return found;
}

/**
 * Every row of a sorted answer. Plone breaks ties differently from batch to batch, so if the
 * batches do not fit together, it is asked for all at once.
 */
export async function sortedRows(site: Site, url: string, query: Query): Promise<RestItem[]> {
  const found = new Map<string, RestItem>();
  let firstTotal: number | undefined;
  for (let start = 0; ; ) {
    const size = site.pace.rows.size;
    const batch = await readRows(site, url, query, start, size);
    const rows = batch.rows.filter((row) => row !== null);
    firstTotal ??= batch.total;
    // The total falls when a sort meets a stale entry, and may count past a collection's limit.
    if (batch.total !== firstTotal || rows.some((row) => found.has(row['@id']))) {
      const whole = await readRows(site, url, query, 0, Math.max(batch.total, firstTotal));
      const given = whole.rows.filter((row) => row !== null);
      return [...new Map(given.map((row) => [row['@id'], row])).values()];
    }
    for (const row of rows) found.set(row['@id'], row);
    start += batch.rows.length;
    if (start >= batch.total || batch.rows.length === 0) return [...found.values()];
  }
}

export async function someRows(site: Site, url: string, query: Query, start: number, size: number) {
  const { rows, total } = await readRows(site, url, query, start, size);
  return { rows: rows.filter((row) => row !== null), total };
}

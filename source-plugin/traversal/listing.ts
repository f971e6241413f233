// The cheap listing of a site, by which one run tells what has changed since another.

import { asString } from '../../schema/json.ts';
import type { RestItem, Row } from '../copy/records.ts';
import { containerId, uidOf } from '../copy/site-copy.ts';
import { digest } from '../nodes/digest.ts';
import type { Query } from '../rest/client.ts';
import { countRows, scanSearch, searchAll } from './batches.ts';
import { chunks } from './read-ahead.ts';
import { proveIdentity, type Site, searchUrl, selection } from './site.ts';
import { optional } from './tolerance.ts';

// Plone would load each whole item to look for a column that it lacks.
const PLONE_COLUMNS = ['UID', 'modified', 'effective', 'expires', 'exclude_from_nav'];
export const DEXGATE_COLUMNS = [
  ...PLONE_COLUMNS,
  'revision',
  'getObjPositionInParent',
  'is_default_page',
  'TranslationGroup',
];

export function listingQuery(site: Site): Query {
  const more = site.copy.state.isMultilingual ? ['TranslationGroup'] : [];
  return { ...selection(site), metadata_fields: [...PLONE_COLUMNS, ...more] };
}

export function toRow(site: Site, listed: RestItem): Row {
  const {
    modified,
    expires,
    exclude_from_nav,
    revision,
    getObjPositionInParent: position,
    is_default_page: _isDefault,
    default_page: _default,
    TranslationGroup: group,
    ...summary
  } = listed;
  const path = site.urls.pathOf(summary['@id']) ?? '/';
  return {
    summary,
    stamp: digest([summary, modified, expires, exclude_from_nav, revision, group ?? null]),
    modified: Date.parse(asString(modified).replace(/(T[\d:.]+)$/, '$1Z')) || 0,
    isContent: summary['@type'] !== 'Discussion Item' && path !== '/' && !path.includes('/++'),
    dates: { effective: asString(summary.effective), expires: asString(expires) },
    position: typeof position === 'number' ? position : undefined,
    translationGroup: asString(group) || undefined,
  };
}

/** Gives the rows that were new or different. */
export async function takeRows(site: Site, listed: RestItem[]): Promise<Row[]> {
  const { copy } = site;
  const changed: Row[] = [];
  for (const some of chunks(listed, 200)) {
    const rows = some.map((item) => toRow(site, item)).filter((row) => !copy.isCurrent(row));
    await copy.writeEach(rows, (row) => copy.list(row));
    changed.push(...rows);
  }
  return changed;
}

/** A token that has expired on the way makes private items look deleted. */
export async function dropRows(site: Site, ids: string[]): Promise<void> {
  if (ids.length > 0) await proveIdentity(site);
  await site.copy.writeEach(ids, (id) => site.copy.unlist(id));
}

/** Asks for these items by UID, wherever they are now. */
export async function relist(site: Site, uids: string[], query = listingQuery(site)) {
  for (const UID of chunks([...new Set(uids)], site.settings.batchSize)) {
    const found = await searchAll(site, searchUrl(site), { ...query, UID });
    const ids = new Set(found.map((item) => item['@id']));
    await takeRows(site, found);
    const known = UID.flatMap((uid) => site.copy.idsWithUid(uid));
    await dropRows(
      site,
      known.filter((id) => !ids.has(id)),
    );
  }
}

/** Makes the copy's rows equal to the site's. `onRows` sees each batch first. */
export async function listEverything(
  site: Site,
  query = listingQuery(site),
  onRows?: (rows: RestItem[]) => Promise<void>,
): Promise<void> {
  const { copy } = site;
  const seen = new Set<string>();
  const staleRows = await scanSearch(site, searchUrl(site), query, async (rows, total) => {
    for (const row of rows) seen.add(row['@id']);
    await onRows?.(rows);
    await takeRows(site, rows);
    site.onListing?.(seen.size, total);
  });
  const vanished: Row[] = [];
  for await (const rows of copy.rows.scan())
    vanished.push(...rows.filter(({ summary }) => !seen.has(summary['@id'])));
  // An item that moves during the listing may be at neither place when we look.
  const isAccountedFor = (row: Row): boolean =>
    !uidOf(row) || copy.idsWithUid(uidOf(row)).some((id) => seen.has(id));
  await dropRows(
    site,
    vanished.filter(isAccountedFor).map(({ summary }) => summary['@id']),
  );
  await relist(site, vanished.filter((row) => !isAccountedFor(row)).map(uidOf), query);
  await copy.saveState({ staleRows });
}

export const NO_DEFAULT_PAGES = 'Default pages could not be read, so they stay as they were.';

/** A folder does not name its default page, so they are searched for. */
export async function listDefaultPages(site: Site): Promise<void> {
  const { copy } = site;
  const pages = new Map<string, string>();
  let count = 0;
  const query = { ...selection(site), is_default_page: 1 };
  const reading = scanSearch(site, searchUrl(site), query, (rows, total) => {
    count = total;
    for (const { '@id': id } of rows) if (copy.rows.has(id)) pages.set(containerId(id), id);
  });
  if ((await optional(site, NO_DEFAULT_PAGES, reading)) === undefined) return;
  const before = (await copy.defaultPages.all()).map(containerId);
  const differing = [...new Set([...before, ...pages.keys()])].filter(
    (folder) => copy.defaultPages.get(folder) !== pages.get(folder),
  );
  await copy.writeEach(differing, (folder) => copy.setDefaultPage(folder, pages.get(folder)));
  await copy.saveState({ defaultPages: count });
}

/** Only a multilingual site has the column of translation groups. */
export async function findLanguageFolders(site: Site): Promise<void> {
  const loss = 'Language folders could not be counted, so translations may be missing.';
  const count = await optional(
    site,
    loss,
    countRows(site, searchUrl(site), { portal_type: 'LRF' }),
  );
  if (count !== undefined) await site.copy.saveState({ isMultilingual: count > 0 });
}

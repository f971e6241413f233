// The cheap listing of a site, by which one run tells what has changed since another.
import { asList, asString, isObject } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { ItemCache } from './item-cache.ts';
import { listAll } from './listing.ts';
import { selection } from './outline.ts';
import { chunks } from './read-ahead.ts';
import type { RestItem, Site } from './site.ts';

export interface Entry {
  summary: RestItem;
  /** Changes when the item does. `modified` alone would miss a change of state. */
  stamp: string;
  modified: number;
  isDefaultPage: boolean;
  /** Dexgate gives it; Plone gives only the order. */
  position?: number;
}

// Plone would load each whole item to look for a column that it lacks.
const PLONE_COLUMNS = ['UID', 'modified', 'expires', 'exclude_from_nav'];
export const DEXGATE_COLUMNS = [
  ...PLONE_COLUMNS,
  'revision',
  'getObjPositionInParent',
  'is_default_page',
];

export function toEntry(listed: RestItem): Entry {
  const {
    modified,
    expires,
    exclude_from_nav,
    revision,
    getObjPositionInParent,
    is_default_page,
    ...summary
  } = listed;
  return {
    summary,
    stamp: digest([summary, modified, expires, exclude_from_nav, revision]),
    modified: Date.parse(String(modified)) || 0,
    isDefaultPage: is_default_page === true,
    ...(typeof getObjPositionInParent === 'number' && { position: getObjPositionInParent }),
  };
}

export const isContent = (site: Site, { '@id': id, '@type': type }: RestItem): boolean =>
  type !== 'Discussion Item' && (site.urls.pathOf(id) ?? '/') !== '/';

/**
 * One deletion and one addition between two batches leave the total alone and skip an entry.
 * So before an item counts as deleted, the site is asked for it by UID.
 */
async function lacksNone(site: Site, listed: RestItem[], known: KnownItems): Promise<boolean> {
  const [ids, uids] = [
    new Set(listed.map((item) => item['@id'])),
    new Set(listed.map(({ UID }) => UID)),
  ];
  const vanished = known
    .ids()
    .filter((id) => !ids.has(id))
    .map((id) => asString(known.item(id)?.UID))
    .filter((uid) => uid && !uids.has(uid));
  for (const UID of chunks(vanished, site.settings.batchSize)) {
    const answer = await site.client.getJson(`${site.settings.baseUrl}/@search`, {
      ...selection(site),
      UID,
      b_size: 1,
    });
    if (isObject(answer) && asList(answer.items).length > 0) return false;
  }
  return true;
}

type KnownItems = Pick<ItemCache<unknown, unknown>, 'ids' | 'item'>;

/** Everything below the root, each folder's children in their order. */
export async function listEntries(
  site: Site,
  isDexgate: boolean,
  known: KnownItems,
): Promise<Entry[]> {
  const search = `${site.settings.baseUrl}/@search`;
  // Positions repeat from folder to folder; the UID keeps ties in one order across batches.
  const query = { ...selection(site), sort_on: ['getObjPositionInParent', 'UID'] };
  const listed = await listAll(
    site,
    search,
    {
      ...query,
      metadata_fields: isDexgate ? DEXGATE_COLUMNS : PLONE_COLUMNS,
    },
    (items) => lacksNone(site, items, known),
  );
  const entries = listed.filter((item) => isContent(site, item)).map(toEntry);
  if (isDexgate) return entries;
  const pages = new Set(
    (await listAll(site, search, { ...query, is_default_page: 1 })).map((page) => page['@id']),
  );
  return entries.map((entry) => ({ ...entry, isDefaultPage: pages.has(entry.summary['@id']) }));
}

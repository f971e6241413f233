// Dexgate's `@changes`, which keeps a listing current without reading it again.
import { z } from 'zod';
import { asString } from '../../schema/json.ts';
import type { RestItem } from '../copy/records.ts';
import { containerId, MARK } from '../copy/site-copy.ts';
import { SourceError } from '../source-error.ts';
import { DEXGATE_COLUMNS, listEverything, toRow } from './listing.ts';
import { isDexgate, isRestItem, proveIdentity, type Site, selection } from './site.ts';

const feedShape = z.object({
  revision: z.int(),
  as_of: z.string(),
  view: z.string(),
  reset: z.boolean(),
  removed: z.array(z.string()),
  changed: z.array(z.custom<RestItem>(isRestItem)),
  // The first release says neither.
  has_more: z.boolean().default(false),
  aliases_changed: z.boolean().default(true),
});

type Feed = z.infer<typeof feedShape>;

async function readFeed(site: Site): Promise<Feed | undefined> {
  const from = site.copy.state.feed;
  try {
    const answer = await site.client.getJson(`${site.settings.baseUrl}/@changes`, {
      listing: 1,
      paged: 1,
      metadata_fields: DEXGATE_COLUMNS,
      ...(from && { since: from.revision, as_of: from.as_of, view: from.view }),
    });
    return feedShape.safeParse(answer).data;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const isAbsent = [400, 401, 403, 404].includes(error.status ?? 0) || error.code === 'NOT_JSON';
    // A proxy may answer anything for a path that it does not know.
    if (isAbsent || (error.status !== undefined && !isDexgate(site))) return undefined;
    throw error;
  }
}

function noteDefaultPage({ copy }: Site, row: RestItem): void {
  const folder = containerId(row['@id']);
  if (row.is_default_page === true) copy.setDefaultPage(folder, row['@id']);
  else if (copy.defaultPages.get(folder) === row['@id']) copy.setDefaultPage(folder);
}

async function applyChanges(site: Site, { removed, changed }: Feed): Promise<void> {
  const { copy } = site;
  const places = new Map(changed.map((item) => [asString(item.UID), item['@id']]));
  await copy.writeEach([...removed, ...places.keys()], (uid) => {
    for (const id of copy.idsWithUid(uid)) if (id !== places.get(uid)) copy.unlist(id);
  });
  await copy.writeEach(changed, (item) => {
    if (site.urls.pathOf(item['@id']) === null) return;
    const row = toRow(site, item);
    copy.list(row);
    noteDefaultPage(site, item);
    // The feed also names the items that only show a part of a changed one.
    if (row.isContent) copy.marks.add(MARK.due, item['@id']);
  });
  await copy.writeEach(changed, (folder) => {
    copy.setDefaultPage(folder['@id'], copy.idsWithUid(asString(folder.default_page))[0]);
  });
}

async function takePage(site: Site, feed: Feed): Promise<void> {
  const { copy } = site;
  const { revision, as_of, view, reset } = feed;
  const isQuiet = feed.changed.length + feed.removed.length === 0;
  if (!reset && isQuiet && revision === copy.state.feed?.revision) return;
  // Only the site can tell which changed items the search parameters select.
  if (!reset && (isQuiet || Object.keys(site.settings.searchParams).length === 0)) {
    await applyChanges(site, feed);
  } else {
    await proveIdentity(site);
    await copy.write(() => copy.invalidateAll());
    const query = { ...selection(site), metadata_fields: DEXGATE_COLUMNS };
    await listEverything(site, query, (rows) =>
      copy.writeEach(rows, (row) => noteDefaultPage(site, row)),
    );
  }
  // The feed was asked first, so what has changed meanwhile is in the next one.
  await copy.saveState({
    feed: { revision, as_of, view },
    ...(reset && { resetAt: as_of }),
    ...((reset || feed.aliases_changed) && { aliasesAt: as_of }),
  });
}

/** Gives false for a site that has no such feed, as Plone has not. */
export async function followFeed(site: Site): Promise<boolean> {
  for (;;) {
    const feed = await readFeed(site);
    if (!feed) return false;
    await takePage(site, feed);
    if (!feed.has_more) return true;
  }
}

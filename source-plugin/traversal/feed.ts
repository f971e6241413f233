// Dexgate's `@changes`, which keeps a listing current without reading it again.
import { z } from 'zod';
import { hasStatus, SourceError } from '../source-error.ts';
import { DEXGATE_COLUMNS, type Entry, isContent, toEntry } from './entries.ts';
import { containerId } from './outline.ts';
import { isRestItem, type RestItem, type Site } from './site.ts';

const positionShape = z.object({ revision: z.int(), as_of: z.string(), view: z.string() });

/** How far a listing has come. `view` names the site and the viewer's rights in it. */
export type FeedPosition = z.infer<typeof positionShape>;

const answerShape = positionShape.extend({
  reset: z.boolean(),
  removed: z.array(z.string()),
  changed: z.array(z.custom<RestItem>(isRestItem)),
});

export type Feed = z.infer<typeof answerShape>;

/** Nothing for a site that has no such feed, as Plone has not. */
export async function readFeed(
  { client, settings }: Site,
  from: FeedPosition | undefined,
): Promise<Feed | undefined> {
  try {
    const position = from && { since: from.revision, as_of: from.as_of, view: from.view };
    const answer = await client.getJson(`${settings.baseUrl}/@changes`, {
      listing: 1,
      metadata_fields: DEXGATE_COLUMNS,
      ...position,
    });
    return answerShape.safeParse(answer).data;
  } catch (error) {
    if (
      hasStatus(error, 400, 401, 403, 404) ||
      (error instanceof SourceError && error.code === 'NOT_JSON')
    )
      return undefined;
    throw error;
  }
}

export function applyFeed(site: Site, entries: Entry[], { removed, changed }: Feed): Entry[] {
  const outdated = new Set<unknown>([...removed, ...changed.map(({ UID }) => UID)]);
  const defaultPages = new Map(changed.map((folder) => [folder['@id'], folder.default_page]));
  const kept = entries
    .filter(({ summary }) => !outdated.has(summary.UID))
    .map((entry) => {
      const folder = containerId(entry.summary['@id']);
      return defaultPages.has(folder)
        ? { ...entry, isDefaultPage: defaultPages.get(folder) === entry.summary.UID }
        : entry;
    });
  const fresh = changed
    .filter((item) => isContent(site, item))
    .map(({ default_page: _, ...item }) => toEntry(item));
  return [...kept, ...fresh].sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
}

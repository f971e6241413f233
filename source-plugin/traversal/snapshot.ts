// Brings the cache up to date with the site.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { digest } from '../nodes/digest.ts';
import type { Settings } from '../options.ts';
import { type Entry, listEntries } from './entries.ts';
import { applyFeed, type FeedPosition, readFeed } from './feed.ts';
import { ItemCache } from './item-cache.ts';
import { buildOutline, type Outline } from './outline.ts';
import { type Note, refresh, type Shapes } from './refresh.ts';
import { proveIdentity, type RestItem, type Site } from './site.ts';

/** Part of the cache's folder name, so that another format simply starts afresh. */
const CACHE_FORMAT = 1;

interface State extends Shapes {
  /** Only for Dexgate. */
  followed?: { position: FeedPosition; entries: Entry[] };
}

export interface Snapshot {
  outline: Outline;
  /** For the root and for every entry of the outline. */
  item(id: string): RestItem | undefined;
  /** Changes whenever the item's files may have. */
  versionOf(id: string): string;
  /** The summaries of items that are on the site but were skipped. */
  unreadable: RestItem[];
  /** The same for as long as the site's items and their order are. */
  digest(): string;
  close(): void;
}

/** A login's token changes from build to build while its user does not. */
function identityOf({ token, auth }: Settings): unknown {
  try {
    return JSON.parse(Buffer.from(token?.split('.')[1] ?? '', 'base64url').toString()).sub ?? token;
  } catch {
    return token ?? auth?.username;
  }
}

async function currentEntries(
  site: Site,
  cache: ItemCache<Note, State>,
  state: State,
): Promise<Entry[]> {
  const { followed } = state;
  // Asked before the listing, so that what changes meanwhile is in the next run's feed.
  const feed = site.settings.cache ? await readFeed(site, followed?.position) : undefined;
  if (!feed) {
    state.followed = undefined;
    return listEntries(site, false, cache);
  }
  const isQuiet = feed.changed.length + feed.removed.length === 0;
  // Only the site can tell which changed items the search parameters select.
  const canFollow =
    followed && !feed.reset && (isQuiet || Object.keys(site.settings.searchParams).length === 0);
  const entries = canFollow
    ? applyFeed(site, followed.entries, feed)
    : await listEntries(site, true, cache);
  if (canFollow) for (const item of feed.changed) cache.put(item['@id'], null);
  else state.generation = randomUUID();
  state.followed = {
    position: { revision: feed.revision, as_of: feed.as_of, view: feed.view },
    entries,
  };
  return entries;
}

export async function takeSnapshot(site: Site): Promise<Snapshot> {
  const { settings, root } = site;
  const { baseUrl, searchParams, expansions } = settings;
  const folder = settings.cache
    ? join(
        settings.cache,
        digest([CACHE_FORMAT, baseUrl, searchParams, expansions, identityOf(settings)]),
      )
    : mkdtempSync(join(tmpdir(), 'dexgate-source-'));
  const cache = new ItemCache<Note, State>(folder);
  const close = (inUse?: string[]): void => {
    cache.close(inUse);
    if (!settings.cache) rmSync(folder, { recursive: true, force: true });
  };
  try {
    await cache.load();
    const state: State = cache.state() ?? { generation: randomUUID(), epochs: {} };
    const { generation } = state;
    const entries = await currentEntries(site, cache, state);
    // Before any item is read, so that a run that is cut off can go on from here.
    cache.saveState(state);
    const failed = await refresh(site, {
      cache,
      entries,
      shapes: state,
      isDexgate: state.followed !== undefined,
      saveShapes: () => cache.saveState(state),
    });
    // A token that expired on the way would have made private items look deleted. Dexgate's feed
    // says whose view it gives, so after one only a failed read leaves any doubt.
    if (!state.followed || state.generation !== generation || failed.size > 0)
      await proveIdentity(site.client, settings);

    const present = entries.filter(({ summary }) => !failed.has(summary['@id']));
    const ids = present.map(({ summary }) => summary['@id']);
    const inUse = new Set(ids);
    for (const id of cache.ids()) if (!inUse.has(id)) cache.put(id, null);
    return {
      outline: buildOutline(root, present),
      item: (id) => (id === root['@id'] ? root : inUse.has(id) ? cache.item(id) : undefined),
      versionOf: (id) =>
        id === root['@id']
          ? digest(root)
          : `${cache.note(id)?.stamp} ${cache.note(id)?.unsettledSince}`,
      unreadable: entries
        .map(({ summary }) => summary)
        .filter((summary) => failed.get(summary['@id']) === 'unreadable'),
      digest: () =>
        digest([
          root,
          present.map(({ summary, isDefaultPage }) => [
            cache.note(summary['@id'])?.digest,
            isDefaultPage,
          ]),
        ]),
      close: () => close(ids),
    };
  } catch (error) {
    close();
    throw error;
  }
}

// Takes back what upstream has retracted or deleted, ahead of the rest of a sync, which may fail.
import { setImmediate } from 'node:timers/promises';
import { chunks } from '../../../source-plugin/traversal/read-ahead.ts';
import { EVERYTHING, INDEX, is } from '../../catalog/query.ts';
import type { Site } from '../../site/site.ts';
import type { Writer } from '../../site/writer.ts';
import type { Item } from '../../store/records.ts';
import { isStandIn } from '../stand-in.ts';
import { HIDDEN, isShownToVisitors } from './permissions.ts';
import { changedSince, putProgress, readProgress } from './progress.ts';
import { idIn, isPublic, pathIn, placeIn, type UpstreamView } from './upstream.ts';

/** The views that could be opened. */
export interface Learned {
  full?: UpstreamView;
  /** `closed` if upstream shows visitors nothing. */
  visitors?: UpstreamView | 'closed';
  /** Those whose listing got to its end. Only they can tell of an item that they never held. */
  listed: Set<UpstreamView>;
}

/** A stored item, with the id that it had upstream. */
export type Candidate = [item: Item, id: string];

async function* allStored({ store, catalog }: Site) {
  const matches = catalog.search({ query: EVERYTHING });
  for (const some of chunks(matches.first(matches.total), 200)) {
    await setImmediate();
    yield* some.flatMap((id) => store.item(id) ?? []);
  }
}

/** The stored items at these ids, or else all of them. */
export async function* storedAt(site: Site, view: UpstreamView, ids: string[] | undefined) {
  if (!ids)
    for await (const item of allStored(site))
      yield [item, idIn(view, item.path)] satisfies Candidate;
  for (const some of chunks(ids ?? [], 200)) {
    await setImmediate();
    for (const id of some) {
      const item = site.store.itemByPath(pathIn(view, id));
      if (item) yield [item, id] satisfies Candidate;
    }
  }
}

export function removeItem(writer: Writer, item: Item): void {
  const parent = writer.store.item(item.parent);
  if (parent?.defaultPage === item.uid) writer.put({ ...parent, defaultPage: undefined });
  writer.remove(item);
}

/** Gives the number of items that it removed. A folder that still holds any is only hidden. */
export async function withdraw(site: Site, learned: Learned): Promise<number> {
  const { store } = site;
  store.refresh();
  const progress = readProgress(store);
  const hidden = new Set<number>();
  const gone = new Map<number, string>();
  let isUnlogged = false;

  /** What a view that has no complete listing does not hold, it may just not have reached. */
  async function judgeBy(
    view: UpstreamView,
    from: typeof progress.full,
    judge: (one: Candidate) => void,
  ) {
    const ids = await changedSince(view, from);
    if (!ids && !learned.listed.has(view)) return;
    isUnlogged ||= !ids;
    for await (const one of storedAt(site, view, ids)) if (!isStandIn(store, one[0])) judge(one);
  }

  const { full, visitors } = learned;
  const hide = ([item]: Candidate): unknown => isShownToVisitors(item) && hidden.add(item.id);
  if (visitors === 'closed' && progress.visitors) {
    isUnlogged = true;
    for await (const item of allStored(site)) if (isShownToVisitors(item)) hidden.add(item.id);
  }
  if (typeof visitors === 'object' && visitors !== full)
    await judgeBy(visitors, progress.visitors, (one) => {
      if (one[0].parent !== null && !placeIn(visitors, one[0].uid, one[1])) hide(one);
    });
  if (full)
    await judgeBy(full, progress.full, (one) => {
      const [item, id] = one;
      const place = item.parent === null ? undefined : placeIn(full, item.uid, id);
      if (item.parent !== null && !place) gone.set(item.id, item.path);
      // With no word from the visitors' side, a new state may be one that hides it.
      const state = place && (full.copy.rows.get(place)?.summary.review_state ?? null);
      const isKnown = typeof visitors === 'object' && learned.listed.has(visitors);
      if (place && state !== item.state && !(isKnown && isPublic({ full, visitors }, place)))
        hide(one);
    });
  if (hidden.size + gone.size === 0) return 0;

  return site.writeInSteps(function* (writer) {
    // No change log names these items, so the next sync must look at all to bring any back.
    if (isUnlogged) putProgress(store, { ...progress, full: undefined, visitors: undefined });
    let removed = 0;
    const children = new Map<string, number[]>();
    for (const [id, path] of gone) {
      if (store.item(id)?.folderish)
        children.set(path, yield* writer.matching(is(INDEX.parent, path)));
      yield;
    }
    const deepestFirst = [...gone].sort(([, a], [, b]) => b.length - a.length);
    yield* writer.each(deepestFirst, ([id, path]) => {
      const item = store.item(id);
      if (!item || children.get(path)?.some((child) => store.item(child)))
        return void hidden.add(id);
      removeItem(writer, item);
      removed++;
    });
    yield* writer.each(hidden, (id) => {
      const item = store.item(id);
      if (item) writer.put({ ...item, permissions: HIDDEN });
    });
    return removed;
  });
}

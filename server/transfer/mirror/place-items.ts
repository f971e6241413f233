// Writes staged items into the store's tree, and touches only the folders that they change.
import type { Warn } from '../../../schema/errors.ts';
import { containerId } from '../../../source-plugin/copy/site-copy.ts';
import { isDexgate } from '../../../source-plugin/traversal/site.ts';
import { depthOf, INDEX, is } from '../../catalog/query.ts';
import { listedSpan } from '../../site/field-values.ts';
import { parentPath } from '../../site/paths.ts';
import type { Writer } from '../../site/writer.ts';
import type { Draft, Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { derivedUid, type PloneItem } from '../plone-item.ts';
import type { Spool } from '../spool.ts';
import { isStandIn, STAND_IN, standIn } from '../stand-in.ts';
import { toItem } from '../to-item.ts';
import { upstreamLinks } from './links.ts';
import type { SyncSummary } from './options.ts';
import { HIDDEN, PUBLIC } from './permissions.ts';
import type { StagedItem } from './stage.ts';
import { idIn, pathIn, type Upstream, uidIn } from './upstream.ts';
import { removeItem } from './withdraw.ts';

export interface Placing {
  upstream: Upstream;
  /** In the order of upstream's catalog. */
  items: Map<string, StagedItem>;
  spool: Spool<PloneItem>;
  /** The stored items that upstream no longer has. */
  gone: number[];
  /** Every id upstream whose item, children or order may have changed. */
  changed: string[];
  warn: Warn;
  onPlaced(count: number): void;
}

/** Plone's tools take about this many places in its root, which shows in a sort across folders. */
const PLONE_TOOLS = 25;

/** What upstream lists, we list, whatever its dates and our clock say. */
function spanFor(item: Draft, now: number): Draft['listed'] {
  const { from, until } = listedSpan(item);
  const isEarly = from !== undefined && now < from;
  const isLate = until !== undefined && until < now;
  if (!isEarly && !isLate) return undefined;
  return { from: isEarly ? undefined : from, until: isLate ? undefined : until };
}

export function* placeItems(writer: Writer, placing: Placing): Steps<Omit<SyncSummary, 'items'>> {
  const { store } = writer;
  const { upstream, items, spool } = placing;
  const { full } = upstream;
  const links = upstreamLinks(full, store.model.settings.scales);
  const tally = { created: 0, updated: 0, removed: 0 };
  const placed = new Set<string>();
  /** The stored items that have yet to move to their new place. */
  const leaving = new Set<number>();
  const newIds = new Map<string, number>();
  const moves: [from: string, uid: string][] = [];
  /** The folders to tidy at the end, by path, each with its id upstream where that is known. */
  const folders = new Map<string, string | undefined>();
  const touch = (path: string, id?: string): unknown => folders.set(path, id ?? folders.get(path));
  const orders = new Map<string, Map<string, number>>();

  const firstPositionIn = (folder: string): number =>
    folder === full.urls.rootId && !isDexgate(full) ? PLONE_TOOLS : 0;

  function positionOf(id: string): number | undefined {
    const folder = containerId(id);
    const order =
      orders.get(folder) ??
      new Map(
        full.copy.childrenOf(folder).map((child, at) => [child, firstPositionIn(folder) + at]),
      );
    orders.set(folder, order);
    return order.get(id);
  }

  /** A folder that upstream hides from the mirror gets a private one in its place. */
  function folderAt(id: string): Draft {
    place(id);
    const path = pathIn(full, id);
    const stored = store.itemByPath(path);
    if (stored && !leaving.has(stored.id)) return stored;
    const parent = folderAt(containerId(id));
    const made = standIn({ uid: derivedUid(path), path }, store.nextItemId(), parent, 0);
    writer.put({ ...made, permissions: HIDDEN }, { kept: {}, extras: { [STAND_IN]: true } });
    touch(path, id);
    touch(parent.path, containerId(id));
    return made;
  }

  function place(id: string): void {
    const staged = items.get(id);
    if (!staged || placed.has(id)) return;
    placed.add(id);
    const path = pathIn(full, id);
    const parent = path === '/' ? undefined : folderAt(containerId(id));
    const before = parent ? store.itemByUid(staged.uid) : store.itemByPath('/');
    const occupant = store.itemByPath(path);
    if (occupant && occupant.id !== before?.id && isStandIn(store, occupant))
      writer.remove(occupant);
    const stays = before?.path === path;
    const defaultPage = full.copy.defaultPageOf(id);
    const { item, annex } = toItem(
      spool.get(staged.record),
      {
        id: before?.id ?? newIds.get(id) ?? store.nextItemId(),
        uid: staged.uid,
        path,
        parent: parent?.id ?? null,
        position: stays ? before.position : (positionOf(id) ?? 0),
        hasChildren: full.copy.children.has(id),
        defaultPage: defaultPage && uidIn(full, defaultPage),
        before,
      },
      {
        model: store.model,
        links,
        annotation: {
          permissions: staged.isPublic ? PUBLIC : HIDDEN,
          translationGroup: full.copy.rows.get(id)?.translationGroup,
        },
        warn: placing.warn,
      },
    );
    if (staged.isPublic && parent) item.listed = spanFor(item, Date.now());
    if (writer.put(item, annex)) tally[before ? 'updated' : 'created']++;
    if (before) leaving.delete(before.id);
    if (before && !stays) {
      moves.push([before.path, item.uid]);
      touch(before.path);
      touch(parentPath(before.path));
    }
    if (parent && !stays) touch(parent.path, containerId(id));
    if (store.alias(path)) writer.removeAlias(path);
    placing.onPlaced(placed.size);
  }

  /** Gives a folder's children their parent and order, and removes a stand-in that has none. */
  function* tidy(path: string, id: string | undefined): Steps {
    const ids = yield* writer.matching(is(INDEX.parent, path));
    const stored = store.itemByPath(path);
    if (ids.length === 0) {
      if (!stored || !isStandIn(store, stored) || stored.parent === null) return;
      writer.remove(stored);
      touch(parentPath(path));
      return;
    }
    const children: Pick<Item, 'id' | 'path' | 'parent' | 'position'>[] = [];
    for (const childId of ids) {
      const { path = '', parent = null, position = 0 } = store.item(childId) ?? {};
      yield void children.push({ id: childId, path, parent, position });
    }
    const upstreamId = id ?? idIn(full, path);
    const folder = folderAt(upstreamId);
    const order = new Map<string, number>();
    for (const child of full.copy.childrenOf(upstreamId))
      yield void order.set(pathIn(full, child), order.size);
    const rankOf = (child: { path: string }): number => order.get(child.path) ?? order.size;
    children.sort((a, b) => rankOf(a) - rankOf(b) || (a.path < b.path ? -1 : 1));
    yield* writer.each(children.entries(), ([at, child]) => {
      const position = firstPositionIn(upstreamId) + at;
      const item =
        (child.parent !== folder.id || child.position !== position) && store.item(child.id);
      if (item) writer.put({ ...item, parent: folder.id, position });
    });
  }

  yield* writer.each(placing.gone, (id) => {
    const item = store.item(id);
    if (!item) return;
    removeItem(writer, item);
    touch(item.path);
    touch(parentPath(item.path));
    tally.removed++;
  });
  // Ids follow upstream's catalog, whose order unsorted results have.
  for (const [id, { uid }] of items) {
    const before = id === full.urls.rootId ? store.itemByPath('/') : store.itemByUid(uid);
    if (!before) newIds.set(id, store.nextItemId());
    else if (before.path !== pathIn(full, id)) leaving.add(before.id);
    yield;
  }
  yield* writer.each(items.keys(), place);

  for (const id of placing.changed) {
    const path = pathIn(full, id);
    const stored = store.itemByPath(path);
    if (stored?.folderish) touch(path, id);
    // It was withdrawn earlier in this sync, and may have left a stand-in empty.
    if (!stored && path !== '/') touch(parentPath(path), containerId(id));
    yield;
  }
  // Deepest first, since tidying a folder may add or remove a stand-in in the one above.
  while (folders.size > 0) {
    const depth = [...folders.keys()].reduce((most, path) => Math.max(most, depthOf(path)), 0);
    for (const [path, id] of [...folders].filter(([one]) => depthOf(one) === depth)) {
      yield* tidy(path, id);
      folders.delete(path);
    }
  }
  yield* writer.each(moves, ([from, uid]) => {
    if (!store.itemByPath(from)) writer.putAlias(from, uid);
  });
  return tally;
}

// What a client must change in its own listing of the site to make it current.
import { createHash } from 'node:crypto';
import { formatMoment } from '../../../schema/dates.ts';
import { VIEW } from '../../../schema/permissions.ts';
import { allowedIndex, INDEX } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import type { Site } from '../site.ts';
import { changesSince } from './changes.ts';

export interface ListingPosition {
  revision: number;
  asOf: string;
  /** Names the store and the viewer's rights in it. */
  view: string;
}

export interface ListingChanges extends ListingPosition {
  /** The changes cannot be told, so the client must list the site again. */
  reset: boolean;
  removed: string[];
  /** With the items that link to a changed one, since those show parts of it. */
  changed: Item[];
  aliasesChanged: boolean;
  /** Only for a client that takes the changes in pages: it must ask again at once. */
  hasMore: boolean;
}

/** A passing date is no write, so it is not in the log. These were or are listed for the viewer. */
function withPassedDate({ catalog, store }: Site, gate: Gate, since: number): string[] | undefined {
  const within = (index: string) => ({ index, range: { gte: since, lte: gate.now } });
  const viewable = { index: allowedIndex(VIEW), anyOf: gate.principals };
  const crossed = catalog.search({
    query: { and: [viewable, { or: [within(INDEX.listedFrom), within(INDEX.listedUntil)] }] },
  });
  if (crossed.total > gate.limits.first) return undefined;
  return crossed.first(crossed.total).flatMap((id) => store.item(id)?.uid ?? []);
}

/** Visitors cannot list aliases, so they are not told. */
function haveAliasesChanged(gate: Gate, since: number, until: number): boolean {
  if (gate.viewer.userId === null) return false;
  for (const { value } of gate.store.tables.changes.getRange({ start: since + 1, end: until + 1 }))
    if (value.kind === 'alias') return true;
  return false;
}

export function listingChanges(
  site: Site,
  gate: Gate,
  from: Partial<ListingPosition>,
  isPaged: boolean,
): ListingChanges {
  const { store } = gate;
  const identity = [store.lineage?.id, gate.principals.toSorted()];
  const view = createHash('sha256')
    .update(JSON.stringify(identity))
    .digest('base64url')
    .slice(0, 22);
  const reset = {
    revision: store.revision,
    asOf: formatMoment(gate.now),
    view,
    reset: true,
    removed: [],
    changed: [],
    aliasesChanged: true,
    hasMore: false,
  };
  const since = Date.parse(from.asOf ?? '');
  if (
    from.view !== view ||
    from.revision === undefined ||
    from.revision > store.revision ||
    from.revision < store.logStart ||
    !(since <= gate.now)
  )
    return reset;

  const { changes, hasMore, revision } = changesSince(gate, from.revision, gate.limits.first);
  const passed = withPassedDate(site, gate, since);
  if ((hasMore && !isPaged) || !passed || changes.some(({ kind }) => kind === 'model'))
    return reset;
  const uids = [...new Set([...changes.flatMap(({ uid }) => uid ?? []), ...passed])];
  const matches = gate.search({
    query: { or: [{ index: INDEX.uid, anyOf: uids }, gate.linkingTo(uids)] },
  });
  if (matches.total > 5 * gate.limits.first) return reset;
  const changed = gate.page(matches, { count: matches.total });
  const present = new Set(changed.map(({ uid }) => uid));
  const removed = uids.filter((uid) => !present.has(uid));
  const aliasesChanged = haveAliasesChanged(gate, from.revision, revision);
  return { ...reset, reset: false, revision, hasMore, changed, removed, aliasesChanged };
}

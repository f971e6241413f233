// The change log as one viewer may read it.
import { badInput, DexgateError } from '../../../schema/errors.ts';
import { SEE_INACTIVE } from '../../../schema/permissions.ts';
import type { Change, Presence } from '../../store/records.ts';
import type { Gate } from '../gate.ts';

/** Kinds are the viewer's own: to a visitor, publishing creates an item and retracting removes it. */
export interface SeenChange {
  revision: number;
  at: string;
  kind: 'created' | 'modified' | 'moved' | 'removed' | 'model';
  uid?: string;
  portalType?: string;
  path?: string;
  previousPath?: string;
  transition?: string;
}

export interface ChangePage {
  changes: SeenChange[];
  /** Where to go on from. */
  revision: number;
  hasMore: boolean;
}

/** So that a long run of hidden changes cannot make one request slow. */
const MAX_SCANNED = 10_000;

function see(gate: Gate, revision: number, change: Change): SeenChange | undefined {
  const { at } = change;
  if (change.kind !== 'content')
    return change.kind === 'model' ? { revision, at, kind: 'model' } : undefined;
  const { uid, portalType, transition } = change;
  const current = gate.store.itemByUid(uid);
  const visible = (side: Presence | undefined, until: number): Presence | undefined => {
    if (!side || !gate.isAmong(side.readers)) return undefined;
    const listed = (side.from ?? -Infinity) <= until && Date.parse(at) <= (side.until ?? Infinity);
    return listed || (current ? gate.can(SEE_INACTIVE, current) : gate.canOnSite(SEE_INACTIVE))
      ? side
      : undefined;
  };
  // An embargo that has ended since no longer hides the change.
  const [before, after] = [visible(change.before, Date.parse(at)), visible(change.after, gate.now)];
  if (!after)
    return before && { revision, at, kind: 'removed', uid, portalType, path: before.path };
  if (!current || !gate.isAmong(current.readers) || !gate.isListed(current)) return undefined;
  const moved = before && before.path !== after.path;
  const kind = moved ? 'moved' : before ? 'modified' : 'created';
  return {
    revision,
    at,
    kind,
    uid,
    portalType,
    path: after.path,
    previousPath: moved ? before.path : undefined,
    transition,
  };
}

/** Without `since`, no changes but the revision to start from. */
export function changesSince(gate: Gate, since: number | undefined, count: number): ChangePage {
  const latest = gate.store.revision;
  let revision = since ?? latest;
  if (revision < 0 || revision > latest)
    throw badInput(
      `This site's revisions run from 0 to ${latest}, so ${since} is from another site. Read it all again.`,
    );
  if (revision < gate.store.logStart)
    throw new DexgateError(
      'RESYNC',
      `The log was packed up to revision ${gate.store.logStart}. Read the whole site again, and go on from ${latest}.`,
    );
  if (count < 1 || count > gate.limits.first)
    throw badInput(`Ask for 1 to ${gate.limits.first} changes at a time (limits.first).`);
  const changes: SeenChange[] = [];
  for (const { key, value } of gate.store.tables.changes.getRange({
    start: revision + 1,
    end: latest + 1,
    limit: MAX_SCANNED,
  })) {
    const seen = see(gate, key, value);
    revision = key;
    if (seen && changes.push(seen) >= count) break;
  }
  return { changes, revision, hasMore: revision < latest };
}

/** A follower's own place in the log is gone: anything may have changed. */
export interface Resync extends Omit<SeenChange, 'kind'> {
  kind: 'resync';
}

/** For followers, which cannot be answered with an error. */
export function changesToFollow(
  gate: Gate,
  since: number,
  count: number,
): { changes: (SeenChange | Resync)[]; revision: number } {
  const { logStart, revision } = gate.store;
  return since < logStart
    ? { changes: [{ kind: 'resync', revision, at: new Date().toISOString() }], revision }
    : changesSince(gate, since, count);
}

// The aliases that one viewer may know of, for a frontend or a host that redirects by itself.
import { boundedKey } from '../../store/keys.ts';
import type { Alias, Item } from '../../store/records.ts';
import type { Steps } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { ancestorPaths } from '../paths.ts';

export interface ListedRedirect {
  from: string;
  /** An item's path, or another site's URL. */
  to: string;
  content: Item | null;
}

const CHUNK = 200;

/** An old path spells out the folders that the item lay in. */
function namesHiddenFolder(gate: Gate, from: string, to: string): boolean {
  const { store } = gate;
  return ancestorPaths(from.replace(/\?.*/s, '')).some((path) => {
    if (path === '/' || to.startsWith(`${path}/`)) return false;
    const moved = store.alias(path);
    const folder = store.itemByPath(path) ?? (moved && store.itemByUid(moved.target));
    return folder !== undefined && !gate.isAmong(folder.readers);
  });
}

function shown(gate: Gate, { path: from, target, url }: Alias): ListedRedirect | undefined {
  const isVisible = (item: Item | undefined): item is Item =>
    item !== undefined && gate.isAmong(item.readers);
  const item = gate.store.itemByUid(target);
  // An item that has since been given the old path is shown there, and not redirected.
  if (!isVisible(item) || !gate.isListed(item) || isVisible(gate.store.itemByPath(from)))
    return undefined;
  const to = url ?? item.path;
  return namesHiddenFolder(gate, from, to) ? undefined : { from, to, content: url ? null : item };
}

/** By old path. `undefined` stands for each that is left out, so that the reader may pause there. */
function* walk(gate: Gate, after?: string): Generator<ListedRedirect | undefined> {
  for (let last = after; ; ) {
    // In chunks, since no cursor of the database may stay open over a pause.
    const range = last === undefined ? {} : { start: boundedKey(last), exclusiveStart: true };
    const chunk = [...gate.store.tables.aliases.getRange({ ...range, limit: CHUNK })];
    for (const { value } of chunk) {
      gate.budget?.work(1);
      yield shown(gate, value);
      last = value.path;
    }
    if (chunk.length < CHUNK) return;
  }
}

/** Up to `count` of those whose old path comes after `after`, which need not exist any more. */
export function* listRedirects(gate: Gate, count: number, after?: string): Steps<ListedRedirect[]> {
  const found: ListedRedirect[] = [];
  for (const redirect of walk(gate, after)) {
    if (redirect && found.push(redirect) >= count) break;
    yield;
  }
  gate.spend(found.length);
  return found;
}

export function* countRedirects(gate: Gate): Steps<number> {
  let count = 0;
  for (const redirect of walk(gate)) {
    if (redirect) count++;
    yield;
  }
  return count;
}

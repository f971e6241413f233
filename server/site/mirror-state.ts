import { DexgateError, forbidden } from '../../schema/errors.ts';
import { isObject, own, textOf } from '../../schema/json.ts';
import type { Store } from '../store/store.ts';

export interface MirrorState {
  url: string;
  /** When the latest sync that succeeded began. None until the first one has written everything. */
  syncedAt: string | undefined;
}

/** None for a site of its own. */
export function mirrorOf(store: Store): MirrorState | undefined {
  const state = store.tables.meta.get('mirror');
  return isObject(state) ? { url: String(state.url), syncedAt: textOf(state.syncedAt) } : undefined;
}

export function requireOwnContent(store: Store): void {
  if (mirrorOf(store))
    throw forbidden('This site is a mirror, so it is read-only. Make the change upstream.');
}

export const firstSyncUnderWay = (): DexgateError =>
  new DexgateError(
    'UNAVAILABLE',
    'This mirror has not finished its first sync. /@health shows how far it has got.',
    { headers: { 'Retry-After': '10' } },
  );

const checkedAt = new WeakMap<Store, number>();

/** A first sync writes in parts, and a client must not take one of them for the site. */
export function requireWholeSite(store: Store): void {
  // Every request asks, so the answer is kept until the store changes.
  if (checkedAt.get(store) === store.view.clock) return;
  const state = mirrorOf(store);
  if (state && !state.syncedAt) throw firstSyncUnderWay();
  checkedAt.set(store, store.view.clock);
}

export const HIDDEN_FOLDERS = 'hiddenFolders';

/** Where upstream has a folder that it hides from the mirror, but that a criterion names. */
export function hiddenFolderPath(store: Store, uid: string): string | undefined {
  const paths = store.tables.meta.get(HIDDEN_FOLDERS);
  return isObject(paths) ? textOf(own(paths, uid)) : undefined;
}

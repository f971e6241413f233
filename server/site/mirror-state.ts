import { forbidden } from '../../schema/errors.ts';
import { isObject } from '../../schema/json.ts';
import type { Store } from '../store/store.ts';

export interface MirrorState {
  url: string;
  /** When the latest sync that succeeded began. */
  syncedAt: string;
  /** Of all that upstream gave, to tell when a sync has nothing to write. */
  digest: string;
}

/** None for a site of its own. */
export function mirrorOf(store: Store): MirrorState | undefined {
  const state = store.tables.meta.get('mirror');
  return isObject(state)
    ? { url: String(state.url), syncedAt: String(state.syncedAt), digest: String(state.digest) }
    : undefined;
}

export function requireOwnContent(store: Store): void {
  if (mirrorOf(store))
    throw forbidden('This site is a mirror, so it is read-only. Make the change upstream.');
}

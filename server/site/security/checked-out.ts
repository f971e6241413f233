// A working copy's UID is its original's with a prefix. So the original's record never changes, and
// the two still belong together after a move, an export or a mirror's sync.
import type { Draft, Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';

const PREFIX = 'working-copy-';

export const workingCopyUid = (original: Draft): string => PREFIX + original.uid;

/** With no check of who may see it. */
export const storedCopyOf = (store: Store, original: Draft): Item | undefined =>
  store.itemByUid(workingCopyUid(original));

/** With no check of who may see it. A copy whose original is deleted becomes an ordinary item. */
export const storedOriginalOf = (store: Store, copy: Draft): Item | undefined =>
  copy.uid.startsWith(PREFIX) ? store.itemByUid(copy.uid.slice(PREFIX.length)) : undefined;

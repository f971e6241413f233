// What every edit must pass beside its own permission, whichever protocol or add-on makes it.
import { DexgateError, forbidden } from '../../../schema/errors.ts';
import type { Draft, Item, Lock } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { requireOwnContent } from '../mirror-state.ts';
import { storedCopyOf } from './checked-out.ts';
import type { Viewer } from './viewer.ts';

export function requireWriter({ readOnly }: Viewer): void {
  if (readOnly) throw forbidden('This token is read-only.');
}

export function lockOf(gate: Gate, { id }: Item): Lock | undefined {
  const lock = gate.store.tables.locks.get(id);
  return lock && gate.now < lock.at + lock.seconds * 1000 ? lock : undefined;
}

/** A lock does not stand in the way of a transition or of sharing, which may be urgent. */
const disturbsEditor = (before: Item, after: Draft | undefined): boolean =>
  !after ||
  after.path !== before.path ||
  after.layout !== before.layout ||
  after.version?.number !== before.version?.number;

/** One transaction's rules. The writer asks them before each change, so no operation can forget. */
export class WriteRules {
  readonly #gate: Gate;
  /** The items whose lock token the client has shown. */
  readonly #unlocked = new Set<number>();
  #ignoresLocks = false;

  constructor(gate: Gate) {
    this.#gate = gate;
  }

  /** Without `before`, the change is to no stored item. Without `after`, the item is removed. */
  check(before?: Item, after?: Draft): void {
    const { store } = this.#gate;
    // A mirror still has accounts of its own, for those who preview its drafts.
    requireOwnContent(store);
    if (!before) return;
    if (disturbsEditor(before, after)) this.requireUnlocked(before);
    if (after && after.version?.number !== before.version?.number) this.#requireNoCopy(before);
    // The order of a folder's children belongs to the folder.
    const isReordered = after?.parent === before.parent && after.position !== before.position;
    const folder = isReordered && store.item(before.parent);
    if (folder) this.requireUnlocked(folder);
  }

  /** A client that knows of locks sends a token, if only an empty one. Otherwise the holder passes. */
  requireUnlocked(item: Item, token?: string): void {
    const gate = this.#gate;
    const lock = !this.#ignoresLocks && !this.#unlocked.has(item.id) && lockOf(gate, item);
    if (!lock || (token === undefined && lock.userId === gate.viewer.userId)) return;
    if (token === lock.token) return void this.#unlocked.add(item.id);
    const message = gate.isAmong(item.readers)
      ? `${item.path} is locked by ${lock.userId}, who is editing it.`
      : 'This would change an item that you cannot see, and that someone is editing.';
    throw token === undefined
      ? new DexgateError('FORBIDDEN', message, { status: 423, ploneType: 'ResourceLockedError' })
      : forbidden(message);
  }

  /** For subscribers, which are part of a write that has been allowed. */
  ignoringLocks<T>(work: () => T): T {
    const was = this.#ignoresLocks;
    this.#ignoresLocks = true;
    try {
      return work();
    } finally {
      this.#ignoresLocks = was;
    }
  }

  /** A check-in would undo the change. */
  #requireNoCopy(item: Item): void {
    if (this.#ignoresLocks || !storedCopyOf(this.#gate.store, item)) return;
    const subject = this.#gate.isAmong(item.readers) ? item.path : 'An item that you cannot see';
    throw forbidden(
      `${subject} has a working copy. Edit that, or check it in or discard it first.`,
    );
  }
}

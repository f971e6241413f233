// A lock tells other editors that an item is being edited, and keeps their edits out meanwhile.
import { randomUUID } from 'node:crypto';
import { badInput } from '../../../schema/errors.ts';
import { MANAGE_PORTAL, MODIFY } from '../../../schema/permissions.ts';
import type { Item, Lock } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { lockOf } from '../security/write-rules.ts';

export const isLockable = (gate: Gate, item: Item): boolean =>
  gate.typeOf(item).behaviors.has('plone.locking');

function change({ gate }: Edit, item: Item, next: (lock?: Lock) => Lock | undefined): void {
  gate.require(MODIFY, item);
  const before = lockOf(gate, item);
  const after = isLockable(gate, item) ? next(before) : before;
  if (after === before) return;
  if (after) gate.store.tables.locks.putSync(item.id, after);
  else gate.store.tables.locks.removeSync(item.id);
  gate.store.log({ kind: 'lock', uid: item.uid });
}

/** An item that is locked already stays as it is. */
export const lockContent = (edit: Edit, item: Item, seconds = 600, stealable = true): void =>
  change(
    edit,
    item,
    (lock) =>
      lock ?? {
        token: randomUUID(),
        userId: edit.userId ?? '',
        at: Date.now(),
        seconds,
        stealable,
      },
  );

export const refreshLock = (edit: Edit, item: Item): void =>
  change(edit, item, (lock) => lock && { ...lock, at: Date.now() });

/** Another's lock takes force, and a Manager if it is not stealable. */
export const unlockContent = (edit: Edit, item: Item, force = false): void =>
  change(edit, item, (lock) => {
    const yields = force && (lock?.stealable || edit.gate.can(MANAGE_PORTAL, item));
    return yields || lock?.userId === edit.userId ? undefined : lock;
  });

/** Takes a lock or renews one's own, and says why if it cannot. Plone's endpoint says nothing. */
export function takeLock(edit: Edit, item: Item, seconds: number, stealable: boolean): void {
  change(edit, item, (lock) => {
    edit.context.rules.requireUnlocked(item);
    const token = lock?.token ?? randomUUID();
    return { token, userId: edit.userId ?? '', at: Date.now(), seconds, stealable };
  });
  if (!isLockable(edit.gate, item))
    throw badInput(`${item.path} cannot be locked: its type lacks the behavior plone.locking.`);
}

/** Like `unlockContent`, but it says so if the lock stays. */
export function releaseLock(edit: Edit, item: Item, force: boolean): void {
  unlockContent(edit, item, force);
  edit.context.rules.requireUnlocked(item);
}

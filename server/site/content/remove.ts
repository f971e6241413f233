import { forbidden } from '../../../schema/errors.ts';
import { DELETE } from '../../../schema/permissions.ts';
import { below, INDEX, is } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import type { Gate } from '../gate.ts';

/** A folder must not name a default page that has left it. */
export function leaveFolder({ writer }: Edit, item: Item): void {
  const folder = writer.store.item(item.parent);
  if (folder?.defaultPage === item.uid) writer.put({ ...folder, defaultPage: undefined });
}

/** With everything inside it. Relations to it then read as empty, and its aliases go. */
export function* removeContent(edit: Edit, item: Item): Steps {
  edit.gate.require(DELETE, item);
  if (item.parent === null) throw forbidden('The site root cannot be deleted.');
  yield* removeTree(edit, item);
}

/** For an operation that has checked its own permission. */
export function* removeTree(edit: Edit, item: Item): Steps {
  const { writer } = edit;
  leaveFolder(edit, item);
  const removed: Item[] = [];
  yield* writer.visit({ or: [is(INDEX.uid, item.uid), below(item.path)] }, (gone) => {
    writer.remove(gone);
    if (edit.context.subscribers.length > 0) removed.push(gone);
  });
  for (const gone of removed) {
    edit.emit('removed', gone.portalType, () => ({ item: infoOf(gone) }));
    yield;
  }
}

export interface DeletionPreview {
  /** How many visible items lie inside it. */
  inside: number;
  /** Visible items elsewhere that link to it, or to something inside it. */
  linkedFrom: Item[];
}

/** `together` are deleted with it, so their links do not count. */
export function* previewDeletion(
  gate: Gate,
  item: Item,
  together: Item[] = [item],
): Steps<DeletionPreview> {
  const inside = yield* gate.uidsOf({ query: below(item.path) });
  const doomed = together.flatMap(({ uid, path }) => [is(INDEX.uid, uid), below(path)]);
  const linking = gate.linkingTo([item.uid, ...inside]);
  const linkedFrom: Item[] = [];
  const matches = gate.search({ query: { and: [linking, { not: { or: doomed } }] } });
  for (const source of gate.each(matches)) {
    linkedFrom.push(source);
    yield;
  }
  return { inside: inside.length, linkedFrom };
}

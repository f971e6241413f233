import { DexgateError, refuseFaults } from '../../../schema/errors.ts';
import { type JsonObject, own, textOf } from '../../../schema/json.ts';
import { MODIFY } from '../../../schema/permissions.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import { storedValue } from '../field-values.ts';

import { same } from '../writer.ts';
import { archive } from './history.ts';
import { acceptFields } from './input.ts';
import { renameContent } from './move.ts';
import { nameFault } from './names.ts';

export interface Update {
  /** Only these change. `null` clears one. */
  fields: JsonObject;
  shortName?: string;
  layout?: string;
  lockToken?: string;
}

/** Tells one state of one item from all others, also from a later item at the same path. */
export const revisionOf = ({ id, revision }: Item): string => `${id}.${revision}`;

/** `expected` are the revisions that the client would accept; none given, any will do. */
export function requireCurrent(item: Item, expected: readonly string[] | undefined): Item {
  if (!expected || expected.includes(revisionOf(item))) return item;
  throw new DexgateError(
    'STALE',
    `${item.path} has changed since it was read. Read it again, then repeat the edit.`,
  );
}

/** Stores accepted values as a new version, if any of them is new. */
export function saveFields(edit: Edit, item: Item, accepted: JsonObject, comment: string): Item {
  const { writer, gate } = edit;
  const type = gate.model.type(item.portalType);
  const annex = writer.store.annex(item.id);
  const changed = [...type.fields.values()]
    .filter(
      (field) =>
        Object.hasOwn(accepted, field.name) &&
        !same(storedValue(item, field), own(accepted, field.name)),
    )
    .map((field) => field.name);
  if (changed.length === 0) return item;

  const version = archive(writer.store, item, edit.userId, comment);
  const kept = Object.fromEntries(
    Object.entries(annex.kept).filter(([name]) => !changed.includes(name)),
  );

  writer.put(
    { ...item, fields: { ...item.fields, ...accepted }, modified: version.at, version },
    { ...annex, kept },
  );
  edit.emit('modified', item.portalType, () => ({ item: infoOf(edit.current(item)), changed }));
  return edit.current(item);
}

export function* updateContent(
  edit: Edit,
  item: Item,
  { fields: input, shortName, layout, lockToken }: Update,
): Steps<Item> {
  const { gate, writer } = edit;
  gate.require(MODIFY, item);
  edit.context.rules.requireUnlocked(item, lockToken);
  // The note belongs to the version, not to the item.
  const { changeNote, ...others } = input;
  const { fields, faults } = acceptFields(edit, item, others, false);
  const folder = writer.store.item(item.parent);
  const newName = shortName !== item.shortName ? shortName : undefined;
  const badName = folder && newName !== undefined && nameFault(writer.store, folder, newName);
  if (badName) faults.push({ field: 'id', message: badName });
  const { defaultView } = gate.typeOf(item);
  const newLayout = layout !== (item.layout ?? defaultView) ? layout : undefined;
  if (newLayout !== undefined && !/^[\w@.-]{1,100}$/.test(newLayout))
    faults.push({ field: 'layout', message: 'Expected the name of a view.' });
  refuseFaults(faults);

  if (newLayout !== undefined) writer.put({ ...item, layout: newLayout });
  const saved = saveFields(edit, edit.current(item), fields, textOf(changeNote) ?? '');
  return newName === undefined ? saved : yield* renameContent(edit, saved, newName);
}

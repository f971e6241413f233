// A working copy lets editors change a published item in private, as plone.app.iterate does.
import type { ContentType, TypeField } from '../../../schema/content-type.ts';
import { badInput, DexgateError, unauthorized } from '../../../schema/errors.ts';
import { values } from '../../../schema/fields/index.ts';
import { type Json, type JsonObject, own } from '../../../schema/json.ts';
import { MODIFY, VIEW } from '../../../schema/permissions.ts';
import { below } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import { type Edit, infoOf, type Steps } from '../edit.ts';
import { storedValue } from '../field-values.ts';
import type { Gate } from '../gate.ts';
import { rolesWith } from '../security/access.ts';
import { storedCopyOf, storedOriginalOf, workingCopyUid } from '../security/checked-out.ts';
import { same } from '../writer.ts';
import { isEmpty } from './accept-value.ts';
import { newItem } from './create.ts';
import { firstActor } from './history.ts';
import { mayWrite } from './input.ts';
import { relocate } from './move.ts';
import { copyName } from './names.ts';
import { removeTree } from './remove.ts';
import { saveFields } from './update.ts';

export interface CheckOut {
  original: Item;
  copy: Item;
  /** The id of the user who made the copy. */
  by: string;
}

/** The pair that the item is one of, for a viewer who sees both and may edit one. */
export function checkOutOf(gate: Gate, item: Item): CheckOut | undefined {
  if (gate.viewer.userId === null) return undefined;
  const original = storedOriginalOf(gate.store, item) ?? item;
  const copy = storedCopyOf(gate.store, original);
  if (!copy || ![original, copy].every(({ readers }) => gate.isAmong(readers))) return undefined;
  if (!gate.can(MODIFY, copy) && !gate.can(MODIFY, original)) return undefined;
  return { original, copy, by: firstActor(gate.store, copy) ?? '' };
}

export const mayCheckOut = (gate: Gate, item: Item): boolean =>
  gate.can(MODIFY, item) && !storedCopyOf(gate.store, item) && !storedOriginalOf(gate.store, item);

const TEAM = ['Site Administrator', 'Editor', 'Contributor', 'Reviewer', 'Reader'];

/** Whatever its state, no visitor sees it, and nobody but its owner who does not see the original. */
function rolesThatSee({ store }: Gate, original: Item): string[] {
  const roles = rolesWith(store, VIEW, original);
  return ['Owner', ...TEAM.filter((role) => roles.includes('Anonymous') || roles.includes(role))];
}

/** A second site root or language folder would be taken for one, so their copies are pages. */
function typeOfCopy(gate: Gate, original: Item): ContentType {
  if (original.parent !== null && original.portalType !== 'LRF') return gate.typeOf(original);
  const page = gate.model.types.get('Document');
  if (!page) throw badInput(`A working copy of ${original.path} needs the type Document.`);
  return page;
}

const isCopied = ({ name, kind, core }: TypeField, other: ContentType): boolean =>
  !(core && name === 'id') && name !== 'changeNote' && other.fields.get(name)?.kind === kind;

/** The copy lies beside the original, or inside it if that is the site root. Children are not copied. */
export function checkOut(edit: Edit, original: Item): Item {
  const { gate, writer, context } = edit;
  gate.require(MODIFY, original);
  if (!mayCheckOut(gate, original))
    throw new DexgateError('FORBIDDEN', `${original.path} has a working copy already, or is one.`, {
      ploneType: 'Not authorized',
    });
  context.rules.requireUnlocked(original);
  const folder = writer.store.item(original.parent) ?? original;
  const type = typeOfCopy(gate, original);
  const name = copyName(writer.store, folder, `working_copy_of_${original.shortName.slice(-200)}`);
  const { item, annex } = newItem(edit, folder, type, name, writer.nextPosition(folder));
  // The editor owns the copy, and owners see everything.
  const readable = [...gate.typeOf(original).fields.values()].filter(
    (field) => isCopied(field, type) && gate.canRead(original, field),
  );
  const owners = Object.keys(item.localRoles).map((id): [string, string[]] => [
    id,
    [...new Set([...(own(original.localRoles, id) ?? []), 'Owner'])],
  ]);
  writer.removeAlias(item.path);
  writer.put(
    {
      ...item,
      uid: workingCopyUid(original),
      folderish: original.folderish,
      layout: type === gate.typeOf(original) ? original.layout : undefined,
      localRoles: { ...original.localRoles, ...Object.fromEntries(owners) },
      blocksLocalRoles: original.blocksLocalRoles,
      permissions: {
        ...original.permissions,
        [VIEW]: { roles: rolesThatSee(gate, original), acquire: false },
      },
      fields: Object.fromEntries(
        readable.map((field) => [field.name, storedValue(original, field)]),
      ),
    },
    annex,
  );
  edit.emit('created', item.portalType, () => ({ item: infoOf(edit.current(item)) }));
  return edit.current(item);
}

function requireCheckOut({ gate }: Edit, item: Item): CheckOut {
  const pair = checkOutOf(gate, item);
  if (pair) return pair;
  gate.require(MODIFY, item);
  throw badInput(`${item.path} has no working copy that you can see, and is none.`);
}

/** The values in which the copy differs. A link to the copy becomes one to the original. */
function changesIn(edit: Edit, { original, copy }: CheckOut): JsonObject {
  const changes: [string, Json][] = [];
  const type = edit.gate.typeOf(original);
  for (const field of edit.gate.typeOf(copy).fields.values()) {
    if (!Object.hasOwn(copy.fields, field.name) || field.name === 'changeNote') continue;
    const value = values.mapUrls(storedValue(copy, field), field, (url) =>
      url.replace(copy.uid, original.uid),
    );
    const target = isCopied(field, type) ? type.fields.get(field.name) : undefined;
    if (same(target ? storedValue(original, target) : (field.default ?? null), value)) continue;
    if (!target && !isEmpty(value) && field.name !== 'id')
      throw badInput(`${original.path} has no field ${field.name}. Clear it in the working copy.`);
    if (target && !mayWrite(edit, original, target)) throw unauthorized();
    if (target) changes.push([field.name, value]);
  }
  return Object.fromEntries(changes);
}

/** The copy's values become the original's next version, and what was added inside it moves there. */
export function* checkIn(edit: Edit, item: Item, comment = 'Working copy checked in'): Steps<Item> {
  const { gate, writer } = edit;
  const pair = requireCheckOut(edit, item);
  const { original, copy } = pair;
  gate.require(MODIFY, original);
  const changes = changesIn(edit, pair);
  for (const child of writer.items(below(copy.path, 1))) {
    const name = copyName(writer.store, original, child.shortName);
    yield* relocate(edit, child, original, name, writer.nextPosition(original));
  }
  yield* removeTree(edit, edit.current(copy));
  if (copy.portalType === original.portalType && copy.layout !== original.layout)
    writer.put({ ...edit.current(original), layout: copy.layout });
  return saveFields(edit, edit.current(original), changes, comment);
}

/** With what was added inside it. */
export function* discardWorkingCopy(edit: Edit, item: Item): Steps<Item> {
  const { original, copy } = requireCheckOut(edit, item);
  yield* removeTree(edit, copy);
  return edit.current(original);
}

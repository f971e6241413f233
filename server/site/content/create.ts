import type { ContentType } from '../../../schema/content-type.ts';
import { forbidden, overLimit, refuseFaults, unauthorized } from '../../../schema/errors.ts';
import { isStoredFile } from '../../../schema/fields/file.ts';
import { type JsonObject, MAX_NESTING, textOf } from '../../../schema/json.ts';
import { ADD, MANAGE_PORTAL } from '../../../schema/permissions.ts';
import { depthOf } from '../../catalog/query.ts';
import type { Annex, Draft, Item } from '../../store/records.ts';
import { type Edit, infoOf } from '../edit.ts';
import { currentMoment } from '../moments.ts';
import { childPath } from '../paths.ts';
import { addableTypes, allowedTypes } from '../types/addable.ts';
import { initialValues } from './initial-values.ts';
import { acceptFields } from './input.ts';
import { chooseName, nameFault, newUid } from './names.ts';

export interface NewContent {
  portalType: string;
  fields: JsonObject;
  shortName?: string;
  /** Only a Manager may choose it. */
  uid?: string;
}

/** Leaves room in a URL for `++api++`, `@@images`, a field and a scale. */
const MAX_DEPTH = MAX_NESTING - 10;

export function requireDepth(path: string): void {
  if (depthOf(path) > MAX_DEPTH)
    throw overLimit(`Items may nest ${MAX_DEPTH} levels deep at most.`);
}

export function requireAddable({ gate }: Edit, folder: Item, portalType: string): ContentType {
  gate.require(ADD, folder);
  const type = gate.model.types.get(portalType);
  if (!type)
    throw forbidden(
      `Invalid '@type' parameter. No content type with the name '${portalType}' found`,
    );
  if (!allowedTypes(gate, folder).includes(type))
    throw forbidden(`Disallowed subobject type: ${portalType}`);
  if (!addableTypes(gate, folder).includes(type)) throw unauthorized();
  return type;
}

/** What every new item, made or copied, starts with: the editor owns it and its workflow begins. */
export function newItem(
  edit: Edit,
  folder: Draft,
  type: ContentType,
  shortName: string,
  position: number,
): { item: Draft; annex: Annex } {
  const { userId, gate, writer } = edit;
  const workflow = gate.model.workflowFor(type.portalType);
  const now = currentMoment();
  const item: Draft = {
    id: writer.store.nextItemId(),
    uid: newUid(),
    parent: folder.id,
    shortName,
    path: childPath(folder.path, shortName),
    position,
    portalType: type.portalType,
    folderish: type.folderish,
    created: now,
    modified: now,
    // A type bound to a workflow that we lack must not start out as public as its folder.
    state: workflow?.initialState ?? (gate.model.hasWorkflow(type.portalType) ? 'private' : null),
    workflow: workflow?.id,
    localRoles: userId === null ? {} : { [userId]: ['Owner'] },
    fields: {},
    version: { number: 0, at: now, actor: userId, comment: 'Initial version' },
  };
  requireDepth(item.path);
  const begun = { action: null, actor: userId, comments: '', review_state: item.state, time: now };
  return {
    item,
    annex: { kept: {}, extras: workflow ? { workflow_history: { [workflow.id]: [begun] } } : {} },
  };
}

export function createContent(
  edit: Edit,
  folder: Item,
  { portalType, fields: input, shortName, uid }: NewContent,
): Item {
  const { gate, writer } = edit;
  const type = requireAddable(edit, folder, portalType);
  if (uid !== undefined) gate.require(MANAGE_PORTAL);
  const { item, annex } = newItem(edit, folder, type, '', writer.nextPosition(folder));

  const { changeNote, ...others } = input;
  if (item.version) item.version.comment = textOf(changeNote) ?? item.version.comment;
  item.fields = initialValues(gate, folder, type, others);
  const { fields, faults } = acceptFields(edit, item, others, true);
  const badName = shortName === undefined ? undefined : nameFault(writer.store, folder, shortName);
  if (badName) faults.push({ field: 'id', message: badName });
  if (uid !== undefined && (!/^\w[\w.-]{0,99}$/.test(uid) || writer.store.itemByUid(uid))) {
    faults.push({
      field: 'UID',
      message: 'The UID is in use, or is not made of letters and digits.',
    });
  }
  refuseFaults(faults);

  const primary = [...type.fields.values()]
    .map((field) => field.primary && fields[field.name])
    .find(isStoredFile);
  const title = textOf(fields.title);
  const filename =
    type.behaviors.has('plone.namefromfilename') || !title ? primary?.filename : undefined;
  const name = shortName ?? chooseName(writer.store, folder, { filename, title, portalType });
  if (!title && filename && type.fields.get('title')?.core) fields.title = filename;
  if (edit.userId !== null && !fields.creators && type.fields.get('creators')?.core)
    fields.creators = [edit.userId];
  const path = childPath(folder.path, name);
  writer.removeAlias(path);
  writer.put({ ...item, uid: uid ?? item.uid, shortName: name, path, fields }, annex);
  edit.emit('created', portalType, () => ({ item: infoOf(edit.current(item)) }));
  return edit.current(item);
}

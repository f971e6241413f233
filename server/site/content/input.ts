// Turns the field values that a client sent into stored ones, and finds all that is wrong with them.

import type { ContentType } from '../../../schema/content-type.ts';
import type { Field } from '../../../schema/definitions.ts';
import { badInput, DexgateError, type FieldFault, unauthorized } from '../../../schema/errors.ts';
import { ruleFault } from '../../../schema/events/schedule.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import { servedColumns } from '../../../schema/fields/row.ts';
import { isObject, type Json, type JsonObject, own } from '../../../schema/json.ts';
import { permissionTitle } from '../../../schema/permissions.ts';
import type { Draft } from '../../store/records.ts';
import { applySetters } from '../addons/write-hooks.ts';
import type { Edit } from '../edit.ts';
import { datesOf } from '../events/event-dates.ts';
import { storedValue } from '../field-values.ts';
import type { Uploads } from '../files/uploads.ts';
import { isAllowed } from '../security/access.ts';
import { same } from '../writer.ts';
import { accept, isEmpty, REQUIRED } from './accept-value.ts';
import { fingerprint } from './sent-back.ts';

/** Each file among the values, wherever the field's shape allows one. */
export function* fileInputs(input: Json | undefined, field: Field): Generator<[Json, Field]> {
  if (input === undefined || input === null) return;
  if (traitsOf(field).isFile) yield [input, field];
  if (field.item && Array.isArray(input))
    for (const entry of input) yield* fileInputs(entry, field.item);
  if (isObject(input))
    for (const column of field.columns ?? []) yield* fileInputs(own(input, column.name), column);
}

export async function prepareFiles(
  uploads: Uploads,
  type: ContentType | undefined,
  input: JsonObject,
): Promise<void> {
  for (const field of type?.fields.values() ?? []) {
    for (const [value, holder] of fileInputs(own(input, field.name), field))
      await uploads.prepare(value, traitsOf(holder).isPicture === true);
  }
}

const sentence = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith('.') ? '' : '.');

export function mayWrite({ gate }: Edit, item: Draft, field: Field & { guard?: string }): boolean {
  const titles = Object.keys(gate.model.definition.rolemap);
  // What one may not read, one may not overwrite either.
  const needed = [
    field.guard,
    field.writePermission && permissionTitle(field.writePermission, titles),
  ];
  return needed.every(
    (permission) => !permission || isAllowed(gate.store, gate.viewer, permission, item),
  );
}

/** A grid's column may have a write permission of its own. Rows may still be reordered. */
function requireWritableCells(
  edit: Edit,
  item: Draft,
  field: Field,
  before: Json,
  after: Json,
): void {
  for (const column of servedColumns(field.item ?? field, values)) {
    if (!column.writePermission || mayWrite(edit, item, column)) continue;
    const cells = (rows: Json): string[] =>
      [rows]
        .flat()
        .filter(isObject)
        .map((row) => own(row, column.name) ?? null)
        .filter((cell) => cell !== null && !same(column.default, cell))
        .map(fingerprint)
        .sort();
    if (!same(cells(before), cells(after))) throw unauthorized();
  }
}

/**
 * The stored values of the fields that `input` names. Other keys are ignored, as in Plone, so that
 * a client may send back a whole item. For a new item, `item` has only its initial values.
 */
export function acceptFields(
  edit: Edit,
  item: Draft,
  input: JsonObject,
  isNew: boolean,
): { fields: JsonObject; faults: FieldFault[] } {
  const fields: [string, Json][] = [];
  const faults: FieldFault[] = [];
  for (const field of edit.gate.model.type(item.portalType).fields.values()) {
    const [given, current] = [own(input, field.name), storedValue(item, field)];
    if ((field.core && field.name === 'id') || field.readonly) continue;
    if (given === undefined) {
      const asked = isNew && field.required && !field.omitted && mayWrite(edit, item, field);
      if (asked && isEmpty(current) && !traitsOf(field).isSwitch)
        faults.push({ field: field.name, message: REQUIRED });
      // A later change of the default must not change this item.
      if (isNew && current !== null) fields.push([field.name, current]);
      continue;
    }
    if (field.guard && !mayWrite(edit, item, { ...field, writePermission: undefined }))
      throw unauthorized();
    try {
      const value = accept(
        edit,
        applySetters(edit.writer.hooks, item.portalType, field, given),
        field,
        current,
        [...fileInputs(current, field)].map(([file]) => file),
      );
      if (!mayWrite(edit, item, field) && !same(current, value)) throw unauthorized();
      requireWritableCells(edit, item, field, current, value);
      if (edit.context.uploads?.isLeftIn(value)) throw badInput('This field cannot hold a file.');
      if (field.required && isEmpty(typeof value === 'string' ? value.trim() : value))
        throw badInput(REQUIRED);
      fields.push([field.name, value]);
    } catch (error) {
      if (!(error instanceof DexgateError) || error.code !== 'BAD_INPUT') throw error;
      faults.push({ field: field.name, message: sentence(error.message) });
    }
  }
  const accepted = Object.fromEntries(fields);
  const after = { ...item, fields: { ...item.fields, ...accepted } };
  return {
    fields: accepted,
    faults: [
      ...faults,
      ...spanFaults(edit, after, accepted),
      ...recurrenceFaults(edit, item, after),
    ],
  };
}

/** A faulty rule that an import has brought does not stand in the way of other edits. */
function recurrenceFaults({ gate }: Edit, before: Draft, after: Draft): FieldFault[] {
  const isNew = before.fields.recurrence !== after.fields.recurrence;
  const dates = isNew ? datesOf(gate.model, after) : undefined;
  const cause = dates && ruleFault(dates);
  return cause ? [{ field: 'recurrence', message: sentence(cause) }] : [];
}

/** The rules of Plone's stock behaviors that concern two fields. */
function spanFaults(
  { gate }: Edit,
  { portalType, fields }: Draft,
  changed: JsonObject,
): FieldFault[] {
  const isEvent =
    gate.model.type(portalType).behaviors.has('plone.eventbasic') && fields.open_end !== true;
  const spans: [string, string][] = [
    ['effective', 'expires'],
    ...(isEvent ? [['start', 'end'] satisfies [string, string]] : []),
  ];
  return spans
    .filter(
      ([from, to]) =>
        (from in changed || to in changed) &&
        Date.parse(String(fields[from])) > Date.parse(String(fields[to])),
    )
    .map(([from, to]) => ({ field: to, message: `The date must not be before ${from}.` }));
}

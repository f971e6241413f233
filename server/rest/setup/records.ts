// The settings as records of Plone's registry, which the control panels also show and edit.
import type { Field } from '../../../schema/definitions.ts';
import { DexgateError, type FieldFault, refuseFaults } from '../../../schema/errors.ts';
import { values } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject } from '../../../schema/json.ts';
import { EDITABLE_RECORDS } from '../../../schema/settings/panels.ts';
import { readRecord, writeRecord } from '../../../schema/settings/records.ts';
import type { Settings } from '../../../schema/settings/settings.ts';
import { isEmpty } from '../../site/content/accept-value.ts';
import { changeSettings, type SettingsChange } from '../../site/setup/change-settings.ts';
import { noContent, type Reply, type SiteRequest } from '../request.ts';

export const recordName = ({ name }: Field): string => `plone.${name}`;

export function recordValue(field: Field, settings: Settings): Json {
  const record = EDITABLE_RECORDS.get(recordName(field));
  return record ? writeRecord(record, settings) : null;
}

export function fieldSchema(field: Field, siteUrl: string): JsonObject {
  const source = ({ vocabulary }: Field): JsonObject =>
    vocabulary ? { vocabulary: { '@id': `${siteUrl}/@vocabularies/${vocabulary}` } } : {};
  const { items, ...schema } = values.jsonSchema(field);
  return {
    ...schema,
    ...source(field),
    ...(field.item?.vocabulary && { uniqueItems: true }),
    ...(field.item && isObject(items) && { items: { ...items, ...source(field.item) } }),
  };
}

/** A form sends a choice back as it got it, with its title. */
export const tokens = (value: Json): Json =>
  Array.isArray(value) ? value.map(tokens) : isObject(value) ? (value.token ?? value) : value;

/** Saves the body's values, all or none. `fields` holds what each key may name. */
export async function saveRecords(
  { session }: SiteRequest,
  body: JsonObject,
  fields: Map<string, Field>,
): Promise<Reply> {
  const change: SettingsChange = {};
  const keys = new Map<string, string>();
  const faults: FieldFault[] = [];
  for (const [key, given] of Object.entries(body)) {
    const field = fields.get(key);
    const record = field && EDITABLE_RECORDS.get(recordName(field));
    const value = tokens(given);
    const refuse = (message: string) => faults.push({ field: key, message });
    if (!record) refuse('Dexgate has no such setting.');
    else if (field.required && isEmpty(value)) refuse('A value is required.');
    else {
      try {
        Object.assign(change, readRecord(record, value));
        keys.set(record.setting, key);
      } catch (error) {
        if (!(error instanceof DexgateError)) throw error;
        refuse(error.message);
      }
    }
  }
  refuseFaults(faults.slice(0, 20));
  await session.edit((edit) => changeSettings(edit, change, (name) => keys.get(name) ?? name));
  return noContent();
}

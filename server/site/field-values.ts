import type { ContentType, TypeField } from '../../schema/content-type.ts';
import { parseMoment } from '../../schema/dates.ts';
import { messageOf } from '../../schema/errors.ts';
import { traitsOf, values } from '../../schema/fields/index.ts';
import { type Json, type JsonObject, own } from '../../schema/json.ts';
import { withoutRemarks } from '../../schema/links/remarks.ts';
import type { Draft } from '../store/records.ts';

/** With no check of permissions: protocols use the gate's `value`. */
export function storedValue(item: Draft, field: TypeField): Json {
  if (field.core && field.name === 'id') return item.shortName;
  // The note belongs to a version. An import or an earlier release may have left one on the item.
  if (field.name === 'changeNote') return null;
  const value = own(item.fields, field.name);
  return value === undefined ? (field.default ?? null) : value;
}

/** A stored value as those get it who do not edit the item. */
export const readersValue = (value: Json, field: TypeField): Json =>
  traitsOf(field).isFreeForm ? withoutRemarks(value) : value;

/** The span in which listings show the item. The dates count however a type declares them. */
export function listedSpan({ fields: { effective, expires }, listed }: Draft): {
  from?: number;
  until?: number;
} {
  if (listed) return listed;
  return {
    from: typeof effective === 'string' ? parseMoment(effective) : undefined,
    until: typeof expires === 'string' ? parseMoment(expires) : undefined,
  };
}

/** Splits values into those that the type's fields can hold, in stored form, and the rest. */
export function fitValues(
  input: JsonObject,
  type: ContentType,
  onMisfit: (field: string, cause: string) => void,
): { fields: JsonObject; kept: JsonObject } {
  const fields: [string, Json][] = [];
  const kept: [string, Json][] = [];
  for (const [name, value] of Object.entries(input)) {
    const field = type.fields.get(name);
    try {
      if (field) fields.push([name, values.parse(value, field)]);
      else kept.push([name, value]);
    } catch (error) {
      // An explicit null, so that the field's default does not stand in for the real value.
      fields.push([name, null]);
      kept.push([name, value]);
      onMisfit(name, messageOf(error));
    }
  }
  return { fields: Object.fromEntries(fields), kept: Object.fromEntries(kept) };
}

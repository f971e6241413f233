// GraphQL's `Int` has 32 bits and Plone's integers have more, so a field widens when it has to.
import type { Field, ModelDefinition } from './definitions.ts';
import { traitsOf } from './fields/index.ts';
import { fitsInt32, isServedWide } from './fields/number.ts';
import { isObject, type Json, type JsonObject, own } from './json.ts';

/** A field's name, or `grid.column` for a cell. */
type FieldPath = string;

function overflowing(value: Json | undefined, field: Field, path: FieldPath): FieldPath[] {
  const { item, columns } = field;
  if (typeof value === 'number')
    return !fitsInt32(value) && traitsOf(field).isInteger && !isServedWide(field) ? [path] : [];
  if (item && Array.isArray(value)) return value.flatMap((entry) => overflowing(entry, item, path));
  if (!columns || !isObject(value)) return [];
  return columns.flatMap((cell) =>
    overflowing(own(value, cell.name), cell, `${path}.${cell.name}`),
  );
}

/** The model in which these values of an item can be served, if `model` is not that already. */
export function widenedFor(
  fields: JsonObject,
  type: { portalType: string; fields: ReadonlyMap<string, Field> },
  model: ModelDefinition,
): ModelDefinition | undefined {
  const paths = [...type.fields.values()].flatMap((field) =>
    overflowing(own(fields, field.name), field, field.name),
  );
  if (paths.length === 0) return undefined;
  const all = new Set([...(own(model.wideFields ?? {}, type.portalType) ?? []), ...paths]);
  return { ...model, wideFields: { ...model.wideFields, [type.portalType]: [...all] } };
}

/** A copy of the field in which those of `paths` are marked. */
export function withWideValues(field: Field, paths: FieldPath[], path = field.name): Field {
  const { item, columns } = field;
  if (item) return { ...field, item: withWideValues(item, paths, path) };
  if (!columns) return paths.includes(path) ? { ...field, hasWideValues: true } : field;
  const cells = columns.map((cell) => withWideValues(cell, paths, `${path}.${cell.name}`));
  return { ...field, columns: cells };
}

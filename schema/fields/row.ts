import type { Field } from '../definitions.ts';
import { isObject, type JsonObject, mapValues, own } from '../json.ts';
import { expected, type FieldKind } from './kind.ts';
import type { Values } from './values.ts';

/** A cell has no permission check of its own, so a protected one is not served at all. */
export const servedColumns = (field: Field, inner: Values): Field[] =>
  (field.columns ?? []).filter((column) => !inner.isSecret(column) && !column.readPermission);

const columnOf = (field: Field, name: string): Field =>
  field.columns?.find((column) => column.name === name) ?? { name, kind: 'json' };

function perCell<T>(
  inner: Values,
  row: JsonObject,
  field: Field,
  read: (cell: JsonObject[string], column: Field) => T,
): [string, T][] {
  return servedColumns(field, inner).map((column) => [
    column.name,
    read(own(row, column.name) ?? null, column),
  ]);
}

/** One row of a data grid. Until its columns are known it is served as JSON. */
export const row = (inner: Values): FieldKind<JsonObject> => ({
  classes: ['DictRow', 'Object'],
  traits: { hasColumns: true },
  parse(input, field) {
    if (!isObject(input)) throw expected('a row', input);
    return mapValues(input, (cell, name) => inner.parse(cell, columnOf(field, name)));
  },
  graphqlType: (field, scope) =>
    servedColumns(field, inner).length > 0 ? scope.rowType(servedColumns(field, inner)) : 'JSON',
  graphqlInput: (field, scope) =>
    servedColumns(field, inner).length > 0
      ? `${scope.rowType(servedColumns(field, inner))}Input`
      : 'JSON',
  jsonSchema: (field) => ({
    type: 'object',
    properties: Object.fromEntries(
      servedColumns(field, inner).map((column) => [column.name, inner.jsonSchema(column)]),
    ),
  }),
  toGraphql: (value, view) =>
    Object.fromEntries(
      perCell(inner, value, view.field, (cell, field) => inner.toGraphql(cell, { ...view, field })),
    ),
  toRest: (value, view) =>
    Object.fromEntries(
      perCell(inner, value, view.field, (cell, field) => inner.toRest(cell, { ...view, field })),
    ),
  text: (value, field) =>
    perCell(inner, value, field, inner.text)
      .map(([, words]) => words)
      .join(' '),
  relations: (value, field) =>
    perCell(inner, value, field, inner.relations).flatMap(([, uids]) => uids),
  mapUrls: (value, field, change) =>
    mapValues(value, (cell, name) => inner.mapUrls(cell, columnOf(field, name), change)),
});

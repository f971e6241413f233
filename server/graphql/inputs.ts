// Mutation arguments in the form that the operations take.

import type { Field } from '../../schema/definitions.ts';
import { badInput } from '../../schema/errors.ts';
import { traitsOf } from '../../schema/fields/index.ts';
import type { Plan, PlannedInput } from '../../schema/graphql/plan.ts';
import { isObject, type Json, type JsonObject } from '../../schema/json.ts';
import type { NameChanges } from './resolvers.generated.ts';

/** Literals in a document become objects without a prototype; this gives plain JSON. */
export const plain = (value: object): JsonObject => JSON.parse(JSON.stringify(value));

type Given<T> = { [Key in keyof T]: Exclude<T[Key], null> };

/** For arguments where `null` can only mean "not given". */
export function given<T extends object>(args: T): Given<T> {
  const entries = Object.entries(args).filter(([, value]) => value !== null);
  return Object.fromEntries(entries) as Given<T>;
}

export const switchesOf = (
  changes: NameChanges | null | undefined,
): Record<string, boolean> | undefined =>
  changes
    ? Object.fromEntries([
        ...(changes.add ?? []).map((name) => [name, true]),
        ...(changes.remove ?? []).map((name) => [name, false]),
      ])
    : undefined;

export function fileValue({
  upload,
  data,
  filename = null,
  contentType = null,
}: JsonObject): JsonObject {
  if (!upload === (typeof data !== 'string'))
    throw badInput('A file needs either `upload` or `data`.');
  return {
    data: upload || (data ?? ''),
    encoding: 'base64',
    filename,
    'content-type': contentType,
  };
}

function fieldValue(value: Json, field: Field, plan: Plan): Json {
  const { item, columns } = field;
  if (Array.isArray(value))
    return item ? value.map((entry) => fieldValue(entry, item, plan)) : value;
  if (!isObject(value)) return value;
  if (traitsOf(field).isFile) return fileValue(value);
  const row =
    columns &&
    plan.rows.find(({ inputs }) => inputs.some((input) => columns.includes(input.field)));
  return row ? fieldValues(value, row.inputs, plan) : value;
}

/** From GraphQL's names and shapes to Plone's. */
export function fieldValues(input: JsonObject, inputs: PlannedInput[], plan: Plan): JsonObject {
  const named = inputs.filter(({ name }) => Object.hasOwn(input, name));
  return Object.fromEntries(
    named.map(({ name, field }) => [field.name, fieldValue(input[name] ?? null, field, plan)]),
  );
}

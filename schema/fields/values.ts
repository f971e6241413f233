import type { Field } from '../definitions.ts';
import type { Json, JsonObject } from '../json.ts';
import type { FieldIndex, FieldKind, FieldView, GraphqlScope } from './kind.ts';

/** Each kind's operations, for any field and with `null` handled once. */
export interface Values {
  isSecret(field: Field): boolean;
  parse(input: Json, field: Field): Json;
  graphqlType(field: Field, scope: GraphqlScope): string | undefined;
  graphqlInput(field: Field, scope: GraphqlScope): string;
  /** Of the value itself, not of the entries or cells inside it. */
  check(value: Json, field: Field, input: Json): string | undefined;
  jsonSchema(field: Field): JsonObject;
  index(field: Field): FieldIndex | undefined;
  toGraphql(value: Json, view: FieldView): unknown;
  toRest(value: Json, view: FieldView): Json;
  text(value: Json, field: Field): string;
  relations(value: Json, field: Field): string[];
  mapUrls(value: Json, field: Field, change: (url: string) => string): Json;
}

function sharedJsonSchema(field: Field, { traits }: FieldKind): JsonObject {
  const entries = Object.entries({
    title: field.title ?? field.name,
    description: field.description ?? '',
    default: traits?.isSecret ? undefined : field.default,
    minimum: field.min,
    maximum: field.max,
    minLength: field.minLength,
    maxLength: field.maxLength,
    mode: field.mode,
    readonly: field.readonly,
  });
  return Object.fromEntries(
    entries.flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}

function checkLength(
  value: Json,
  { minLength = 0, maxLength = Infinity }: Field,
): string | undefined {
  if ((typeof value !== 'string' && !Array.isArray(value)) || value.length === 0) return undefined;
  if (minLength === 0 && value.length <= maxLength) return undefined;
  const [length, unit] =
    typeof value === 'string' ? [[...value].length, 'characters'] : [value.length, 'entries'];
  if (length < minLength) return `Value is too short: it needs ${minLength} ${unit}.`;
  return length > maxLength ? `Value is too long: it may have ${maxLength} ${unit}.` : undefined;
}

export function createValues(kindOf: (field: Field) => FieldKind): Values {
  return {
    isSecret: (field) => kindOf(field).traits?.isSecret === true,
    parse(input, field) {
      if (input === null) return null;
      try {
        return kindOf(field).parse(input, field);
      } catch (error) {
        // Forms and data grids leave an empty string in a cell of any kind.
        if (input === '') return null;
        throw error;
      }
    },
    graphqlType: (field, scope) => kindOf(field).graphqlType(field, scope),
    graphqlInput: (field, scope) =>
      kindOf(field).graphqlInput?.(field, scope) ??
      kindOf(field).graphqlType(field, scope) ??
      'String',
    check: (value, field, input) =>
      value === null
        ? undefined
        : (kindOf(field).check?.(value, field, input) ?? checkLength(value, field)),
    jsonSchema: (field) => ({
      ...sharedJsonSchema(field, kindOf(field)),
      ...kindOf(field).jsonSchema(field),
    }),
    index: (field) => kindOf(field).index?.(field),
    toGraphql(value, view) {
      const kind = kindOf(view.field);
      if (value === null) return kind.empty ?? null;
      return kind.toGraphql ? kind.toGraphql(value, view) : value;
    },
    toRest(value, view) {
      const kind = kindOf(view.field);
      if (value === null) return kind.empty ?? null;
      return kind.toRest ? kind.toRest(value, view) : value;
    },
    text: (value, field) => (value === null ? '' : (kindOf(field).text?.(value, field) ?? '')),
    relations: (value, field) =>
      value === null ? [] : (kindOf(field).relations?.(value, field) ?? []),
    mapUrls: (value, field, change) =>
      value === null ? null : (kindOf(field).mapUrls?.(value, field, change) ?? value),
  };
}

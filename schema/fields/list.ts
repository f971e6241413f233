import type { Field } from '../definitions.ts';
import type { Json, JsonObject } from '../json.ts';
import { expected, type FieldKind } from './kind.ts';
import type { Values } from './values.ts';

/** Without a declared item kind, anything may be inside. */
export const itemOf = (field: Field): Field => field.item ?? { name: field.name, kind: 'json' };

function sequence(inner: Values, classes: string[], schema: JsonObject): FieldKind<Json[]> {
  return {
    classes,
    traits: { hasEntries: true },
    parse(input, field) {
      if (!Array.isArray(input)) throw expected('a list', input);
      const entries = input
        .map((entry) => inner.parse(entry, itemOf(field)))
        .filter((entry) => entry !== null);
      if (field.kind !== 'set') return entries;
      return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
    },
    graphqlType(field, scope) {
      const item = inner.graphqlType(itemOf(field), scope);
      return item && `[${item.replace(/!$/, '')}!]`;
    },
    graphqlInput: (field, scope) => `[${inner.graphqlInput(itemOf(field), scope)}!]`,
    jsonSchema: (field) => ({
      type: 'array',
      additionalItems: true,
      items: inner.jsonSchema(itemOf(field)),
      ...schema,
    }),
    index(field) {
      const item = inner.index(itemOf(field));
      if (item?.filter !== 'StringFilter') return undefined;
      return {
        filter: 'StringListFilter',
        terms: (entries) => entries.flatMap((entry) => item.terms?.(entry) ?? []),
        facet: true,
      };
    },
    toGraphql: (entries, view) =>
      entries.map((entry) => inner.toGraphql(entry, { ...view, field: itemOf(view.field) })),
    toRest: (entries, view) =>
      entries.map((entry) => inner.toRest(entry, { ...view, field: itemOf(view.field) })),
    text: (entries, field) => entries.map((entry) => inner.text(entry, itemOf(field))).join(' '),
    relations: (entries, field) =>
      entries.flatMap((entry) => inner.relations(entry, itemOf(field))),
    mapUrls: (entries, field, change) =>
      entries.map((entry) => inner.mapUrls(entry, itemOf(field), change)),
  };
}

export const list = (inner: Values): FieldKind<Json[]> =>
  sequence(inner, ['List'], { factory: 'List', uniqueItems: false });

export const tuple = (inner: Values): FieldKind<Json[]> =>
  sequence(inner, ['Tuple'], { factory: 'Tuple', uniqueItems: true });

export const set = (inner: Values): FieldKind<Json[]> =>
  sequence(inner, ['Set', 'FrozenSet'], { factory: 'Multiple Choice', uniqueItems: true });

// `where` and `orderBy` arguments as the catalog's query value.
import type { TypeField } from '../../schema/content-type.ts';
import { badInput } from '../../schema/errors.ts';
import type { FieldIndex } from '../../schema/fields/kind.ts';
import type { PlannedField, PlannedType } from '../../schema/graphql/plan.ts';
import { isObject, type Json, type JsonObject, stringsOf } from '../../schema/json.ts';
import {
  below,
  EVERYTHING,
  INDEX,
  is,
  type Order,
  type Query,
  type Search,
} from '../catalog/query.ts';
import type { Gate } from '../site/gate.ts';
import { normalPath } from '../site/paths.ts';

interface Target {
  index: string;
  /** For values that are compared as numbers. Others are compared as terms. */
  number?: FieldIndex['number'];
  sort: Order['by'];
  /** For a relation: the types that it may lead to. */
  references?: TypeFilters;
}

const term = (index: string): Target => ({ index, sort: 'text' });
const moment = (index: string): Target => ({
  index,
  sort: 'number',
  number: (value) => Date.parse(String(value)),
});

const CORE_TARGETS: [string, Target][] = Object.entries({
  id: term(INDEX.uid),
  shortName: term(INDEX.shortName),
  path: term(INDEX.path),
  portalType: term(INDEX.type),
  reviewState: term(INDEX.state),
  title: term('title'),
  language: term('language'),
  subjects: term('subjects'),
  creators: term('creators'),
  created: moment(INDEX.created),
  modified: moment(INDEX.modified),
  effective: moment('effective'),
  expires: moment('expires'),
  position: { index: INDEX.position, sort: 'number' },
});

/** What each name in a type's filter and order inputs stands for. */
type Targets = ReadonlyMap<string, Target>;

/** By the name that a type has in a relation's `on`. */
export type TypeFilters = ReadonlyMap<string, { portalType: string; targets: Targets }>;

const CONTENT_TARGETS: Targets = new Map(CORE_TARGETS);

function targetsOf(fields: PlannedField<TypeField>[], types: TypeFilters): Targets {
  const own = fields.flatMap(({ name, field: { name: index, index: how } }): [string, Target][] =>
    how
      ? [
          [
            name,
            {
              index,
              number: how.terms ? undefined : how.number,
              sort: how.number ? 'number' : 'text',
              references: how.references ? types : undefined,
            },
          ],
        ]
      : [],
  );
  return new Map([...CORE_TARGETS, ...own]);
}

export function typeFiltersOf(types: PlannedType[]): TypeFilters {
  const filters = new Map<string, { portalType: string; targets: Targets }>();
  for (const { one, contentType, fields } of types)
    filters.set(one, { portalType: contentType.portalType, targets: targetsOf(fields, filters) });
  return filters;
}

const given = (input: unknown): [string, Json][] =>
  isObject(input) ? Object.entries(input).filter(([, value]) => value !== null) : [];

function pathQuery({ eq, in: among, under, depth }: JsonObject): Query {
  if (typeof depth === 'number' && (typeof under !== 'string' || depth < 1)) {
    throw badInput('In a path filter, `depth` needs `under` and is 1 or more.');
  }
  const clauses: Query[] = [];
  if (typeof eq === 'string') clauses.push(is(INDEX.path, normalPath(eq)));
  if (Array.isArray(among))
    clauses.push({ index: INDEX.path, anyOf: stringsOf(among).map(normalPath) });
  if (typeof under === 'string')
    clauses.push(below(normalPath(under), typeof depth === 'number' ? depth : undefined));
  return { and: clauses };
}

function condition(
  gate: Gate,
  { index, number, references }: Target,
  operator: string,
  operand: Json,
): Query {
  const termOf = (value: Json): string =>
    references && String(value).startsWith('/')
      ? (gate.byPath(String(value))?.uid ?? '')
      : String(value);
  const anyOf = (values: Json[]): Query =>
    number
      ? {
          or: values.map((value) => ({ index, range: { gte: number(value), lte: number(value) } })),
        }
      : { index, anyOf: values.map(termOf) };
  const values = Array.isArray(operand) ? operand : [operand];
  switch (operator) {
    case 'eq':
    case 'in':
    case 'any':
      return anyOf(values);
    case 'ne':
    case 'none':
      return { not: anyOf(values) };
    case 'all':
      return { and: values.map((value) => anyOf([value])) };
    case 'startsWith':
      return { index, prefix: String(operand) };
    case 'isNull':
    case 'isEmpty': {
      const present: Query = number ? { index, range: {} } : { index, hasTerms: true };
      return operand ? { not: present } : present;
    }
    default:
      return { index, range: { [operator]: number?.(operand) } };
  }
}

/** What one related item must match. Nothing, if the filter only names items. */
function relatedQuery(gate: Gate, { index, references }: Target, input: Json): Query[] {
  const { where, on } = isObject(input) ? input : {};
  const types = given(on).flatMap(([name, filter]): Query[] => {
    const type = references?.get(name);
    return type
      ? [{ and: [is(INDEX.type, type.portalType), toQuery(gate, filter, type.targets)] }]
      : [];
  });
  if (!where && !on) return [];
  const typed = types.length > 0 ? { or: types } : EVERYTHING;
  return [{ index, related: { and: [toQuery(gate, where, CONTENT_TARGETS), typed] } }];
}

function toQuery(gate: Gate, where: unknown, targets: Targets): Query {
  const clauses = given(where).flatMap(([name, input]): Query[] => {
    const parts = (): Query[] => [input].flat().map((part) => toQuery(gate, part, targets));
    if (name === 'and') return [{ and: parts() }];
    if (name === 'or') return [{ or: parts() }];
    if (name === 'not') return [{ not: { and: parts() } }];
    if (name === 'path' && isObject(input)) return [pathQuery(input)];
    const target = targets.get(name);
    if (!target) return [];
    const plain = given(input).filter(([operator]) => operator !== 'where' && operator !== 'on');
    return [
      ...plain.map(([operator, operand]) => condition(gate, target, operator, operand)),
      ...relatedQuery(gate, target, input),
    ];
  });
  return { and: clauses };
}

function toOrder(entry: unknown, targets: Targets): Order[] {
  const keys = given(entry);
  // An input object's fields arrive in the schema's order, not in the order they were written.
  if (keys.length > 1)
    throw badInput(
      `Give each sort key its own entry: orderBy: [${keys.map(([name, way]) => `{ ${name}: ${way} }`).join(', ')}].`,
    );
  return keys.flatMap(([name, direction]) => {
    const target = targets.get(name);
    return target
      ? [{ index: target.index, by: target.sort, descending: direction === 'DESC' }]
      : [];
  });
}

export interface SearchArguments {
  text?: string | null;
  where?: unknown;
  orderBy?: readonly unknown[] | null;
}

/** Narrows `base` by the arguments. Their order, if they give one, replaces its own. */
export function toSearch(
  gate: Gate,
  { text, where, orderBy }: SearchArguments,
  base: Search = { query: EVERYTHING },
  targets: Targets = CONTENT_TARGETS,
): Search {
  if (!text && !where && !orderBy) return base;
  const order = (orderBy ?? []).flatMap((entry) => toOrder(entry, targets));
  const distinct = order.filter(
    (entry, at) => order.findIndex(({ index }) => index === entry.index) === at,
  );
  return {
    ...base,
    query: where ? { and: [base.query, toQuery(gate, where, targets)] } : base.query,
    text: `${base.text ?? ''} ${text ?? ''}`,
    order: distinct.length > 0 ? distinct : base.order,
  };
}

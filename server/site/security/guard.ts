// Rewrites a search so that its answer depends on nothing that the viewer may not read.
import { overLimit } from '../../../schema/errors.ts';
import { MAX_NESTING } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { SEE_INACTIVE, VIEW } from '../../../schema/permissions.ts';
import {
  allowedIndex,
  type Condition,
  EVERYTHING,
  INDEX,
  type Query,
  type RelatedCondition,
  type Search,
} from '../../catalog/query.ts';
import { rolePrincipal } from './viewer.ts';

export interface Reader {
  model: Model;
  principals: readonly string[];

  /** Whether the viewer could follow a relation to this UID. */
  canReach(uid: string): boolean;
  /** Counts work against the request's limit. */
  spend(amount: number): void;
}

export const allowedTo = (permission: string, { principals }: Reader): Query => ({
  index: allowedIndex(permission),
  anyOf: principals,
});

/** The items on which the viewer may read the field, or `undefined` if that is all of them. */
function readableWhere(fieldName: string, reader: Reader): Query | undefined {
  const closed = reader.model.uses(fieldName).flatMap(({ type, field }): Query[] =>
    field.guard
      ? [
          {
            and: [
              { index: INDEX.type, anyOf: [type.portalType] },
              { not: allowedTo(field.guard, reader) },
            ],
          },
        ]
      : [],
  );
  return closed.length > 0 ? { not: { or: closed } } : undefined;
}

/** A value that cannot be read counts as missing, also under `not`. */
function guardCondition(condition: Condition, reader: Reader): Query {
  const isCostly = 'prefix' in condition || 'words' in condition;
  reader.spend('anyOf' in condition ? condition.anyOf.length : isCostly ? 100 : 10);
  const relates = reader.model.uses(condition.index).some(({ field }) => field.index?.references);
  const reachable =
    relates && 'anyOf' in condition
      ? { ...condition, anyOf: condition.anyOf.filter((term) => reader.canReach(term)) }
      : condition;
  const readable = readableWhere(condition.index, reader);
  const guarded = relates ? withOtherKinds(condition, reachable, reader) : condition;
  return readable ? { and: [guarded, readable] } : guarded;
}

/** One name may be a relation on some types and plain text on others. */
function withOtherKinds(plain: Condition, reachable: Condition, { model }: Reader): Query {
  const types = model
    .uses(plain.index)
    .filter(({ field }) => !field.index?.references)
    .map(({ type }) => type.portalType);
  const asRelation = 'anyOf' in reachable ? [reachable] : [];
  return { or: [...asRelation, { and: [{ index: INDEX.type, anyOf: types }, plain] }] };
}

/** A target that the viewer could not follow the relation to is no target, also under `not`. */
function guardRelated({ index, related }: RelatedCondition, reader: Reader, now: number): Query {
  reader.spend(100);
  const types = reader.model
    .uses(index)
    .filter(({ field }) => field.index?.references)
    .map(({ type }) => type.portalType);
  return {
    and: [
      { index: INDEX.type, anyOf: types },
      facetScope(index, reader),
      { index, related: { and: [related, ...listedFor(reader, now)] } },
    ],
  };
}

function guardQuery(query: Query, reader: Reader, now: number, depth = 0): Query {
  // Each level of a filter becomes up to three levels here.
  if (depth > 3 * MAX_NESTING) throw overLimit(`A filter may nest ${MAX_NESTING} levels at most.`);
  // An empty clause has no condition to count, and a list of them may be very long.
  if (depth > 2) reader.spend(1);
  const guarded = (clause: Query): Query => guardQuery(clause, reader, now, depth + 1);
  if ('and' in query) return { and: query.and.map(guarded) };
  if ('or' in query) return { or: query.or.map(guarded) };
  if ('not' in query) return { not: guarded(query.not) };
  if ('related' in query)
    return guardRelated({ ...query, related: guarded(query.related) }, reader, now);
  return guardCondition(query, reader);
}

function listedFor(reader: Reader, now: number, wanted?: boolean): Query[] {
  // Plone lets visitors ask too, which would lift every embargo.
  if (wanted && reader.principals.includes(rolePrincipal('Authenticated')))
    return [allowedTo(VIEW, reader)];
  const inactive: Query = {
    or: [
      { index: INDEX.listedFrom, range: { gt: now, moving: true } },
      { index: INDEX.listedUntil, range: { lt: now, moving: true } },
    ],
  };
  return [
    allowedTo(VIEW, reader),
    {
      not:
        wanted === false ? inactive : { and: [inactive, { not: allowedTo(SEE_INACTIVE, reader) }] },
    },
  ];
}

export function guardSearch(search: Search, reader: Reader, now: number): Search {
  return {
    ...search,
    now,
    query: {
      and: [
        guardQuery(search.query, reader, now),
        { and: listedFor(reader, now, search.inactive) },
      ],
    },
    order: search.order?.map((order) => ({
      ...order,
      readableWhere: readableWhere(order.index, reader),
    })),
  };
}

export const facetScope = (fieldName: string, reader: Reader): Query =>
  readableWhere(fieldName, reader) ?? EVERYTHING;

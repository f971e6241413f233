// `@search`: Zope's catalog query, written as query parameters.
import { badInput } from '../../schema/errors.ts';
import type { JsonObject } from '../../schema/json.ts';
import { below, INDEX, is, type Order, type Query } from '../catalog/query.ts';
import {
  between,
  equalTo,
  isTruthy,
  numberFor,
  type PloneIndex,
  ploneIndex,
  ploneOrder,
  TEXT_INDEXES,
} from '../site/plone-indexes.ts';
import { batch, canonicalUrl } from './batching.ts';
import { entrySerializer } from './content.ts';
import { integerParam, type RestRequest } from './request.ts';

/** A type may have a field of such a name, as a Collection has `sort_on`. */
const NOT_INDEXES =
  /^(path|sort_(on|order|limit)|b_(start|size)|metadata_fields|fullobjects|include_items|expand)$/;

const valuesOf = (params: URLSearchParams, name: string): string[] => [
  ...params.getAll(name),
  ...params.getAll(`${name}.query`),
];

function pathQuery({ gate, item, params }: RestRequest): Query {
  const given = valuesOf(params, 'path').map((path) => gate.withoutSiteId(path));
  const depth = integerParam(params, 'path.depth', -1);
  return {
    or: (given.length > 0 ? given : [item.path]).flatMap((path) => [
      ...(depth === 1 ? [] : [is(INDEX.path, path)]),
      ...(depth === 0 ? [] : [below(path, depth > 0 ? depth : undefined)]),
    ]),
  };
}

function indexQuery(params: URLSearchParams, name: string, index: PloneIndex): Query[] {
  const given = valuesOf(params, name).filter((value) => value !== '');
  const excluded = params
    .getAll(`${name}.not`)
    .map((value): Query => ({ not: equalTo(index, value) }));
  const range = params.get(`${name}.range`);
  if (given.length === 0) return excluded;
  if (range === null) {
    const clauses = given.map((value) => equalTo(index, value));
    return [
      params.get(`${name}.operator`) === 'and' ? { and: clauses } : { or: clauses },
      ...excluded,
    ];
  }
  if (index.by !== 'date' && index.by !== 'number')
    throw badInput(`The index '${name}' holds no numbers or dates, so it has no range.`);
  const numbers = given.map((value) => numberFor(index, value));
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  return [
    between(
      index,
      range.includes('min') ? least : undefined,
      range.includes('max') ? most : undefined,
    ),
    ...excluded,
  ];
}

function orderOf({ gate, params }: RestRequest): Order[] {
  const directions = params.getAll('sort_order');
  return params
    .getAll('sort_on')
    .slice(0, 10)
    .flatMap((name, at) => {
      const direction = directions[Math.min(at, directions.length - 1)] ?? '';
      return ploneOrder(name, /^(descending|reverse)$/i.test(direction), gate.model);
    });
}

export function search(request: RestRequest): JsonObject {
  const { gate, params } = request;
  const names = new Set(
    [...params.keys()].map((key) => key.replace(/\.(query|range|operator|not|depth)$/, '')),
  );
  // As in Plone, an unknown index is ignored.
  const clauses = [...names].flatMap((name) => {
    const index = !NOT_INDEXES.test(name) && ploneIndex(name, gate.model);
    return index ? indexQuery(params, name, index) : [];
  });
  const limit = integerParam(params, 'sort_limit', 0);
  const query = {
    query: { and: [pathQuery(request), ...clauses] },
    text: TEXT_INDEXES.flatMap((name) => valuesOf(params, name))
      .join(' ')
      .replace(/\bAND\b/g, ''),
    order: orderOf(request),
    limit: limit > 0 ? limit : undefined,
  };
  const serialize = entrySerializer(request, isTruthy(params.get('include_items') ?? ''));
  return { '@id': canonicalUrl(request), ...batch(request, query, serialize) };
}

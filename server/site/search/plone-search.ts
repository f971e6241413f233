// Zope's catalog query, written as query parameters, as a search.
import { badInput } from '../../../schema/errors.ts';
import {
  below,
  EVERYTHING,
  INDEX,
  is,
  type Order,
  type Query,
  type Search,
} from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { ploneBreadcrumbs } from '../tree.ts';
import {
  between,
  equalTo,
  isTruthy,
  numberFor,
  type PloneIndex,
  ploneIndex,
  ploneOrder,
  sortable,
} from './plone-indexes.ts';
import { TEXT_INDEXES, textQuery } from './plone-text.ts';

interface Asked {
  gate: Gate;
  /** Without a path, the search stays within it. */
  item: Item;
  params: URLSearchParams;
}

export function integerParam(params: URLSearchParams, name: string, fallback: number): number {
  const text = params.get(name);
  if (text === null) return fallback;
  if (!/^-?\d{1,15}$/.test(text.trim()))
    throw badInput(`The parameter '${name}' must be a whole number.`);
  return Number(text);
}

/** A type may have a field of such a name, as a Collection has `sort_on`. */
const NOT_INDEXES =
  /^(path|sort_(on|order|limit)|b_(start|size)|metadata_fields|fullobjects|include_items|expand)$/;

const valuesOf = (params: URLSearchParams, name: string): string[] => [
  ...params.getAll(name),
  ...params.getAll(`${name}.query`),
];

function pathQuery({ gate, item, params }: Asked): Query {
  const given = valuesOf(params, 'path').map((path) => gate.withoutSiteId(path));
  const depth = integerParam(params, 'path.depth', -1);
  const start = params.has('use_site_search_settings')
    ? ploneBreadcrumbs(gate, item).rootPath
    : item.path;
  return {
    or: (given.length > 0 ? given : [start]).flatMap((path) => [
      ...(depth === 1 ? [] : [is(INDEX.path, path)]),
      ...(depth === 0 ? [] : [below(path, depth > 0 ? depth : undefined)]),
    ]),
  };
}

function rangeQuery({ gate }: Asked, index: PloneIndex, given: string[], range: string): Query {
  const [hasMin, hasMax] = [range.includes('min'), range.includes('max')];
  if (index.by === 'date' || index.by === 'number') {
    const numbers = given.map((value) => numberFor(index, value));
    return between(
      index,
      hasMin ? Math.min(...numbers) : undefined,
      hasMax ? Math.max(...numbers) : undefined,
    );
  }
  if (index.by !== 'term') throw badInput('A yes/no index has no range.');
  const terms = gate.facet(gate.search({ query: EVERYTHING }), index.index).keys();
  const fits = (term: string): boolean =>
    (!hasMin || given.some((bound) => bound <= term)) &&
    (!hasMax || given.some((bound) => bound >= term));
  return { index: index.index, anyOf: [...terms].filter(fits) };
}

function indexQuery(request: Asked, name: string, index: PloneIndex): Query[] {
  const { params } = request;
  const given = valuesOf(params, name).filter((value) => value !== '');
  const excluded = params
    .getAll(`${name}.not`)
    .map((value): Query => ({ not: equalTo(index, value) }));
  const range = params.get(`${name}.range`);
  if (given.length === 0) return excluded;
  if (range !== null) return [rangeQuery(request, index, given, range), ...excluded];
  const clauses = given.map((value) => equalTo(index, value));
  return [
    params.get(`${name}.operator`) === 'and' ? { and: clauses } : { or: clauses },
    ...excluded,
  ];
}

const DESCENDING = /^(descending|reverse)$/i;

function orderOf({ gate, params }: Asked): Order[] {
  const directions = params.getAll('sort_order');
  return params
    .getAll('sort_on')
    .slice(0, 10)
    .flatMap((name, at) => {
      const direction = directions[Math.min(at, directions.length - 1)] ?? '';
      return ploneOrder(name, DESCENDING.test(direction), gate.model);
    });
}

/** What `use_site_search_settings` adds: the types to leave out, and a default order. */
function siteRules({ gate, params }: Asked): { clauses: Query[]; order: Order[] } {
  if (!params.has('use_site_search_settings')) return { clauses: [], order: [] };
  const { unsearchedTypes, searchSortOn } = gate.model.settings;
  const sortOn = params.get('sort_on') ?? searchSortOn;
  const direction = params.get('sort_order') || (/^(Date|effective)$/.test(sortOn) && 'reverse');
  const isOwnOrder = params.getAll('sort_on').length < 2;
  return {
    clauses: [{ not: is(INDEX.type, ...unsearchedTypes) }],
    order: isOwnOrder ? ploneOrder(sortOn, DESCENDING.test(direction || ''), gate.model) : [],
  };
}

export function ploneSearch(request: Asked): Search {
  const { gate, params } = request;
  const rules = siteRules(request);
  const names = new Set(
    [...params.keys()].map((key) => key.replace(/\.(query|range|operator|not|depth)$/, '')),
  );
  // As in Plone, an unknown index is ignored.
  const clauses = [...names].flatMap((name) => {
    const index = !NOT_INDEXES.test(name) && ploneIndex(name, gate.model);
    return index ? indexQuery(request, name, index) : [];
  });
  const texts = [...TEXT_INDEXES].flatMap(([name, part]) => {
    const text = valuesOf(params, name).join(' ').trim();
    return text ? textQuery(text, part) : [];
  });
  const order = rules.order.length > 0 ? rules.order : orderOf(request);
  const limit = integerParam(params, 'sort_limit', 0);
  return {
    query: {
      and: [
        pathQuery(request),
        ...clauses,
        ...rules.clauses,
        ...texts.map((text) => text.query),
        ...order.map(sortable),
      ],
    },
    text: order.length > 0 ? '' : texts.flatMap(({ ranking }) => ranking).join(' '),
    order,
    limit: limit > 0 ? limit : undefined,
    inactive: isTruthy(params.get('show_inactive') ?? '') || undefined,
  };
}

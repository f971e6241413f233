// plone.app.querystring's criteria, as collections and listing blocks store them, as a search.

import { posix } from 'node:path';
import { DAY } from '../../schema/dates.ts';
import { DexgateError } from '../../schema/errors.ts';
import { isObject, type Json, type JsonObject, textOf } from '../../schema/json.ts';
import {
  BY_POSITION,
  below,
  EVERYTHING,
  INDEX,
  is,
  NOTHING,
  type Query,
  type Search,
} from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';
import { normalPath } from './paths.ts';
import {
  between,
  equalTo,
  isTruthy,
  numberFor,
  type PloneIndex,
  ploneIndex,
  ploneOrder,
  TEXT_INDEXES,
} from './plone-indexes.ts';
import { ploneBreadcrumbs } from './tree.ts';

const textsOf = (value: Json | undefined): string[] =>
  [value ?? []]
    .flat()
    .filter((entry) => typeof entry !== 'object' && entry !== '')
    .map(String);

function pathQuery(gate: Gate, context: Item, operation: string, value: string): Query {
  const [written = '', levels = ''] = value.split('::');
  const depth = levels === '' ? -1 : Number(levels);
  let path: string | undefined;
  if (operation === 'string.relativePath') path = posix.resolve(context.path, written);
  else if (!written.includes('/')) path = gate.byUid(written)?.path;
  else if (operation === 'string.path')
    path = `${ploneBreadcrumbs(gate, context).rootPath}/${written}`;
  else path = gate.withoutSiteId(written);
  if (path === undefined) return NOTHING;
  const start = normalPath(path);
  if (depth === 0) return is(INDEX.path, start);
  // Plone counts the folder itself in, except when asked for exactly its children.
  if (depth === 1) return below(start, 1);
  return { or: [is(INDEX.path, start), below(start, depth > 0 ? depth : undefined)] };
}

function comparison(gate: Gate, index: PloneIndex, operation: string, given: string[]): Query {
  const [first = '', second = ''] = given;
  const bound = (text: string): number | undefined =>
    text === '' ? undefined : numberFor(index, text);
  const { today } = gate;
  const days = Math.trunc(Number(first)) || 0;
  const anyOf: Query =
    given.length === 0 ? EVERYTHING : { or: given.map((value) => equalTo(index, value)) };
  switch (operation) {
    case 'selection.any':
    case 'selection.is':
    case 'intselection.is':
    case 'int.is':
    case 'list.contains':
    case 'reference.is':
    case 'string.is':
    case 'string.contains':
      return anyOf;
    case 'selection.all':
      return { and: given.map((value) => equalTo(index, value)) };
    case 'selection.none':
    case 'string.isNot':
      return given.length === 0 ? EVERYTHING : { not: anyOf };
    case 'string.currentUser':
      return gate.viewer.userId === null ? NOTHING : equalTo(index, gate.viewer.userId);
    case 'boolean.isTrue':
      return equalTo(index, 'true');
    case 'boolean.isFalse':
      return equalTo(index, 'false');
    case 'int.lessThan':
    case 'date.lessThan':
      return between(index, undefined, bound(first));
    case 'int.largerThan':
    case 'date.largerThan':
      return between(index, bound(first));
    case 'date.between':
      return between(index, bound(first), bound(second));
    case 'date.today':
      return between(index, today, today + DAY - 1);
    case 'date.afterToday':
      return between(index, gate.now);
    case 'date.beforeToday':
      return between(index, undefined, gate.now);
    case 'date.lessThanRelativeDate':
      return between(index, today, today + (days + 1) * DAY - 1);
    case 'date.largerThanRelativeDate':
      return between(index, today - days * DAY, today + DAY - 1);
    case 'date.beforeRelativeDate':
      return between(index, undefined, today - days * DAY);
    case 'date.afterRelativeDate':
      return between(index, today + days * DAY);
    default:
      // An add-on's operation: listing nothing is safer than listing too much.
      return NOTHING;
  }
}

function rowQuery(gate: Gate, { i: name, v: value }: JsonObject, operation: string): Query {
  const index = ploneIndex(String(name), gate.model);
  // Plone ignores an index that it does not have.
  if (!index) return EVERYTHING;
  const given =
    operation === 'date.between' && Array.isArray(value)
      ? value.map((entry) => textOf(entry) ?? '')
      : textsOf(value);
  try {
    return comparison(gate, index, operation, given);
  } catch (error) {
    // The criteria are an editor's, stored long ago: a bad date must not fail the reader's request.
    if (error instanceof DexgateError && error.code === 'BAD_INPUT') return NOTHING;
    throw error;
  }
}

/** `settings` holds `query` and may hold `sort_on`, `sort_order` or `sort_reversed`, and `limit`. */
function criteriaSearch(gate: Gate, context: Item, settings: JsonObject): Search {
  const rows = Array.isArray(settings.query) ? settings.query.filter(isObject) : [];
  const clauses: Query[] = [];
  const paths: Query[] = [];
  const words: string[] = [];
  for (const row of rows) {
    const operation = String(row.o).replace('plone.app.querystring.operation.', '');
    if (row.i === 'path')
      paths.push(...textsOf(row.v).map((value) => pathQuery(gate, context, operation, value)));
    else if (TEXT_INDEXES.includes(String(row.i))) words.push(...textsOf(row.v));
    else clauses.push(rowQuery(gate, row, operation));
  }
  const reversed =
    /^(descending|reverse)$/.test(String(settings.sort_order)) ||
    isTruthy(String(settings.sort_reversed ?? ''));
  const limit = Math.trunc(Number(settings.limit));
  return {
    query:
      rows.length === 0
        ? NOTHING
        : { and: [...clauses, ...(paths.length > 0 ? [{ or: paths }] : [])] },
    text: words.join(' '),
    order: ploneOrder(String(settings.sort_on), reversed, gate.model),
    limit: limit > 0 ? limit : undefined,
  };
}

export function collectionSearch(gate: Gate, item: Item): Search {
  const names = ['query', 'sort_on', 'sort_reversed', 'limit'];
  return criteriaSearch(
    gate,
    item,
    Object.fromEntries(names.map((name) => [name, gate.value(item, name)])),
  );
}

/** `undefined` for a block that lists nothing. */
export function blockSearch(gate: Gate, page: Item, block: JsonObject): Search | undefined {
  if (block['@type'] !== 'listing' && block['@type'] !== 'search') return undefined;
  const settings = [block.querystring, block.query].find(isObject) ?? block;
  const hasCriteria = Array.isArray(settings.query) && settings.query.length > 0;
  if (!hasCriteria)
    return block['@type'] === 'listing'
      ? { query: below(page.path, 1), order: [BY_POSITION] }
      : { query: EVERYTHING };
  const search = criteriaSearch(gate, page, settings);
  return { ...search, query: { and: [search.query, { not: is(INDEX.uid, page.uid) }] } };
}

// plone.app.querystring's criteria, as collections and listing blocks store them, as a search.

import { posix } from 'node:path';
import { badInput, DexgateError } from '../../../schema/errors.ts';
import { asString, isObject, type Json, type JsonObject, own } from '../../../schema/json.ts';
import { quoted } from '../../../schema/text.ts';
import {
  BY_POSITION,
  below,
  EVERYTHING,
  INDEX,
  is,
  NOTHING,
  type Query,
  type Search,
} from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { normalPath } from '../paths.ts';
import { ploneBreadcrumbs } from '../tree.ts';
import { OPERATION_PREFIX, OPERATIONS } from './criterion-labels.ts';
import { dateQuery } from './date-criteria.ts';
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
import { asTyped, TEXT_INDEXES, textQuery } from './plone-text.ts';

interface Row {
  name: string;
  /** Without its long prefix. */
  operation: string;
  value: Json | undefined;
}

const textsOf = (value: Json | undefined): string[] =>
  [value ?? []]
    .flat()
    .filter((entry) => typeof entry !== 'object' && entry !== '')
    .map(String);

const pathAndDepth = ({ value }: Row): string[] => (textsOf(value)[0] ?? '').split('::');

/** As in Plone, the first path's depth holds for them all. */
function pathQuery(gate: Gate, context: Item, row: Row, first: Row): Query {
  const [{ operation }, [written = ''], [, levels = '']] = [
    row,
    pathAndDepth(row),
    pathAndDepth(first),
  ];
  const depth = levels === '' ? -1 : Number(levels);
  let path: string | undefined;
  if (/relative/i.test(operation)) path = posix.resolve(context.path, `./${written}`);
  else if (written !== '' && !written.includes('/')) path = gate.searchRoot(written);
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
  const [first = ''] = given;
  const bound = (text: string): number | undefined =>
    text === '' ? undefined : numberFor(index, text);
  const anyOf = (): Query =>
    given.length === 0 ? EVERYTHING : { or: given.map((value) => equalTo(index, value)) };
  switch (operation) {
    case 'selection.any':
    case 'selection.is':
    case 'intselection.is':
    case 'int.is':
    case 'list.contains':
    case 'string.is':
    case 'string.contains':
      return anyOf();
    case 'reference.is': {
      const [target = ''] = first.split('::');
      const uid = target.includes('/') ? gate.byPath(gate.withoutSiteId(target))?.uid : target;
      return uid ? equalTo(index, uid) : EVERYTHING;
    }
    case 'selection.all':
      return { and: given.map((value) => equalTo(index, value)) };
    case 'selection.none':
    case 'string.isNot':
      return given.length === 0 ? EVERYTHING : { not: anyOf() };
    case 'string.currentUser':
      return gate.viewer.userId === null ? NOTHING : equalTo(index, gate.viewer.userId);
    case 'boolean.isTrue':
      return equalTo(index, 'true');
    case 'boolean.isFalse':
      return equalTo(index, 'false');
    case 'int.lessThan':
      return between(index, undefined, bound(first));
    case 'int.largerThan':
      return between(index, bound(first));
    default:
      // An add-on's operation: listing nothing is safer than listing too much.
      return NOTHING;
  }
}

function rowQuery(gate: Gate, { name, operation, value }: Row): Query {
  const index = ploneIndex(name, gate.model);
  // Plone ignores an index that it does not have.
  if (!index) return EVERYTHING;
  if (operation.startsWith('date.')) return dateQuery(gate, index, operation, value);
  try {
    return comparison(gate, index, operation, textsOf(value));
  } catch (error) {
    // The criteria are an editor's, stored long ago: a bad value must not fail the reader's request.
    if (error instanceof DexgateError && error.code === 'BAD_INPUT') return NOTHING;
    throw error;
  }
}

const isRange = ({ operation }: Row): boolean => /^(date\.|int\.\w+Than)/.test(operation);

/** As in Plone, a later row replaces an earlier one on its index. Paths and ranges add up. */
function rowsOf(criteria: Json | undefined): Row[] {
  const byName = new Map<string, Row[]>();
  for (const { i, o, v } of Array.isArray(criteria) ? criteria.filter(isObject) : []) {
    const row = {
      name: asString(i),
      operation: asString(o).replace(OPERATION_PREFIX, ''),
      value: v,
    };
    const earlier = byName.get(row.name) ?? [];
    const addsUp = row.name === 'path' || [row, ...earlier.slice(0, 1)].every(isRange);
    byName
      .set(row.name, addsUp ? earlier : [])
      .get(row.name)
      ?.push(row);
  }
  return [...byName.values()].flat();
}

/** `settings` holds `query` and may hold `sort_on`, `sort_order` or `sort_reversed`, and `limit`. */
function criteriaSearch(gate: Gate, context: Item, settings: JsonObject): Search {
  const rows = rowsOf(settings.query);
  if (rows.length === 0) return { query: NOTHING };
  const [clauses, paths, words]: [Query[], Query[], string[]] = [[], [], []];
  const firstPath = rows.find(({ name }) => name === 'path');
  let inactive: boolean | undefined;
  for (const row of rows) {
    const given = textsOf(row.value);
    if (row.name === 'path') paths.push(pathQuery(gate, context, row, firstPath ?? row));
    else if (row.operation === 'string.showInactive')
      inactive = given.some((role) => gate.viewer.roles.includes(role));
    else if (!TEXT_INDEXES.has(row.name)) clauses.push(rowQuery(gate, row));
    else if (given.length > 0) {
      const [text, part] = [given.join(' '), TEXT_INDEXES.get(row.name)];
      const { query, ranking } = textQuery(part ? text : asTyped(text), part);
      clauses.push(query);
      words.push(...ranking);
    }
  }
  const { rootPath } = ploneBreadcrumbs(gate, context);
  if (paths.length === 0) paths.push(is(INDEX.path, rootPath), below(rootPath));
  const reversed =
    /^(descending|reverse)$/.test(String(settings.sort_order)) ||
    isTruthy(String(settings.sort_reversed ?? ''));
  const order = ploneOrder(String(settings.sort_on), reversed, gate.model);
  const limit = Math.trunc(Number(settings.limit));
  return {
    query: { and: [...clauses, { or: paths }, ...order.map(sortable)] },
    text: words.join(' '),
    order,
    limit: limit > 0 ? limit : undefined,
    inactive,
  };
}

/** For criteria that a client sends. As in a listing block, a page does not list itself. */
export function querystringSearch(gate: Gate, context: Item, settings: JsonObject): Search {
  const unknown = rowsOf(settings.query).find(({ operation }) => !own(OPERATIONS, operation));
  if (unknown) throw badInput(`Invalid query. There is no operation ${quoted(unknown.operation)}.`);
  return withoutItem(criteriaSearch(gate, context, settings), context);
}

const withoutItem = (search: Search, { parent, uid }: Item): Search =>
  parent === null
    ? search
    : { ...search, query: { and: [search.query, { not: is(INDEX.uid, uid) }] } };

export function collectionSearch(gate: Gate, item: Item): Search {
  const names = ['query', 'sort_on', 'sort_reversed', 'limit'];
  return criteriaSearch(
    gate,
    item,
    Object.fromEntries(names.map((name) => [name, gate.value(item, name)])),
  );
}

/** What a listing or a search block finds. Without criteria, those are the page's children. */
export function listingSearch(
  gate: Gate,
  page: Item,
  criteria: JsonObject | null,
  words = '',
): Search {
  const search: Search = criteria
    ? withoutItem(criteriaSearch(gate, page, criteria), page)
    : { query: below(page.path, 1), order: [BY_POSITION] };
  return words ? { ...search, text: `${search.text ?? ''} ${words}` } : search;
}

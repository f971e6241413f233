import { badInput } from '../../schema/errors.ts';
import type { Json, JsonObject } from '../../schema/json.ts';
import type { Search } from '../catalog/query.ts';
import { deferredList, type Served, type ServedObject } from '../site/budget/json-in-steps.ts';
import type { Item } from '../store/records.ts';
import { integerParam, type SiteRequest } from './request.ts';

const DEFAULT_SIZE = 25;

type Located = Pick<SiteRequest, 'url' | 'query' | 'params'>;

type Pair = [name: string, value: string];

/** As Python encodes it, since clients compare these URLs with their own. */
function withQuery(url: string, pairs: Pair[]): string {
  const query = `${new URLSearchParams(pairs)}`.replaceAll('*', '%2A').replaceAll('%7E', '~');
  return query ? `${url}?${query}` : url;
}

const pairsIn = (query: string): Pair[] => [...new URLSearchParams(query)];

const PAGING = ['b_start', 'b_size', 'sort_on', 'sort_order', 'sort_limit'];

/** The request's URL without what only picks a page or an order. */
export const canonicalUrl = ({ url, query }: Located): string =>
  withQuery(
    url,
    pairsIn(query).filter(([name, value]) => value !== '' && !PAGING.includes(name)),
  );

/** `items`, `items_total` and, when there is more than one batch, `batching`. */
function paged<List>(
  { params, url, query }: Located,
  total: number,
  slice: (start: number, size: number) => List,
): { items: List; items_total: number; batching?: JsonObject } {
  const start = integerParam(params, 'b_start', 0);
  const size = integerParam(params, 'b_size', DEFAULT_SIZE);
  if (start < 0 || size < 0)
    throw badInput("The parameters 'b_start' and 'b_size' cannot be negative.");
  const page = { items: slice(start, size), items_total: total };
  if (total <= size || size === 0) return page;

  const from = (offset: number): string =>
    withQuery(url, [
      ['b_start', String(offset)],
      ...pairsIn(query).filter(([name]) => !/^b_start(:|$)/.test(name)),
    ]);
  const batching = {
    '@id': url + query,
    first: from(0),
    last: from(Math.floor((total - 1) / size) * size),
    ...(start + size < total && { next: from(start + size) }),
    ...(start > 0 && { prev: from(Math.max(0, start - size)) }),
  };
  return { batching, ...page };
}

export function batch(
  request: SiteRequest,
  search: Search,
  serialize: (item: Item) => Served,
): ServedObject {
  const matches = request.gate.search(search);
  return paged(request, matches.total, (offset, count) =>
    deferredList(request.gate.each(matches, { offset, count }), serialize),
  );
}

export const batchOf = <T>(
  request: Located,
  entries: T[],
  serialize: (entry: T) => Json,
): JsonObject =>
  paged(request, entries.length, (start, size) =>
    entries.slice(start, start + size).map(serialize),
  );

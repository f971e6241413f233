// Listings and their request parameters.
import {
  type Content,
  DexgateError,
  type Json,
  type JsonObject,
  type RouteRequest,
  type SearchParams,
  type Served,
  type ServedObject,
} from '../../addon.ts';
import { brief, complete, find, isOn } from './resources.ts';

const DAY = 86_400_000;

function startOf(period: string): string {
  const now = new Date();
  const [year, month] = [now.getUTCFullYear(), now.getUTCMonth()];
  const today = Date.UTC(year, month, now.getUTCDate());
  const starts = new Map([
    ['today', today],
    ['yesterday', today - DAY],
    ['this-week', today - ((now.getUTCDay() + 6) % 7) * DAY],
    ['this-month', Date.UTC(year, month)],
    ['this-year', Date.UTC(year)],
  ]);
  const start = starts.get(period);
  if (start === undefined)
    throw new DexgateError(
      'BAD_INPUT',
      `A recent period is one of ${[...starts.keys()].join(', ')}.`,
    );
  return new Date(start).toISOString();
}

/** Each parameter as those of `@search`. Any other is an index already. */
function translated(name: string, value: string, hasPath: boolean): [string, string][] {
  const [, date] = /^recent_(created|modified)$/.exec(name) ?? [];
  if (date)
    return [
      [date, startOf(value)],
      [`${date}.range`, 'min'],
    ];
  if (name === 'q') return [['SearchableText', value.trim().replace(/[\p{L}\p{N}]$/u, '$&*')]];
  if (name === 'creator') return [['Creator', value]];
  if (name === 'uid') return [['UID', value]];
  if (name === 'depth') return hasPath ? [['path.depth', value]] : [];
  if (name === 'sort_order')
    return [[name, /^(desc|reverse)/i.test(value) ? 'descending' : 'ascending']];
  return ['limit', 'complete', 'children'].includes(name) ? [] : [[name, value]];
}

function searchParams(query: URLSearchParams): SearchParams {
  const all = new Map<string, string[]>();
  // ZPublisher's suffixes, as in `created.query:record:list:date`, only say how to read a value.
  for (const [written, given] of query)
    for (const [name, value] of translated(written.split(':')[0] ?? '', given, query.has('path')))
      if (!all.get(name)?.push(value)) all.set(name, [value]);
  return Object.fromEntries(all);
}

function whole(query: URLSearchParams, name: string, least: number, fallback: number): number {
  const text = query.get(name) ?? String(fallback);
  if (!/^\d{1,9}$/.test(text) || Number(text) < least)
    throw new DexgateError(
      'BAD_INPUT',
      `The parameter '${name}' must be a whole number from ${least}.`,
    );
  return Number(text);
}

type Batch = Record<'url' | 'count' | 'pagesize' | 'page' | 'pages' | 'next' | 'previous', Json>;

export function envelope<List extends Served>(
  { query, url }: RouteRequest,
  fetchPage: (start: number, size: number) => { total: number; items: List },
): Batch & { items: List } {
  const [start, size] = [whole(query, 'b_start', 0, 0), whole(query, 'limit', 1, 25)];
  const { total, items } = fetchPage(start, size);
  const from = (offset: number): string =>
    `${url}?${new URLSearchParams([...[...query].filter(([name]) => name !== 'b_start'), ['b_start', `${offset}`]])}`;
  return {
    url,
    count: total,
    pagesize: size,
    page: Math.floor(start / size) + 1,
    pages: Math.max(1, Math.ceil(total / size)),
    next: start + size < total ? from(start + size) : null,
    previous: start > 0 ? from(Math.max(0, start - size)) : null,
    items,
  };
}

function batched<List extends Served>(
  request: RouteRequest,
  portalType: string | undefined,
  list: (items: Iterable<Content>, show: (item: Content) => JsonObject) => List,
): Batch & { items: List } {
  const { site, query, values } = request;
  const show = isOn(query.get('complete') ?? (values.uid ? 'yes' : '')) ? complete : brief;
  return envelope(request, (start, size) => {
    const { total, items } = values.uid
      ? { total: 1, items: [find(site, values.uid, portalType)] }
      : site.searchEach(
          { ...searchParams(query), ...(portalType && { portal_type: portalType }) },
          start,
          size,
        );
    return { total, items: list(items, (item) => show(request, item)) };
  });
}

/** The items of a type, or of all types, by the request's parameters; or the one of its `:uid`. */
export const getBatched = (
  request: RouteRequest,
  portalType?: string,
): JsonObject & { items: JsonObject[] } =>
  batched(request, portalType, (items, show) => Array.from(items, show));

/** The same for an answer of any length, which no code reads on its way out. */
export const sendBatched = (request: RouteRequest, portalType?: string): ServedObject =>
  batched(request, portalType, request.list);

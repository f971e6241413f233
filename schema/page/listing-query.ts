// A listing's or a search block's settings, as Volto sends them to `@querystring-search`.
import { asString, isObject, type Json, type JsonObject } from '../json.ts';
import { countOf, wordsOf } from './parts/values.ts';

const DEFAULT_PAGE_SIZE = 25;
const MAX_PAGE_SIZE = 200;

const WHOLE_SITE = { i: 'path', o: 'plone.app.querystring.operation.string.path', v: '/' };

/** Older blocks keep the depth apart from their paths. */
const withDepth = (row: JsonObject, depth: Json | undefined): JsonObject =>
  row.i === 'path' && /^\d+$/.test(wordsOf(depth) ?? '') && !/::\d+$/.test(asString(row.v))
    ? { ...row, v: `${asString(row.v)}::${depth}` }
    : row;

/** Without criteria, a listing shows its page's children and a search block the whole site. */
export function listingQuery(block: JsonObject): { criteria: JsonObject | null; pageSize: number } {
  // The oldest listings keep their settings in the block itself.
  const settings = [block.querystring, block.query].find(isObject) ?? block;
  const pageSize = Math.min(countOf(settings.b_size) ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
  const rows = (Array.isArray(settings.query) ? settings.query : []).filter(isObject);
  if (rows.length === 0 && block['@type'] !== 'search') return { criteria: null, pageSize };

  const { sort_on, sort_order, sort_reversed, depth } = settings;
  const limit = countOf(settings.limit);
  const isReversed = [sort_order, sort_reversed].some(
    (flag) => flag === true || /^(descending|reverse|true)$/.test(asString(flag)),
  );
  const criteria = {
    query: rows.length > 0 ? rows.map((row) => withDepth(row, depth)) : [WHOLE_SITE],
    ...(typeof sort_on === 'string' && sort_on !== '' && { sort_on }),
    sort_order: isReversed ? 'descending' : 'ascending',
    ...(limit && { limit }),
  };
  return { criteria, pageSize };
}

import type { Json } from '../../../schema/json.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import { ploneSearch } from '../../site/search/plone-search.ts';
import { batch, canonicalUrl } from '../batching.ts';
import { entrySerializer } from '../content/content.ts';
import type { RestRequest } from '../request.ts';

export function search(request: RestRequest): Json {
  const { params } = request;
  // Plone's answer to an empty search box.
  if (/^\*?$/.test(params.get('SearchableText')?.replace(/[\s()]/g, '') ?? 'none')) return [];
  const serialize = entrySerializer(request, isTruthy(params.get('include_items') ?? ''));
  return { '@id': canonicalUrl(request), ...batch(request, ploneSearch(request), serialize) };
}

import type { Served } from '../../site/budget/json-in-steps.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import { ploneSearch } from '../../site/search/plone-search.ts';
import { batch, canonicalUrl } from '../batching.ts';
import { entrySerializer } from '../content/content.ts';
import type { RestRequest } from '../request.ts';

export function search(request: RestRequest): Served {
  const { params } = request;
  // Plone's answer to an empty search box.
  if (/^\*?$/.test(params.get('SearchableText')?.replace(/[\s()]/g, '') ?? 'none')) return [];
  const serialize = entrySerializer(request, isTruthy(params.get('include_items') ?? ''));
  return { '@id': canonicalUrl(request), ...batch(request, ploneSearch(request), serialize) };
}

// An item in full.

import { BY_POSITION, below } from '../../catalog/query.ts';
import type { Served, ServedObject } from '../../site/budget/json-in-steps.ts';
import { collectionSearch } from '../../site/search/criteria.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import type { Item } from '../../store/records.ts';
import { batch, canonicalUrl } from '../batching.ts';
import type { RestRequest } from '../request.ts';
import { components } from './components.ts';
import { itemJson } from './item.ts';
import { summary } from './summary.ts';

/** How each entry of a listing is written: in brief, or whole with `fullobjects`. */
export function entrySerializer(request: RestRequest, withItems: boolean): (item: Item) => Served {
  const { presenter, params } = request;
  if (!params.has('fullobjects'))
    return (item) => summary(presenter, item, params.getAll('metadata_fields'));
  // The batch parameters belong to the outer listing.
  const inner = new URLSearchParams(
    [...params].filter(([name]) => /^(expand|metadata_fields)/.test(name)),
  );
  return (item) =>
    serialize({ ...request, item, params: inner, url: presenter.url(item), query: '' }, withItems);
}

function listing(request: RestRequest): ServedObject {
  const { gate, item } = request;
  if (gate.typeOf(item).behaviors.has('plone.collection')) {
    const url = request.presenter.url(item);
    return {
      '@id': request.params.has('fullobjects') ? url : canonicalUrl({ ...request, url }),
      ...batch(request, collectionSearch(gate, item), entrySerializer(request, false)),
    };
  }
  return item.folderish
    ? batch(
        request,
        { query: below(item.path, 1), order: [BY_POSITION] },
        entrySerializer(request, false),
      )
    : {};
}

function serialize(request: RestRequest, withItems: boolean): ServedObject {
  return {
    '@components': components(request),
    ...itemJson(request.presenter, request.item),
    ...(withItems && listing(request)),
  };
}

export const content = (request: RestRequest): ServedObject =>
  serialize(request, isTruthy(request.params.get('include_items') ?? 'true'));

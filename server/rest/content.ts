// An item in full.
import { values } from '../../schema/fields/index.ts';
import type { References } from '../../schema/fields/kind.ts';
import { type Json, type JsonObject, mapValues } from '../../schema/json.ts';
import { BY_POSITION, below } from '../catalog/query.ts';
import { collectionSearch } from '../site/criteria.ts';
import type { Gate } from '../site/gate.ts';
import { isTruthy } from '../site/plone-indexes.ts';
import { Presenter } from '../site/presenter.ts';
import type { Item } from '../store/records.ts';
import { batch } from './batching.ts';
import { breadcrumbs, navigation } from './navigation.ts';
import type { RestRequest } from './request.ts';
import { restMoment, summary } from './summary.ts';
import { listTypes } from './types.ts';

const COMPONENTS: Record<string, (request: RestRequest) => Json | undefined> = {
  breadcrumbs,
  navigation,
  types: (request) => (request.gate.viewer.userId === null ? undefined : listTypes(request)),
};

function components(request: RestRequest): JsonObject {
  const expanded = request.params
    .getAll('expand')
    .flatMap((names) => names.split(',').map((name) => name.trim()));
  return mapValues(
    COMPONENTS,
    (expand, name) =>
      (expanded.includes(name) && expand(request)) || {
        '@id': `${request.presenter.url(request.item)}/@${name}`,
      },
  );
}

function fieldsOf(presenter: Presenter, item: Item): JsonObject {
  const { gate } = presenter;
  const fields = [...gate.typeOf(item).fields.values()].filter(
    (field) =>
      gate.canRead(item, field) && (!field.implicit || Object.hasOwn(item.fields, field.name)),
  );
  return Object.fromEntries(
    fields.map((field) => [
      field.name,
      values.toRest(gate.value(item, field.name), presenter.view(item, field)),
    ]),
  );
}

function withoutListing(presenter: Presenter, item: Item): JsonObject {
  const { gate } = presenter;
  const type = gate.typeOf(item);
  const parent = gate.parent(item);
  const fields = fieldsOf(presenter, item);
  return {
    created: restMoment(item.created),
    is_folderish: item.folderish,
    layout: item.layout ?? type.defaultView,
    lock: type.behaviors.has('plone.locking') ? { locked: false, stealable: true } : {},
    modified: restMoment(item.modified),
    next_item: {},
    previous_item: {},
    type_title: type.title,
    version: 'current',
    working_copy: null,
    working_copy_of: null,
    ...fields,
    // Plone never leaves these null.
    ...('title' in fields && { title: fields.title ?? '' }),
    ...('description' in fields &&
      type.fields.get('description')?.core && { description: fields.description ?? '' }),
    ...mapValues(
      Object.fromEntries(
        Object.entries(fields).filter(([name]) =>
          ['subjects', 'creators', 'contributors'].includes(name),
        ),
      ),
      (list) => list ?? [],
    ),
    allow_discussion: fields.allow_discussion ?? false,
    '@id': presenter.url(item),
    '@type': item.portalType,
    UID: item.uid,
    id: item.shortName,
    parent: parent ? summary(presenter, parent) : {},
    review_state: item.state,
  };
}

export function restPresenter(gate: Gate, siteUrl: string): Presenter {
  let embedding = false;
  const one: References<Json, Json>['one'] = (uid, as) => {
    const item = gate.referenced(uid);
    if (!item) return null;
    // One level only: an image may itself refer to images.
    if (as === 'relation' || embedding) return summary(presenter, item, ['UID']);
    embedding = true;
    try {
      return withoutListing(presenter, item);
    } finally {
      embedding = false;
    }
  };
  const presenter: Presenter = new Presenter(gate, siteUrl, 'url', {
    one,
    many: (uids, as) => uids.map((uid) => one(uid, as)).filter((entry) => entry !== null),
  });
  return presenter;
}

/** How each entry of a listing is written: in brief, or whole with `fullobjects`. */
export function entrySerializer(request: RestRequest, withItems: boolean): (item: Item) => Json {
  const { presenter, params } = request;
  if (!params.has('fullobjects'))
    return (item) => summary(presenter, item, params.getAll('metadata_fields'));
  // The batch parameters belong to the outer listing.
  const inner = new URLSearchParams(
    [...params].filter(([name]) => /^(expand|metadata_fields)/.test(name)),
  );
  return (item) =>
    serialize({ ...request, item, params: inner, url: presenter.url(item) }, withItems);
}

function listing(request: RestRequest): JsonObject {
  const { gate, item } = request;
  if (gate.typeOf(item).behaviors.has('plone.collection')) {
    return batch(request, collectionSearch(gate, item), entrySerializer(request, false));
  }
  return item.folderish
    ? batch(
        request,
        { query: below(item.path, 1), order: [BY_POSITION] },
        entrySerializer(request, false),
      )
    : {};
}

function serialize(request: RestRequest, withItems: boolean): JsonObject {
  return {
    '@components': components(request),
    ...withoutListing(request.presenter, request.item),
    ...(withItems && listing(request)),
  };
}

export const content = (request: RestRequest): JsonObject =>
  serialize(request, isTruthy(request.params.get('include_items') ?? 'true'));

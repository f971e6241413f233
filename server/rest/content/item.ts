// An item's own values, without its listing and expansions.

import { values } from '../../../schema/fields/index.ts';
import type { References } from '../../../schema/fields/kind.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { Addon } from '../../site/addons/definition.ts';
import type { Gate } from '../../site/gate.ts';
import { neighbour } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import { RestPresenter } from '../presenter.ts';
import { lockJson } from './locks.ts';
import { objectSummary, restMoment, summary } from './summary.ts';
import { workingCopyJson } from './working-copies.ts';

/** What Plone serves for these while they have no value. */
const BLANKS: JsonObject = {
  title: '',
  description: '',
  language: '',
  rights: '',
  changeNote: '',
  subjects: [],
  creators: [],
  contributors: [],
};

function fieldsOf(presenter: RestPresenter, item: Item): JsonObject {
  const { gate } = presenter;
  const fields = [...gate.typeOf(item).fields.values()].filter(
    (field) =>
      gate.canRead(item, field) && (!field.implicit || Object.hasOwn(item.fields, field.name)),
  );
  return Object.fromEntries(
    fields.map((field) => {
      const value = values.toRest(gate.value(item, field.name), presenter.view(item, field));
      const isStock = (field.core || field.behavior) && Object.hasOwn(BLANKS, field.name);
      const served = value ?? (isStock ? (BLANKS[field.name] ?? null) : null);
      return [field.name, presenter.serializeField(item, field, served)];
    }),
  );
}

function place(presenter: RestPresenter, item: Item): JsonObject {
  if (item.parent === null) return { parent: {} };
  const brief = (other: Item | undefined): Json => (other ? objectSummary(presenter, other) : {});
  return {
    created: restMoment(item.created),
    modified: restMoment(item.modified),
    next_item: brief(neighbour(presenter.gate, item, 'next')),
    parent: brief(presenter.gate.parent(item)),
    previous_item: brief(neighbour(presenter.gate, item, 'previous')),
    version: 'current',
  };
}

export function itemJson(presenter: RestPresenter, item: Item): JsonObject {
  const type = presenter.gate.typeOf(item);
  const fields = fieldsOf(presenter, item);
  const { parent = {}, ...dates } = place(presenter, item);
  const targetUrl = presenter.targetUrl(item);
  return presenter.serializeItem(item, 'full', {
    ...dates,
    is_folderish: item.folderish,
    layout: item.layout ?? type.defaultView,
    lock: lockJson(presenter, item),
    type_title: type.title,
    ...workingCopyJson(presenter, item),
    ...(targetUrl && { targetUrl }),
    ...fields,
    allow_discussion: fields.allow_discussion ?? false,
    '@id': presenter.url(item),
    '@type': item.portalType,
    UID: item.uid,
    id: item.shortName,
    parent,
    review_state: item.state,
  });
}

export function restPresenter(
  gate: Gate,
  siteUrl: string,
  addons: readonly Addon[],
): RestPresenter {
  let embedding = false;
  const one: References<Json, Json>['one'] = (uid, as) => {
    const item = gate.referenced(uid);
    if (!item) return null;
    // One level only: an image may itself refer to images.
    if (as === 'relation' || embedding) return objectSummary(presenter, item, ['UID']);
    embedding = true;
    try {
      return itemJson(presenter, item);
    } finally {
      embedding = false;
    }
  };
  const presenter: RestPresenter = new RestPresenter(
    addons,
    gate,
    siteUrl,
    'url',
    { one, many: (uids, as) => uids.map((uid) => one(uid, as)).filter((entry) => entry !== null) },
    (item) => summary(presenter, item),
  );
  return presenter;
}

// Where the core calls on add-ons.
import type { TypeField } from '../../../schema/content-type.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { Item } from '../../store/records.ts';
import { changesToFollow } from '../changes.ts';
import type { Follower } from '../follow.ts';
import type { Presenter } from '../presenter.ts';
import { type Services, Session } from '../session.ts';
import { Content } from './content.ts';
import type { Addon, Serializer } from './definition.ts';
import { fits } from './fields.ts';
import { SiteReader } from './reader.ts';
import { SiteApi } from './site-api.ts';

export function serializeField(
  presenter: Presenter,
  item: Item,
  field: TypeField,
  value: Json,
): Json {
  const { gate, siteUrl } = presenter;
  let result = value;
  for (const addon of gate.addons)
    for (const one of addon.fieldSerializers ?? [])
      if (fits(one, item.portalType, field))
        result = one.serialize(
          result,
          new Content(presenter, item),
          new SiteReader(gate, siteUrl, addon),
        );
  return result;
}

export function serializeItem(
  presenter: Presenter,
  item: Item,
  form: Parameters<Serializer['serialize']>[3],
  json: JsonObject,
): JsonObject {
  const { gate, siteUrl } = presenter;
  let result = json;
  for (const addon of gate.addons)
    for (const one of addon.serializers ?? [])
      if ((one.portalType ?? item.portalType) === item.portalType)
        result = one.serialize(
          result,
          new Content(presenter, item),
          new SiteReader(gate, siteUrl, addon),
          form,
        );
  return result;
}

const CHANGES_AT_A_TIME = 100;

export function addonFollower(services: Services, addon: Addon): Follower {
  let hasBegun = false;
  return {
    label: `add-on ${addon.name}`,
    identity: `addon\n${addon.name}`,
    start: 0,
    present: () => services.site.store.revision,
    async advance(from) {
      const session = new Session(services, undefined, services.publicUrl ?? '', '').asManager();
      const count = Math.min(CHANGES_AT_A_TIME, services.site.limits.first);
      const { changes, revision } = changesToFollow(session.gate(), from, count);
      if (changes.length > 0 || !hasBegun)
        await addon.follow?.(changes, new SiteApi(session, addon));
      hasBegun = true;
      return { place: revision, delivered: changes.length > 0 };
    },
  };
}

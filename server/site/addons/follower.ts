import { changesToFollow } from '../feed/changes.ts';
import type { Follower } from '../feed/follow.ts';
import { type Services, Session } from '../session.ts';
import type { Addon } from './definition.ts';
import { SiteApi } from './site-api.ts';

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

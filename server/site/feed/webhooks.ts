// Sends the change log to another service.
import { createHmac } from 'node:crypto';
import { findUser, viewerOf } from '../people/directory.ts';
import { ANONYMOUS } from '../security/viewer.ts';
import type { Site } from '../site.ts';
import { changesToFollow } from './changes.ts';
import type { Follower } from './follow.ts';
import { post, withoutPassword } from './post.ts';

export interface Webhook {
  url: string;
  /** The key of the `X-Dexgate-Signature` header. */
  secret: string;
  /** It hears of what this user may see. Default: a visitor. */
  user?: string;
}

const BATCH = 100;

export const webhookFollower = (site: Site, { url, secret, user: userId }: Webhook): Follower => ({
  label: `webhook to ${new URL(url).host}`,
  identity: `webhook\n${withoutPassword(url)}\n${userId ?? ''}`,
  formerIdentity: `webhook\n${url}\n${userId ?? ''}`,
  present: () => site.store.revision,
  async advance(from, signal) {
    const user = userId === undefined ? undefined : findUser(site.store, userId);
    if (userId !== undefined && !user) throw new Error(`there is no user "${userId}"`);
    const gate = site.gate(user ? viewerOf(site.store, user) : ANONYMOUS);
    const { changes, revision } = changesToFollow(gate, from, Math.min(BATCH, site.limits.first));
    if (changes.length > 0) {
      const body = JSON.stringify({ sentAt: new Date().toISOString(), changes });
      const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
      const headers = { 'Content-Type': 'application/json', 'X-Dexgate-Signature': signature };
      await post(url, headers, body, signal);
    }
    return { place: revision, delivered: changes.length > 0 };
  },
});

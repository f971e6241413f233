// A CDN keeps an answer under the topics that it read, and is told of the topics that change.
import { setTimeout as sleep } from 'node:timers/promises';
import { ANYTHING, type Topic } from '../../store/topics.ts';
import type { Site } from '../site.ts';
import type { Follower } from './follow.ts';
import { post, withoutPassword } from './post.ts';

export interface Cdn {
  /** Seconds for which it may keep a visitor's GET query. */
  maxAge: number;
  /** Gets a POST whose `Surrogate-Key` header lists what to drop. */
  purgeUrl?: string;
  /** Sent with each purge, such as the CDN's token. */
  purgeHeaders?: Record<string, string>;
}

/** The settings as one server applies them. */
export interface CdnRule extends Cdn {
  /** On a replica: whether it has all that its writer had `LEASE_MS` ago. */
  isCurrent?(): boolean;
}

/**
 * A replica that is further behind lets no CDN keep its answers, and the writer holds each purge
 * back for longer than this. So no replica can hand a CDN what a purge has already dropped.
 */
export const LEASE_MS = 2000;

/** For an answer that is on its way to the CDN. */
const IN_FLIGHT_MS = 500;

/** Every answer has this key, for a change too large to list. */
const ALL = 'all';

/** Fastly takes this many in one purge, and they fit in any proxy's header. */
const MAX_KEYS = 256;

/** A change that needs more purges drops everything with one. */
const MAX_PURGES = 8;

const keyOf = (topic: Topic): string => `t${topic.toString(36)}`;

export function surrogateKeys(topics: Topic[]): string {
  const distinct = [...new Set(topics)];
  return [ALL, ...(distinct.length < MAX_KEYS ? distinct : [ANYTHING]).map(keyOf)].join(' ');
}

export const purger = (
  { store }: Site,
  url: string,
  headers: Cdn['purgeHeaders'],
  hasReplicas: boolean,
): Follower => ({
  label: `purge at ${new URL(url).host}`,
  identity: `cdn\n${withoutPassword(url)}`,
  formerIdentity: `cdn\n${url}`,
  present: () => store.view.latestFootprint,
  async advance(from, signal) {
    const place = store.view.latestFootprint;
    if (place === from) return { place, delivered: false };
    const topics = store.view.changedSince(from);
    const keys = topics && topics.size <= MAX_PURGES * MAX_KEYS ? [...topics].map(keyOf) : [ALL];
    if (hasReplicas) await sleep(LEASE_MS + IN_FLIGHT_MS, undefined, { signal });
    for (let at = 0; at < keys.length; at += MAX_KEYS) {
      const listed = keys.slice(at, at + MAX_KEYS).join(' ');
      await post(url, { ...headers, 'Surrogate-Key': listed }, undefined, signal);
    }
    return { place, delivered: true };
  },
});

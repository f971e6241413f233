// Follows the log on behalf of another service. Each follower's place is stored, so a change is
// delivered at least once and in order, across failures and restarts.

import { hash } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type Warn } from '../../../schema/errors.ts';
import { dig } from '../../../schema/json.ts';
import type { Site } from '../site.ts';

/** Another process's writes send no signal, so the log is also looked at this often. */
const POLL_MS = 500;
const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 300_000;

export interface Follower {
  /** For messages. Build hooks carry their secret in the path, so it names only a host. */
  label: string;
  /** Its place is stored under this. */
  identity: string;
  /** An earlier release stored it under this. */
  formerIdentity?: string;
  /** Where a new one starts, if not at the present. */
  start?: number;
  present(): number;
  advance(from: number, signal: AbortSignal): Promise<{ place: number; delivered: boolean }>;
}

/** Resolves when there may have been a write, and at once if `signal` has aborted. */
export async function untilChanged(site: Site, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const timer = setTimeout(stop, POLL_MS);
  signal.addEventListener('abort', stop);
  await once(site.signals, 'commit', { signal: waiting.signal }).catch(() => {});
  clearTimeout(timer);
  signal.removeEventListener('abort', stop);
}

/** Resolves once it has stopped, after `signal` aborts. */
export async function follow(
  site: Site,
  follower: Follower,
  signal: AbortSignal,
  warn: Warn,
): Promise<void> {
  const { store } = site;
  const key = hash('sha256', follower.identity);
  const formerKey = hash('sha256', follower.formerIdentity ?? follower.identity);
  const { cursors } = store.tables;
  let place = cursors.get(key) ?? cursors.get(formerKey) ?? follower.start ?? follower.present();
  if (!cursors.doesExist(key))
    store.write(() => {
      store.tables.cursors.removeSync(formerKey);
      store.tables.cursors.putSync(key, place);
    });
  for (let failures = 0; !signal.aborted; ) {
    try {
      store.refresh();
      const next = await follower.advance(place, signal);
      if (next.delivered) await store.commit(() => store.tables.cursors.putSync(key, next.place));
      [place, failures] = [next.place, 0];
      if (follower.present() <= place) await untilChanged(site, signal);
    } catch (error) {
      if (signal.aborted) return;
      const delay = Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures++);
      warn(
        `The ${follower.label} failed: ${messageOf(dig(error, 'cause') ?? error)}. Next try in ${delay / 1000} s.`,
      );
      await sleep(delay, undefined, { signal }).catch(() => {});
    }
  }
}

// Sends the change log to other services. Each hook's place in the log is stored, so a change is
// delivered at least once and in order, across failures and restarts.
import { createHash, createHmac } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type Warn } from '../../schema/errors.ts';
import { changesSince, type SeenChange } from './changes.ts';
import { untilChanged } from './follow.ts';
import { findUser, viewerOf } from './people/directory.ts';
import type { Site } from './site.ts';
import { ANONYMOUS } from './viewer.ts';

export interface Webhook {
  url: string;
  /** The key of the `X-Dexgate-Signature` header. */
  secret: string;
  /** It hears of what this user may see. Default: a visitor. */
  user?: string;
}

const BATCH = 100;
const TIMEOUT_MS = 15_000;
const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 300_000;

async function deliver(
  { url, secret }: Webhook,
  changes: SeenChange[],
  signal: AbortSignal,
): Promise<void> {
  const body = JSON.stringify({ sentAt: new Date().toISOString(), changes });
  const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'X-Dexgate-Signature': signature },
    body,
    redirect: 'manual',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`it answered ${response.status}`);
}

async function follow(
  site: Site,
  hook: Webhook,
  key: string,
  signal: AbortSignal,
  warn: Warn,
): Promise<void> {
  const { store } = site;
  let revision = store.tables.cursors.get(key) ?? 0;
  for (let failures = 0; !signal.aborted; ) {
    try {
      const user = hook.user === undefined ? undefined : findUser(store, hook.user);
      if (hook.user !== undefined && !user) throw new Error(`there is no user "${hook.user}"`);
      const page = changesSince(
        site.gate(user ? viewerOf(store, user) : ANONYMOUS),
        revision,
        Math.min(BATCH, site.limits.first),
      );
      if (page.changes.length > 0) {
        await deliver(hook, page.changes, signal);
        await store.tables.cursors.put(key, page.revision);
      }
      [revision, failures] = [page.revision, 0];
      await untilChanged(site, revision, signal);
    } catch (error) {
      if (signal.aborted) return;
      const delay = Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures++);
      // Build hooks carry their secret in the path, so only the host is named.
      warn(
        `The webhook to ${new URL(hook.url).host} failed: ${messageOf(Object(error).cause ?? error)}. Next try in ${delay / 1000} s.`,
      );
      await sleep(delay, undefined, { signal }).catch(() => {});
    }
  }
}

/** A new hook starts at the present. Resolves once all have stopped, after `signal` aborts. */
export async function runWebhooks(
  site: Site,
  hooks: Webhook[],
  signal: AbortSignal,
  warn: Warn,
): Promise<void> {
  const { store } = site;
  const running = hooks.map((hook) => {
    const key = `webhook:${createHash('sha256')
      .update(`${hook.url}\n${hook.user ?? ''}`)
      .digest('hex')}`;
    if (!store.tables.cursors.doesExist(key)) store.tables.cursors.putSync(key, store.revision);
    return follow(site, hook, key, signal, warn);
  });
  await Promise.all(running);
}

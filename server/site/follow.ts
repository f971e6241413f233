import { once } from 'node:events';
import type { Site } from './site.ts';

/** Another process's writes send no signal, so the log is also looked at this often. */
const POLL_MS = 1000;

/** Resolves when the log may have passed `revision`, and at once if it has or `signal` aborts. */
export async function untilChanged(
  site: Site,
  revision: number,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted || site.store.revision > revision) return;
  const waiting = new AbortController();
  const stop = (): void => waiting.abort();
  const timer = setTimeout(stop, POLL_MS);
  signal.addEventListener('abort', stop);
  await once(site.signals, 'commit', { signal: waiting.signal }).catch(() => {});
  clearTimeout(timer);
  signal.removeEventListener('abort', stop);
}

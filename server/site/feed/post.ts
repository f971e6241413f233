// Sends to a URL from the configuration, which may hold `user:password@`.
import { unescape as decoded } from 'node:querystring';

const TIMEOUT_MS = 15_000;

/** A new password does not make another receiver of it, and no digest of one is stored. */
export function withoutPassword(url: string): string {
  const parsed = new URL(url);
  if (!parsed.password) return url;
  parsed.password = '';
  return parsed.href;
}

export async function post(
  url: string,
  given: Record<string, string>,
  body: string | undefined,
  signal: AbortSignal,
): Promise<void> {
  // `fetch` refuses a URL with credentials, in an error that quotes them.
  const { username, password, origin, pathname, search } = new URL(url);
  const headers = new Headers(given);
  if ((username || password) && !headers.has('Authorization')) {
    const pair = Buffer.from(`${decoded(username)}:${decoded(password)}`);
    headers.set('Authorization', `Basic ${pair.toString('base64')}`);
  }
  const response = await fetch(origin + pathname + search, {
    method: 'POST',
    headers,
    body,
    redirect: 'manual',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`it answered ${response.status}`);
}

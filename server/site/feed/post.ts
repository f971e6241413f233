// Sends to a URL from the configuration, which may hold `user:password@`.
import { fetchWithLogin } from './fetch-with-login.ts';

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
  headers: Record<string, string>,
  body: string | undefined,
  signal: AbortSignal,
): Promise<void> {
  const response = await fetchWithLogin(url, {
    method: 'POST',
    headers,
    body,
    redirect: 'manual',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`it answered ${response.status}`);
}

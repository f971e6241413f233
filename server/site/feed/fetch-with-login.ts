import { unescape as decoded } from 'node:querystring';

/** Sends a URL's `user:password@` as Basic authentication. `fetch` refuses it, and quotes it in the error. */
export function fetchWithLogin(url: string, init: RequestInit): Promise<Response> {
  const { username, password, origin, pathname, search } = new URL(url);
  const headers = new Headers(init.headers);
  if ((username || password) && !headers.has('Authorization')) {
    const pair = Buffer.from(`${decoded(username)}:${decoded(password)}`);
    headers.set('Authorization', `Basic ${pair.toString('base64')}`);
  }
  return fetch(origin + pathname + search, { ...init, headers });
}

import type { IncomingMessage } from 'node:http';
import { forbidden } from '../../schema/errors.ts';
import type { Credential, Logins } from '../site/people/logins.ts';

/** Behind a proxy, the address that the proxy itself added; earlier ones are the client's claim. */
export function clientAddress({ headers, socket }: IncomingMessage, trustProxy: boolean): string {
  const forwarded = trustProxy
    ? String(headers['x-forwarded-for'] ?? '')
        .split(',')
        .at(-1)
        ?.trim()
    : undefined;
  return forwarded?.slice(0, 64) || (socket.remoteAddress ?? '');
}

/**
 * A browser that was once asked for a password adds it to the forms of other sites too. Those
 * cannot send JSON or any method but POST.
 */
export function refuseForgery({ method, headers }: IncomingMessage, siteUrl: string): void {
  const { origin, authorization = '', 'content-type': type = '', 'sec-fetch-site': from } = headers;
  if (method !== 'POST' || !/^basic /i.test(authorization) || /^application\/json/i.test(type))
    return;
  const isOwn = from ? from === 'same-origin' : !origin || origin === new URL(siteUrl).origin;
  if (!isOwn) throw forbidden('From another origin, send JSON or use a bearer token.');
}

/** `undefined` for no credentials and for wrong ones. */
export async function authenticate(
  header: string | undefined,
  address: string,
  logins: Logins,
): Promise<Credential | undefined> {
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(header ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return logins.byToken(value);
  if (scheme.toLowerCase() !== 'basic') return undefined;
  const [, login, password] = /^(.*?):(.*)$/s.exec(Buffer.from(value, 'base64').toString()) ?? [];
  return login && password !== undefined ? logins.byPassword(login, password, address) : undefined;
}

import type { IncomingMessage } from 'node:http';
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

import type { Accounts } from '../site/accounts.ts';
import { ANONYMOUS, type Viewer } from '../site/viewer.ts';

/** `undefined` for credentials that are wrong; no credentials are a visitor's. */
export async function authenticate(
  header: string | undefined,
  accounts: Accounts,
): Promise<Viewer | undefined> {
  if (!header) return ANONYMOUS;
  const encoded = /^Basic +(\S+)$/i.exec(header)?.[1];
  const [, userId, password] =
    /^(.*?):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  return userId && password !== undefined ? accounts.logIn(userId, password) : undefined;
}

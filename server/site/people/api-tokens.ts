// Read-only tokens, for builds and previews. One sees what its user sees.
import { randomUUID } from 'node:crypto';
import { formatMoment, parseMoment } from '../../../schema/dates.ts';
import { badInput, missing, unauthorized } from '../../../schema/errors.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import type { ApiToken } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { currentMoment } from '../moments.ts';
import { hasAuthority, requireAuthority } from './authority.ts';
import { findUser } from './directory.ts';
import { digestOf, randomSecret } from './passwords.ts';
import { getUser } from './users.ts';

export const API_TOKEN_PREFIX = 'dxg_';

function isLive(store: Store, { userId, epoch, expires }: ApiToken): boolean {
  const end = expires === null ? Infinity : Date.parse(expires);
  if (end > Date.now()) store.reads?.expire(end);
  return findUser(store, userId)?.epoch === epoch && end > Date.now();
}

export function findApiToken(store: Store, secret: string): ApiToken | undefined {
  const token = store.tables.tokens.get(digestOf(secret));
  return token && isLive(store, token) ? token : undefined;
}

function visibleTokens(gate: Gate): { key: string; value: ApiToken }[] {
  const { store, viewer } = gate;
  if (viewer.userId === null) throw unauthorized();
  const managesPeople = gate.canOnSite(MANAGE_PEOPLE);
  const manages = (id: string): boolean => {
    const user = findUser(store, id);
    return managesPeople && user !== undefined && hasAuthority(gate, user);
  };
  return [...store.tables.tokens.getRange()].filter(
    ({ value }) =>
      (value.userId === viewer.userId || manages(value.userId)) && isLive(store, value),
  );
}

/** One's own, and those of the users that one may manage. */
export const listApiTokens = (gate: Gate): ApiToken[] =>
  visibleTokens(gate).map(({ value }) => value);

/** The secret is returned this once; only its hash is kept. */
export function createApiToken(
  { gate, userId }: Edit,
  input: { title: string; userId?: string; expires?: string },
): ApiToken & { secret: string } {
  if (userId === null) throw unauthorized();
  const user = getUser(gate, input.userId ?? userId);
  requireAuthority(gate, user);
  const expires = input.expires === undefined ? null : parseMoment(input.expires);
  if (expires === undefined || (expires !== null && expires <= Date.now()))
    throw badInput('"expires" must be a date in the future.');
  const secret = API_TOKEN_PREFIX + randomSecret();
  const token = {
    id: randomUUID(),
    title: input.title.slice(0, 200),
    userId: user.id,
    epoch: user.epoch,
    created: currentMoment(),
    expires: expires === null ? null : formatMoment(expires),
  };
  gate.store.tables.tokens.putSync(digestOf(secret), token);
  gate.store.log({ kind: 'account' });
  return { ...token, secret };
}

export function revokeApiToken({ gate }: Edit, id: string): void {
  const found = visibleTokens(gate).find(({ value }) => value.id === id);
  if (!found) throw missing(`There is no token "${id}".`);
  gate.store.tables.tokens.removeSync(found.key);
  gate.store.log({ kind: 'account' });
}

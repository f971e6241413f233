// What the operator does to accounts, from outside any request.
import { missing } from '../../../schema/errors.ts';
import type { Store } from '../../store/store.ts';
import {
  blankUser,
  findGroup,
  findLogin,
  findUser,
  hasManager,
  newEpoch,
  putPrincipal,
  STOCK_GROUPS,
} from './directory.ts';
import { hashPassword, randomSecret } from './passwords.ts';

/**
 * Gives a store its token secret, Plone's stock groups and a Manager. Returns the password of
 * `admin` if it made one up.
 */
export async function prepareAccounts(
  store: Store,
  password: string | undefined,
): Promise<string | undefined> {
  const hasSecret = (): boolean => store.tables.meta.doesExist('tokenSecret');
  // An export's Managers may have passwords that no one here knows, so a given one is used at first.
  const needsAdmin = (): boolean => !hasManager(store) || (password !== undefined && !hasSecret());
  if (!needsAdmin() && hasSecret()) return undefined;
  const chosen = password ?? randomSecret();
  const passwordHash = await hashPassword(chosen);
  return store.write(() => {
    const makesAdmin = needsAdmin();
    if (!hasSecret()) {
      store.tables.meta.putSync('tokenSecret', randomSecret() + randomSecret());
      for (const group of STOCK_GROUPS) if (!findGroup(store, group.id)) putPrincipal(store, group);
    }
    if (!makesAdmin) return undefined;
    putPrincipal(store, {
      ...(findUser(store, 'admin') ?? blankUser('admin')),
      roles: ['Manager'],
      passwordHash,
      epoch: newEpoch(),
    });
    return password === undefined ? chosen : undefined;
  });
}

/** It also ends all the user's tokens. */
export async function setPassword(store: Store, login: string, password: string): Promise<void> {
  const passwordHash = await hashPassword(password);
  store.write(() => {
    const user =
      findUser(store, login) ??
      findLogin(store, login) ??
      (login === 'admin' ? { ...blankUser(login), roles: ['Manager'] } : undefined);
    if (!user) throw missing(`There is no user "${login}".`);
    putPrincipal(store, { ...user, passwordHash, epoch: newEpoch(), reset: undefined });
  });
}

// Users and groups as they are stored, with no check of permissions.
import { randomBytes } from 'node:crypto';
import { fold } from '../../../schema/text.ts';
import { boundedKey } from '../../store/keys.ts';
import type { Group, User } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { userViewer, type Viewer } from '../security/viewer.ts';

export const blankGroup = (id: string): Group => ({
  id,
  title: '',
  description: '',
  email: '',
  roles: [],
  groups: [],
});

export const newEpoch = (): string => randomBytes(9).toString('base64url');

export const blankUser = (id: string): User => ({
  id,
  login: id,
  email: null,
  fullname: null,
  description: null,
  homePage: null,
  location: null,
  portrait: null,
  roles: [],
  groups: [],
  passwordHash: null,
  epoch: newEpoch(),
});

/** Everyone who is logged in is a member. It is never stored. */
export const AUTHENTICATED_USERS: Group = {
  ...blankGroup('AuthenticatedUsers'),
  title: 'Authenticated Users (Virtual Group)',
  description: 'Automatic Group Provider',
};

export const STOCK_GROUPS: Group[] = Object.entries({
  Administrators: 'Manager',
  Reviewers: 'Reviewer',
  'Site Administrators': 'Site Administrator',
}).map(([id, role]) => ({ ...blankGroup(id), title: id, roles: [role] }));

const loginKey = (name: string): string => boundedKey(name.trim().normalize('NFC').toLowerCase());

export const findUser = (store: Store, id: string): User | undefined =>
  store.tables.users.get(boundedKey(id));

export const findGroup = (store: Store, id: string): Group | undefined =>
  id === AUTHENTICATED_USERS.id ? AUTHENTICATED_USERS : store.tables.groups.get(boundedKey(id));

/** By login name or email address, in any case. */
export function findLogin(store: Store, name: string): User | undefined {
  const id = store.tables.logins.get(loginKey(name));
  return id === undefined ? undefined : findUser(store, id);
}

export const allUsers = (store: Store): Iterable<User> =>
  store.tables.users.getRange().map(({ value }) => value);

export const allGroups = (store: Store): Group[] => [
  ...store.tables.groups.getRange().map(({ value }) => value),
  AUTHENTICATED_USERS,
];

const mentions = (text: string, ...parts: (string | null)[]): boolean =>
  fold(parts.join('\n')).includes(fold(text.trim()));

export const matchingUsers = (store: Store, text: string): User[] =>
  [...allUsers(store)].filter((user) =>
    mentions(text, user.id, user.login, user.fullname, user.email),
  );

export const matchingGroups = (store: Store, text: string): Group[] =>
  allGroups(store).filter((group) => mentions(text, group.id, group.title));

/** The groups that someone is in, directly or through other groups. */
export function groupsAbove(store: Store, member: Pick<User, 'groups'>): Group[] {
  const ids = new Set(member.groups);
  const groups: Group[] = [];
  for (const id of ids) {
    const group = findGroup(store, id);
    if (group) groups.push(group);
    for (const above of group?.groups ?? []) ids.add(above);
  }
  return groups;
}

export const effectiveRoles = (
  store: Store,
  principal: Pick<User, 'roles' | 'groups'>,
): string[] => [
  ...new Set([principal, ...groupsAbove(store, principal)].flatMap(({ roles }) => roles)),
];

export const viewerOf = (store: Store, user: User): Viewer =>
  userViewer(
    user.id,
    effectiveRoles(store, user),
    groupsAbove(store, user).map(({ id }) => id),
  );

/** The direct ones. */
export const membersOf = (store: Store, groupId: string): (User | Group)[] =>
  [...allGroups(store), ...allUsers(store)].filter((member) => member.groups.includes(groupId));

export function hasManager(store: Store): boolean {
  for (const user of allUsers(store))
    if (effectiveRoles(store, user).includes('Manager')) return true;
  return false;
}

function releaseLogins(store: Store, id: string): void {
  const user = findUser(store, id);
  for (const name of user ? [user.login, user.email ?? ''] : []) {
    if (store.tables.logins.get(loginKey(name)) === id)
      store.tables.logins.removeSync(loginKey(name));
  }
}

export function putPrincipal(store: Store, principal: User | Group): void {
  const { users, groups, logins } = store.tables;
  if ('login' in principal) {
    releaseLogins(store, principal.id);
    users.putSync(boundedKey(principal.id), principal);
    logins.putSync(loginKey(principal.login), principal.id);
    // Imported users may share an address. The first keeps it as a login.
    if (principal.email && !logins.doesExist(loginKey(principal.email)))
      logins.putSync(loginKey(principal.email), principal.id);
  } else groups.putSync(boundedKey(principal.id), principal);
  store.log({ kind: 'account' });
}

export function removePrincipal(store: Store, id: string): void {
  releaseLogins(store, id);
  store.tables.users.removeSync(boundedKey(id));
  store.tables.groups.removeSync(boundedKey(id));
  store.log({ kind: 'account' });
}

import {
  type FieldFault,
  forbidden,
  missing,
  refuseFaults,
  unauthorized,
} from '../../../schema/errors.ts';
import type { StoredFile } from '../../../schema/fields/file.ts';
import { values } from '../../../schema/fields/index.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import { is } from '../../catalog/query.ts';
import type { Group, User } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { HOLDERS } from '../search/index-entries.ts';
import { same } from '../writer.ts';
import {
  checkedRoles,
  erase,
  hasAuthority,
  idFault,
  requireAuthority,
  requireManagerLeft,
  toggled,
} from './authority.ts';
import {
  AUTHENTICATED_USERS,
  blankUser,
  effectiveRoles,
  findGroup,
  findLogin,
  findUser,
  groupsAbove,
  matchingUsers,
  newEpoch,
  putPrincipal,
} from './directory.ts';

const PROFILE = ['email', 'fullname', 'description', 'homePage', 'location'] as const;

export interface UserChange extends Partial<Pick<User, (typeof PROFILE)[number]>> {
  login?: string;
  /** To give (`true`) and to take (`false`). */
  roles?: Record<string, boolean>;
  groups?: Record<string, boolean>;
  portrait?: StoredFile | null;
  passwordHash?: string;
  /** The one token that the new password does not end. */
  keptTokenId?: string;
}

/** A user as the APIs show them: without secrets, and with what their groups give them. */
export interface Profile
  extends Omit<User, 'passwordHash' | 'epoch' | 'keptToken' | 'reset' | 'groups'> {
  groups: Group[];
}

export function profileOf({ store }: Gate, user: User): Profile {
  const { passwordHash: _hash, epoch: _epoch, keptToken: _kept, reset: _reset, ...shown } = user;
  return {
    ...shown,
    roles: effectiveRoles(store, user),
    groups: [...groupsAbove(store, user), AUTHENTICATED_USERS],
  };
}

/** For the actor of a version or the holder of a lock, whom the viewer may already see. */
export const fullNameOf = ({ store }: Gate, id: string): string =>
  findUser(store, id)?.fullname ?? id;

export function listUsers(gate: Gate, search = ''): Profile[] {
  gate.require(MANAGE_PEOPLE);
  return matchingUsers(gate.store, search).map((user) => profileOf(gate, user));
}

export function getUser(gate: Gate, id: string): User {
  if (gate.viewer.userId !== id) gate.require(MANAGE_PEOPLE);
  const user = findUser(gate.store, id);
  if (!user) throw missing(`There is no user "${id}".`);
  return user;
}

function faultsOf(edit: Edit, before: User, user: User): FieldFault[] {
  const { store } = edit.gate;
  const isTaken = (name: string): boolean => (findLogin(store, name)?.id ?? user.id) !== user.id;
  const checks: Record<string, string | false | null | undefined> = {
    email:
      user.email !== before.email &&
      user.email &&
      (values.check(user.email, { name: 'email', kind: 'email' }, user.email) ??
        (isTaken(user.email) && 'The address is already in use.')),
    username:
      user.login !== before.login &&
      // Their own id and address are in use, but by them.
      (findLogin(store, user.login)?.id ?? user.login) !== user.id &&
      idFault(edit, user.login),
    home_page:
      user.homePage &&
      values.check(user.homePage, { name: 'home_page', kind: 'linkUrl' }, user.homePage),
    groups: user.groups
      .filter((id) => !before.groups.includes(id) && !findGroup(store, id))
      .map((id) => `There is no group "${id}".`)
      .join(' '),
    ...Object.fromEntries(
      PROFILE.filter((key) => (user[key]?.length ?? 0) > 5000).map((key) => [
        key,
        'It may have 5000 characters at most.',
      ]),
    ),
  };
  return Object.entries(checks).flatMap(([field, message]) =>
    message ? [{ field, message }] : [],
  );
}

function applied({ gate }: Edit, before: User, change: UserChange): User {
  const user = { ...before, login: change.login ?? before.login };
  for (const key of PROFILE) if (change[key] !== undefined) user[key] = change[key]?.trim() || null;
  if (change.portrait !== undefined) user.portrait = change.portrait;
  const added = checkedRoles(gate, toggled([], change.roles));
  user.roles = [
    ...new Set([
      ...toggled(before.roles, change.roles).filter((role) => before.roles.includes(role)),
      ...added,
    ]),
  ];
  user.groups = toggled(before.groups, { ...change.groups, [AUTHENTICATED_USERS.id]: false });
  // A link that was mailed to the old address must not work for the new one's owner, nor the reverse.
  if (user.email !== before.email) user.reset = undefined;
  const { passwordHash, keptTokenId } = change;
  if (!passwordHash) return user;
  const epoch = newEpoch();
  const keptToken = keptTokenId ? { id: keptTokenId, epoch } : undefined;
  return { ...user, passwordHash, epoch, keptToken, reset: undefined };
}

/** `selfRegistered` users are Members and nothing more. */
export function createUser(
  edit: Edit,
  id: string,
  change: UserChange,
  selfRegistered: boolean,
): User {
  const { gate, writer } = edit;
  if (!selfRegistered) gate.require(MANAGE_PEOPLE);
  const before = blankUser(id);
  const user = applied(edit, before, { ...change, roles: change.roles ?? { Member: true } });
  if (selfRegistered && (user.groups.length > 0 || user.roles.some((role) => role !== 'Member')))
    throw forbidden('You cannot choose your own roles or groups.');
  if (!selfRegistered) requireAuthority(gate, user);
  // Imported items may name people who were not imported; a stranger must not step into their roles.
  const fault =
    idFault(edit, id) ??
    (selfRegistered && writer.ids(is(HOLDERS, id)).length > 0
      ? 'The name is already in use.'
      : undefined);
  const noEmail = user.email ? [] : [{ field: 'email', message: "Property 'Email' is required." }];
  refuseFaults(
    [
      ...(fault ? [{ field: 'username', message: fault }] : []),
      ...noEmail,
      ...faultsOf(edit, before, user),
    ],
    'WrongParameterError',
  );
  putPrincipal(gate.store, user);
  return user;
}

export function updateUser(edit: Edit, id: string, change: UserChange): User {
  const { gate } = edit;
  const before = getUser(gate, id);
  const user = applied(edit, before, change);
  // Volto saves every row of its table, with the roles that it showed, even a Manager's.
  const shown = (one: User) => ({ ...one, roles: effectiveRoles(gate.store, one).sort() });
  const isSame =
    before.roles.every((role) => user.roles.includes(role)) && same(shown(before), shown(user));
  if (isSame && !hasAuthority(gate, before)) return before;
  const promoted =
    `${user.roles}|${user.groups}|${user.login}` !==
    `${before.roles}|${before.groups}|${before.login}`;
  if (promoted && !gate.canOnSite(MANAGE_PEOPLE))
    throw forbidden('You cannot change your own roles, groups or login name.');
  requireAuthority(gate, before);
  requireAuthority(gate, user);
  refuseFaults(faultsOf(edit, before, user), 'WrongParameterError');
  putPrincipal(gate.store, user);
  if (promoted) requireManagerLeft(edit);
  return user;
}

export function removeUser(edit: Edit, id: string): void {
  const { gate } = edit;
  if (!gate.canOnSite(MANAGE_PEOPLE)) throw unauthorized();
  const user = getUser(gate, id);
  requireAuthority(gate, user);
  erase(edit, user);
}

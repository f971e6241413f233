// Users and groups: plone.exportimport's `principals.json`, or collective.exportimport's `members.json`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Warn } from '../../schema/errors.ts';
import { isObject, type JsonObject } from '../../schema/json.ts';
import {
  AUTHENTICATED_USERS,
  allGroups,
  allUsers,
  blankGroup,
  blankUser,
  findGroup,
  findLogin,
  findUser,
  membersOf,
  putPrincipal,
} from '../site/people/directory.ts';
import { digestOf, hashPassword, isLegacyHash } from '../site/people/passwords.ts';
import type { Group, User } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { sideFile } from './import/formats/side-files.ts';
import { readJson, shaped } from './import/json-files.ts';

const names = z.array(z.string()).default([]);
const text = z
  .string()
  .nullish()
  .transform((value) => value || null);
const shared = {
  roles: names.transform((roles) =>
    roles.filter((role) => !/^(Anonymous|Authenticated)$/.test(role)),
  ),
  groups: names,
  email: text,
  description: text,
};

const fileShape = z.object({
  groups: z
    .array(z.object({ ...shared, groupid: z.string().min(1), title: text, principals: names }))
    .default([]),
  members: z
    .array(
      z.object({
        ...shared,
        username: z.string().min(1),
        login_name: text,
        fullname: text,
        home_page: text,
        location: text,
        password: text,
        dexgate_password_hash: text,
      }),
    )
    .default([]),
});

export interface Principals {
  all: (User | Group)[];
  /** The files that they came from. */
  files: string[];
}

async function passwordHashOf(
  id: string,
  password: string | null,
  warn: Warn,
): Promise<string | null> {
  if (password === null || isLegacyHash(password)) return password;
  if (!/^\{\w+\}/.test(password)) return hashPassword(password);
  warn(
    `The password of ${id} is hashed in a way that Dexgate cannot check. They need to reset it.`,
  );
  return null;
}

export async function readPrincipals(root: string, store: Store, warn: Warn): Promise<Principals> {
  const found: Principals = { all: [], files: [] };
  for (const name of ['principals', 'members'].map((stem) => sideFile(root, stem))) {
    const content = existsSync(join(root, name)) && readJson(join(root, name));
    // In a folder of REST answers, `members.json` may be a page.
    if (!isObject(content) || '@id' in content) continue;
    const { groups, members } = shaped(fileShape, content, join(root, name));
    const groupsOf = (id: string, listed: string[]): string[] => [
      ...new Set([
        ...listed,
        ...groups.filter(({ principals }) => principals.includes(id)).map(({ groupid }) => groupid),
      ]),
    ];
    for (const { groupid: id, title, roles, email, description, groups: above } of groups) {
      found.all.push({
        ...blankGroup(id),
        title: title ?? '',
        email: email ?? '',
        description: description ?? '',
        roles,
        groups: groupsOf(id, above),
      });
    }
    for (const {
      username: id,
      login_name,
      home_page,
      password,
      dexgate_password_hash,
      ...rest
    } of members) {
      const passwordHash =
        dexgate_password_hash ??
        (findUser(store, id) ? null : await passwordHashOf(id, password, warn));
      found.all.push({
        ...blankUser(id),
        ...rest,
        login: login_name ?? id,
        homePage: home_page,
        passwordHash,
        groups: groupsOf(id, rest.groups),
      });
    }
    found.files.push(name);
  }
  return found;
}

/** A stored user or group is left as it is: an old export must not bring back a password or a role. */
export function putPrincipals(
  store: Store,
  { all }: Principals,
  warn: Warn,
): { users: number; groups: number } {
  const groupIds = new Set(all.filter((principal) => !('login' in principal)).map(({ id }) => id));
  const exists = (id: string): boolean =>
    id !== AUTHENTICATED_USERS.id &&
    (findGroup(store, id) !== undefined || (groupIds.has(id) && !findUser(store, id)));
  for (const principal of all) {
    if (findUser(store, principal.id) || findGroup(store, principal.id)) continue;
    if ('login' in principal && findLogin(store, principal.login))
      warn(`The user ${principal.id} is left out: the login name ${principal.login} is in use.`);
    else putPrincipal(store, { ...principal, groups: principal.groups.filter(exists) });
  }
  return { users: all.length - groupIds.size, groups: groupIds.size };
}

export function exportPrincipals(store: Store): JsonObject {
  const groups = allGroups(store).filter((group) => group !== AUTHENTICATED_USERS);
  return {
    groups: groups.map(({ id, ...rest }) => ({
      ...rest,
      groupid: id,
      principals: membersOf(store, id).map((member) => member.id),
    })),
    members: [...allUsers(store)].map(
      ({
        id,
        login,
        email,
        fullname,
        description,
        homePage,
        location,
        roles,
        groups: above,
        passwordHash,
        epoch,
      }) => ({
        username: id,
        login_name: login,
        email: email ?? '',
        fullname: fullname ?? '',
        description: description ?? '',
        home_page: homePage ?? '',
        location: location ?? '',
        roles,
        groups: above,
        // Plone would take a hash that it does not know for the password itself. This one is as
        // secret as the export, and the same in each.
        password:
          passwordHash && isLegacyHash(passwordHash)
            ? passwordHash
            : digestOf(passwordHash ?? epoch),
        dexgate_password_hash: passwordHash,
      }),
    ),
  };
}

// The rules that keep anyone from gaining, or handing out, more than they hold.

import { badInput, forbidden } from '../../../schema/errors.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import { below, INDEX, is } from '../../catalog/query.ts';
import type { Group, User } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { HOLDERS } from '../search/index-entries.ts';
import {
  effectiveRoles,
  findGroup,
  findLogin,
  findUser,
  hasManager,
  removePrincipal,
} from './directory.ts';

const AUTOMATIC_ROLES = ['Anonymous', 'Authenticated', 'Owner'];

const assignableRoles = (gate: Gate): string[] =>
  gate.model.definition.roles.filter((role) => !AUTOMATIC_ROLES.includes(role));

export function listRoles(gate: Gate): string[] {
  gate.require(MANAGE_PEOPLE);
  return assignableRoles(gate);
}

function mayGrant(gate: Gate, role: string): boolean {
  const { roles } = gate.viewer;
  if (roles.includes('Manager') || roles.includes(role)) return true;
  if (role === 'Manager' || role === 'Site Administrator') return false;
  const grants = Object.entries(gate.model.definition.rolemap);
  return grants.every(
    ([permission, grant]) => !grant.roles.includes(role) || gate.canOnSite(permission),
  );
}

/**
 * Call it with a user or group both before and after a change. Whoever can set a Manager's
 * password, address or groups could become that Manager.
 */
export function requireAuthority(gate: Gate, principal: Pick<User, 'roles' | 'groups'>): void {
  const above = effectiveRoles(gate.store, principal).find((role) => !mayGrant(gate, role));
  if (above)
    throw forbidden(
      `Only someone with the role ${above} may give it, or change those who have it.`,
    );
}

export const hasAuthority = (gate: Gate, principal: Pick<User, 'roles' | 'groups'>): boolean =>
  effectiveRoles(gate.store, principal).every((role) => mayGrant(gate, role));

/** Clients send back the automatic roles that they were shown. */
export function checkedRoles(gate: Gate, roles: readonly string[]): string[] {
  const given = [...new Set(roles)].filter((role) => !AUTOMATIC_ROLES.includes(role));
  const unknown = given.find((role) => !assignableRoles(gate).includes(role));
  if (unknown)
    throw badInput(
      `There is no role "${unknown}". The roles are ${assignableRoles(gate).join(', ')}.`,
    );
  return given;
}

export function requireManagerLeft({ gate }: Edit): void {
  if (gate.viewer.roles.includes('Manager') && !hasManager(gate.store))
    throw forbidden('The site would be left without a Manager.');
}

export function idFault({ gate }: Edit, id: string): string | undefined {
  if (!/^[\p{L}\p{N}][\p{L}\p{N} @._+-]{0,99}$/u.test(id) || id.endsWith(' '))
    return 'Use letters, digits and @._+- alone, 100 at most.';
  const { store } = gate;
  return findUser(store, id) || findGroup(store, id) || findLogin(store, id)
    ? 'The name is already in use.'
    : undefined;
}

/** With their local roles, which would otherwise pass to the next owner of the name. */
export function erase(edit: Edit, { id }: User | Group): void {
  const { writer } = edit;
  removePrincipal(writer.store, id);
  const holding = [...writer.items(is(HOLDERS, id))].map(({ uid, path }) => [
    is(INDEX.uid, uid),
    below(path),
  ]);
  for (const item of writer.items({ or: holding.flat() })) {
    writer.put({
      ...item,
      localRoles: Object.fromEntries(
        Object.entries(item.localRoles).filter(([holder]) => holder !== id),
      ),
    });
  }
  requireManagerLeft(edit);
}

/** Applies `{ name: true }` to add and `{ name: false }` to remove. */
export function toggled(names: readonly string[], changes: Record<string, boolean> = {}): string[] {
  const result = new Set(names);
  for (const [name, present] of Object.entries(changes)) {
    if (present) result.add(name);
    else result.delete(name);
  }
  return [...result];
}

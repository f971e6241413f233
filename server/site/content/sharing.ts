// Local roles: who may do what on one item and all inside it.

import { badInput, forbidden } from '../../../schema/errors.ts';
import { own } from '../../../schema/json.ts';
import { MODIFY, SHARE } from '../../../schema/permissions.ts';
import { below } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import {
  AUTHENTICATED_USERS,
  effectiveRoles,
  findGroup,
  findUser,
  matchingGroups,
  matchingUsers,
} from '../people/directory.ts';
import { inheritance } from '../security/access.ts';

const SHARED_ROLES = Object.entries({
  Contributor: 'Can add',
  Editor: 'Can edit',
  Reader: 'Can view',
  Reviewer: 'Can review',
});

export interface SharingEntry {
  id: string;
  title: string;
  type: 'user' | 'group';
  /** Given on this item. */
  roles: string[];
  /** Given on an ancestor. */
  acquiredRoles: string[];
  /** Held throughout the site. */
  globalRoles: string[];
}

export interface Sharing {
  inherit: boolean;
  /** The roles that this viewer may give and take here. */
  availableRoles: { id: string; title: string }[];
  entries: SharingEntry[];
}

const delegable = (gate: Gate, item: Item): Sharing['availableRoles'] =>
  SHARED_ROLES.filter(([id]) => gate.can(`Sharing page: Delegate ${id} role`, item)).map(
    ([id, title]) => ({ id, title }),
  );

/** `search` adds the users and groups that match it, as candidates. */
export function sharingOf(gate: Gate, item: Item, search = ''): Sharing {
  gate.require(SHARE, item);
  const { store } = gate;
  const [, ...ancestors] = [...inheritance(store, item)];
  const shared = (roles: readonly string[]): string[] =>
    SHARED_ROLES.map(([id]) => id).filter((id) => roles.includes(id));
  const holders = [item, ...ancestors].flatMap(({ localRoles }) =>
    Object.keys(localRoles).filter((id) => shared(own(localRoles, id) ?? []).length > 0),
  );
  const found = search.trim()
    ? [...matchingGroups(store, search), ...matchingUsers(store, search)].slice(0, 100)
    : [];
  const entries = [
    ...new Set([AUTHENTICATED_USERS.id, ...holders, ...found.map(({ id }) => id)]),
  ].map((id): SharingEntry => {
    const [user, group] = [findUser(store, id), findGroup(store, id)];
    const principal = user ?? group;
    return {
      id,
      title:
        id === AUTHENTICATED_USERS.id ? 'Logged-in users' : user?.fullname || group?.title || id,
      type: group ? 'group' : 'user',
      roles: shared(own(item.localRoles, id) ?? []),
      acquiredRoles: shared(ancestors.flatMap(({ localRoles }) => own(localRoles, id) ?? [])),
      globalRoles: shared(principal ? effectiveRoles(store, principal) : []),
    };
  });
  entries.sort((a, b) => a.type.localeCompare(b.type) || a.title.localeCompare(b.title));
  return { inherit: !item.blocksLocalRoles, availableRoles: delegable(gate, item), entries };
}

export interface SharingChange {
  inherit?: boolean;
  /** For each user or group, the roles to give (`true`) and to take (`false`). */
  entries?: { id: string; roles: Record<string, boolean> }[];
}

export function* shareContent(
  edit: Edit,
  item: Item,
  { inherit = !item.blocksLocalRoles, entries = [] }: SharingChange,
): Steps<Item> {
  const { gate, writer } = edit;
  gate.require(SHARE, item);
  const allowed = delegable(gate, item).map(({ id }) => id);
  const localRoles = new Map(Object.entries(item.localRoles));
  for (const { id, roles: wanted } of entries) {
    const roles = new Set(localRoles.get(id));
    for (const [role, given] of Object.entries(wanted)) {
      if (roles.has(role) === given) continue;
      if (!allowed.includes(role))
        throw forbidden(`You may not give or take the role ${role} here.`);
      if (given && !findUser(gate.store, id) && !findGroup(gate.store, id))
        throw badInput(`There is no user or group "${id}".`);
      if (given) roles.add(role);
      else roles.delete(role);
    }
    if (roles.size > 0) localRoles.set(id, [...roles]);
    else localRoles.delete(id);
  }
  if (inherit === Boolean(item.blocksLocalRoles)) gate.require(MODIFY, item);
  if (!inherit && !item.blocksLocalRoles && edit.userId !== null) {
    // As in Plone, whoever blocks inheritance keeps the roles that they had by it.
    const inherited = [...inheritance(gate.store, item)]
      .slice(1)
      .flatMap((ancestor) => gate.viewer.ids.flatMap((id) => own(ancestor.localRoles, id) ?? []));
    if (inherited.length > 0)
      localRoles.set(edit.userId, [
        ...new Set([...(localRoles.get(edit.userId) ?? []), ...inherited]),
      ]);
  }
  writer.put({
    ...item,
    localRoles: Object.fromEntries(localRoles),
    blocksLocalRoles: inherit ? undefined : true,
  });
  yield* writer.visit(below(item.path), (child) => writer.put(child));
  return edit.current(item);
}

import { badInput, forbidden, missing, refuseFaults } from '../../../schema/errors.ts';
import { MANAGE_PEOPLE } from '../../../schema/permissions.ts';
import type { Group } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { same } from '../writer.ts';
import {
  checkedRoles,
  erase,
  idFault,
  requireAuthority,
  requireManagerLeft,
  toggled,
} from './authority.ts';
import {
  AUTHENTICATED_USERS,
  blankGroup,
  findGroup,
  findUser,
  groupsAbove,
  matchingGroups,
  membersOf,
  putPrincipal,
} from './directory.ts';

export interface GroupInput {
  title?: string;
  description?: string;
  email?: string;
  /** Replaces its roles. */
  roles?: string[];
  /** Users and groups to add (`true`) and to remove (`false`). */
  members?: Record<string, boolean>;
}

export function listGroups(gate: Gate, search = ''): Group[] {
  gate.require(MANAGE_PEOPLE);
  return matchingGroups(gate.store, search);
}

export function getGroup(gate: Gate, id: string): Group {
  gate.require(MANAGE_PEOPLE);
  const group = findGroup(gate.store, id);
  if (!group) throw missing(`There is no group "${id}".`);
  return group;
}

export function memberIds(gate: Gate, group: Group): string[] {
  gate.require(MANAGE_PEOPLE);
  return membersOf(gate.store, group.id).map(({ id }) => id);
}

function editable(gate: Gate, id: string): Group {
  const group = getGroup(gate, id);
  if (group === AUTHENTICATED_USERS)
    throw forbidden(`The group ${id} is automatic and cannot be changed.`);
  requireAuthority(gate, group);
  return group;
}

function save(
  edit: Edit,
  before: Group,
  { members = {}, roles, title, description, email }: GroupInput,
): Group {
  const { gate } = edit;
  const { store } = gate;
  const group = {
    ...before,
    title: title ?? before.title,
    description: description ?? before.description,
    email: email ?? before.email,
  };
  if (roles) group.roles = checkedRoles(gate, roles);
  requireAuthority(gate, group);
  putPrincipal(store, group);
  for (const [id, joins] of Object.entries(members)) {
    const member = findUser(store, id) ?? findGroup(store, id);
    if (!member || member === AUTHENTICATED_USERS)
      throw badInput(`There is no user or group "${id}" that can be a member.`);
    if (joins && [group, ...groupsAbove(store, group)].some((above) => above.id === id))
      throw badInput(`The group ${id} would be a member of itself.`);
    putPrincipal(store, { ...member, groups: toggled(member.groups, { [group.id]: joins }) });
  }
  requireManagerLeft(edit);
  return group;
}

export function createGroup(edit: Edit, id: string, input: GroupInput): Group {
  edit.gate.require(MANAGE_PEOPLE);
  const fault = idFault(edit, id);
  refuseFaults(fault ? [{ field: 'groupname', message: fault }] : []);
  return save(edit, { ...blankGroup(id), description: null, email: null }, input);
}

function changesNothing(gate: Gate, group: Group, input: GroupInput): boolean {
  const { roles, members = {} } = input;
  return (
    (['title', 'description', 'email'] as const).every(
      (key) => input[key] === undefined || input[key] === group[key],
    ) &&
    (!roles || same(checkedRoles(gate, roles).sort(), group.roles.toSorted())) &&
    Object.keys(members).length === 0
  );
}

export function updateGroup(edit: Edit, id: string, input: GroupInput): Group {
  const group = getGroup(edit.gate, id);
  // Volto saves every row of its table, also those that the viewer may not change.
  if (changesNothing(edit.gate, group, input)) return group;
  return save(edit, editable(edit.gate, id), input);
}

export function removeGroup(edit: Edit, id: string): void {
  const { gate } = edit;
  const group = editable(gate, id);
  for (const member of membersOf(gate.store, id))
    putPrincipal(gate.store, { ...member, groups: toggled(member.groups, { [id]: false }) });
  erase(edit, group);
}

// `@groups`, `@roles` and `@principals`.

import { z } from 'zod';
import { badInput } from '../../../schema/errors.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import type { Gate } from '../../site/gate.ts';
import { listRoles } from '../../site/people/authority.ts';
import {
  createGroup,
  getGroup,
  listGroups,
  memberIds,
  removeGroup,
  updateGroup,
} from '../../site/people/groups.ts';
import { listUsers } from '../../site/people/users.ts';
import { demand, may } from '../../site/security/rights.ts';
import type { Group } from '../../store/records.ts';
import { batchOf } from '../batching.ts';
import {
  bodyAs,
  created,
  integerParam,
  noContent,
  type Reply,
  type Route,
  type SiteRequest,
} from '../request.ts';
import { switches, userJson } from './users.ts';

const brief = (
  { session }: SiteRequest,
  { id, title, description, email, roles }: Group,
): JsonObject => ({
  '@id': `${session.siteUrl}/@groups/${encodeURIComponent(id)}`,
  description,
  email,
  groupname: id,
  id,
  roles: id === 'AuthenticatedUsers' ? roles : [...roles, 'Authenticated'],
  title,
});

const whole = (request: SiteRequest, gate: Gate, group: Group): JsonObject => ({
  ...brief(request, group),
  members: { '@id': request.url, ...batchOf(request, memberIds(gate, group), String) },
});

function get(request: SiteRequest): Json {
  const {
    gate,
    subpath: [id],
    params,
  } = request;
  if (id !== undefined) return whole(request, gate, getGroup(gate, id));
  const start = params.get('query')?.toLowerCase();
  if (!start) return listGroups(gate).map((group) => whole(request, gate, group));
  const found = listGroups(gate).filter((group) => group.id.toLowerCase().startsWith(start));
  return found.slice(0, integerParam(params, 'limit', 25)).map((group) => brief(request, group));
}

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);

const groupShape = z.object({
  title: text,
  description: text,
  email: text,
  roles: z.array(z.string()).optional(),
  users: switches.optional(),
  groups: switches.optional(),
});

async function post(request: SiteRequest): Promise<Reply> {
  demand(may.managePeople(request.gate));
  // As in Plone, `groups` become members of this group, like `users`.
  const { groupname, users, groups, ...rest } = await bodyAs(
    request,
    groupShape.extend({ groupname: z.string() }),
  );
  return created(
    await request.session.edit((edit) =>
      whole(
        request,
        edit.gate,
        createGroup(edit, groupname, { ...rest, members: { ...groups, ...users } }),
      ),
    ),
  );
}

async function patch(request: SiteRequest): Promise<Reply> {
  demand(may.managePeople(request.gate));
  const { users, groups, ...rest } = await bodyAs(request, groupShape);
  await request.session.edit((edit) =>
    updateGroup(edit, request.subpath[0] ?? '', { ...rest, members: { ...groups, ...users } }),
  );
  return noContent();
}

function roles({ gate, session }: SiteRequest): Json {
  const isLast = (role: string): number => Number(role === 'Manager');
  return listRoles(gate)
    .sort((a, b) => isLast(a) - isLast(b))
    .map((id) => ({
      '@id': `${session.siteUrl}/@roles/${id}`,
      '@type': 'role',
      id,
      title: id,
    }));
}

function principals(request: SiteRequest): Json {
  const { gate, params } = request;
  demand(may.managePeople(gate));
  const search = params.get('search');
  if (!search) throw badInput('Required "search" parameter is missing.');
  return {
    groups: listGroups(gate, search)
      .slice(0, 25)
      .map((group) => brief(request, group)),
    users: listUsers(gate, search)
      .slice(0, 25)
      .map((user) => {
        const { groups: _, ...rest } = userJson(request, user);
        return rest;
      }),
  };
}

export const GROUP_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@groups', subpath: 1, handle: get },
  { method: 'POST', name: '@groups', handle: post },
  { method: 'PATCH', name: '@groups', subpath: 1, handle: patch },
  {
    method: 'DELETE',
    name: '@groups',
    subpath: 1,
    handle: ({ session, subpath: [id = ''] }) =>
      session.edit((edit) => removeGroup(edit, id)).then(() => noContent()),
  },
  { method: 'GET', name: '@roles', handle: roles },
  { method: 'GET', name: '@principals', handle: principals },
];

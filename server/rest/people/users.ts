// `@users`, `@portrait` and the endpoints for logging in.

import { z } from 'zod';
import { badInput, DexgateError, forbidden } from '../../../schema/errors.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import {
  addUser,
  changeUser,
  logIn,
  logOut,
  renewLogin,
  requestPasswordReset,
  resetPassword,
  type UserInput,
} from '../../site/people/accounts.ts';
import { findPortrait } from '../../site/people/portraits.ts';
import {
  getUser,
  listUsers,
  type Profile,
  profileOf,
  removeUser,
} from '../../site/people/users.ts';
import { may } from '../../site/security/rights.ts';
import { batchOf, canonicalUrl } from '../batching.ts';
import {
  bodyAs,
  checked,
  created,
  integerParam,
  noContent,
  notFound,
  objectIn,
  Reply,
  type Route,
  refusal,
  type SiteRequest,
} from '../request.ts';

export function userJson(request: SiteRequest, user: Profile): JsonObject {
  const { siteUrl } = request.session;
  const url = `${siteUrl}/@users/${encodeURIComponent(user.id)}`;
  return {
    '@id': url,
    description: user.description,
    email: user.email,
    fullname: user.fullname,
    groups: {
      '@id': canonicalUrl(request),
      items: user.groups
        .map(({ id }) => id)
        .sort()
        .map((id) => ({ id, title: id })),
      items_total: user.groups.length,
    },
    home_page: user.homePage,
    id: user.id,
    location: user.location,
    portrait: user.portrait && `${siteUrl}/@portrait/${encodeURIComponent(user.id)}`,
    roles: user.roles,
    username: user.login,
  };
}

function get(request: SiteRequest): Json {
  const {
    gate,
    subpath: [id],
    params,
  } = request;
  if (id !== undefined) return userJson(request, profileOf(gate, getUser(gate, id)));
  const [start, groups] = [
    params.get('query')?.toLowerCase() ?? '',
    params.getAll('groups-filter'),
  ];
  const isFiltered = start !== '' || groups.length > 0 || params.has('search');
  const users = listUsers(gate, params.get('search') ?? '')
    .filter((user) => [user.id, user.login].some((name) => name.toLowerCase().startsWith(start)))
    .filter((user) => groups.length === 0 || user.groups.some((group) => groups.includes(group.id)))
    .slice(0, integerParam(params, 'limit', isFiltered ? 25 : Infinity));
  return {
    '@id': request.url,
    ...batchOf(request, users, (user) => userJson(request, user)),
  };
}

/** A list adds each name; an object says for each whether to add or to remove it. */
export const switches = z.union([
  z.array(z.string()).transform((names) => Object.fromEntries(names.map((name) => [name, true]))),
  z.record(z.string(), z.boolean()),
]);

const text = z.string().nullish();

const userShape = z.object({
  username: z.string().optional(),
  email: text,
  fullname: text,
  description: text,
  home_page: text,
  location: text,
  password: z.string().optional(),
  old_password: z.string().optional(),
  sendPasswordReset: z.boolean().optional(),
  roles: switches.optional(),
  // The form in which they were read changes nothing.
  groups: z
    .union([z.object({ items: z.array(z.unknown()) }).transform(() => ({})), switches])
    .optional(),
});

/** A list of roles as it was read includes those of groups, which must not become the user's own. */
async function userInput(
  request: SiteRequest,
  shownRoles: string[] = [],
): Promise<UserInput & { invite: boolean }> {
  const body = objectIn(await request.body());
  if (Array.isArray(body.roles))
    body.roles = body.roles.filter((role) => !shownRoles.some((shown) => shown === role));
  const { username, home_page, old_password, sendPasswordReset, ...rest } = checked(
    userShape,
    body,
  );
  return {
    ...rest,
    login: username,
    homePage: home_page,
    oldPassword: old_password,
    portrait: body.portrait,
    invite: sendPasswordReset === true,
  };
}

async function passwordReset(request: SiteRequest, id: string): Promise<Reply> {
  const { session } = request;
  const optional = z.string().optional();
  const body = await bodyAs(
    request,
    z.object({ reset_token: optional, old_password: optional, new_password: optional }),
  );
  if (body.reset_token && body.old_password)
    throw badInput("You can't use 'reset_token' and 'old_password' together.");
  if (Boolean(body.new_password) !== Boolean(body.reset_token ?? body.old_password))
    throw badInput("Send 'new_password' together with 'reset_token' or 'old_password'.");
  if (!body.new_password) requestPasswordReset(session, id);
  else if (body.reset_token) await resetPassword(session, id, body.reset_token, body.new_password);
  else if (session.viewer.userId === id)
    await changeUser(session, id, { password: body.new_password, oldPassword: body.old_password });
  else throw forbidden('You need to be logged in as the user to set the password.', 'Wrong user');
  return new Reply({ json: null });
}

async function post(request: SiteRequest): Promise<Reply> {
  const { session, subpath, url } = request;
  if (subpath[0] !== undefined && subpath[1] === 'reset-password')
    return passwordReset(request, subpath[0]);
  if (subpath.length > 0) throw notFound(url);
  if (!session.isOpenToRegister && !may.managePeople(request.gate))
    throw new DexgateError('FORBIDDEN', 'You may not add users.');
  const { invite, ...input } = await userInput(request);
  return created(
    userJson(request, await addUser(session, input.login ?? input.email ?? '', input, invite)),
  );
}

async function patch(request: SiteRequest): Promise<Reply> {
  const {
    session,
    gate,
    subpath: [id = ''],
  } = request;
  if (gate.viewer.userId === null) throw refusal(401, 'Unauthorized', 'Log in first.');
  if (!may.changeAccount(gate, id)) throw forbidden('You may change only your own account.');
  const { roles } = profileOf(gate, getUser(gate, id));
  await changeUser(session, id, await userInput(request, roles));
  return noContent();
}

function portrait({ gate, subpath: [id = gate.viewer.userId ?? ''], url }: SiteRequest): Reply {
  const binary = findPortrait(gate, id);
  if (!binary) throw notFound(url);
  return new Reply({ binary });
}

async function login(request: SiteRequest): Promise<JsonObject> {
  const { login: name, password } = objectIn(await request.body());
  if (typeof name !== 'string' || typeof password !== 'string') {
    throw new DexgateError('BAD_INPUT', 'Login and password must be provided in body.', {
      ploneType: 'Missing credentials',
    });
  }
  return { token: await logIn(request.session, name, password) };
}

export const USER_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@users', subpath: 1, handle: get },
  { method: 'POST', name: '@users', subpath: 2, handle: post },
  { method: 'PATCH', name: '@users', subpath: 1, handle: patch },
  {
    method: 'DELETE',
    name: '@users',
    subpath: 1,
    handle: ({ session, subpath: [id = ''] }) =>
      session.edit((edit) => removeUser(edit, id)).then(() => noContent()),
  },
  { method: 'GET', name: '@portrait', subpath: 1, handle: portrait },
  // The ways to log in elsewhere, of which there are none.
  { method: 'GET', name: '@login', handle: () => ({ options: [] }) },
  { method: 'POST', name: '@login', handle: login },
  {
    method: 'POST',
    name: '@login-renew',
    handle: async ({ session }) => ({ token: await renewLogin(session) }),
  },
  {
    method: 'POST',
    name: '@logout',
    handle: ({ session }) => logOut(session).then(() => noContent()),
  },
];

// The routes of plone.jsonapi.routes, below `/@@API/plone/api/1.0`.
import { z } from 'zod';
import {
  type Addon,
  DexgateError,
  defineAddon,
  type JsonObject,
  type Route,
  type RouteRequest,
  type UserInfo,
} from '../../addon.ts';
import { envelope, getBatched, sendBatched } from './read.ts';
import { resourceOf, typeOf } from './resources.ts';
import { type ApiRoute, apiRoute } from './route.ts';
import { createItems, deleteItems, pasteItems, toClipboard, updateItems } from './write.ts';

export { type ApiRoute, apiRoute, createItems, deleteItems, getBatched, updateItems };

const BASE = 'plone/api/1.0';

const route = (
  method: Route['method'],
  path: string,
  name: string,
  handle: ApiRoute['handle'],
  more?: Partial<ApiRoute>,
): Route =>
  apiRoute({
    method,
    path: [BASE, path].filter(Boolean).join('/'),
    name: `jsonapi.${name}`,
    handle,
    ...more,
  });

const typeIn = ({ site, values }: RouteRequest): string | undefined =>
  values.resource && typeOf(site, values.resource);

function listing({ routes, site, url }: RouteRequest): JsonObject {
  const all = routes
    .filter(({ path }) => path.startsWith('@@API/'))
    .map(({ method, path, name = null }) => ({ name, method, url: `${site.url}/${path}` }));
  return { url, routes: all, resources: site.portalTypes.map((type) => resourceOf(site, type)) };
}

const userJson = ({ urlFor }: RouteRequest, user: UserInfo): JsonObject => ({
  id: user.id,
  username: user.login,
  fullname: user.fullname,
  email: user.email,
  roles: user.roles,
  groups: user.groups,
  authenticated: true,
  api_url: urlFor('jsonapi.users', { id: user.id }),
});

const VISITOR = {
  username: 'Anonymous User',
  authenticated: false,
  roles: ['Anonymous'],
  groups: [],
};

function users(request: RouteRequest): JsonObject {
  const { site, values } = request;
  const id = values.id === 'current' ? site.userId : values.id;
  const found = id === undefined ? site.users() : id === null ? [] : [site.user(id) ?? []].flat();
  if (id && found.length === 0) throw new DexgateError('NOT_FOUND', `There is no user "${id}".`);
  const all = id === null ? [VISITOR] : found.map((user) => userJson(request, user));
  return envelope(request, (start, size) => ({
    total: all.length,
    items: all.slice(start, start + size),
  }));
}

/** Dexgate sets no cookie, so it gives a bearer token. */
async function logIn({ site, query, headers, json, form }: RouteRequest): Promise<JsonObject> {
  const isForm = headers['content-type']?.includes('urlencoded');
  const sent: Record<string, unknown> = {
    ...Object.fromEntries(query),
    ...(isForm ? Object.fromEntries(await form()) : z.looseObject({}).safeParse(await json()).data),
  };
  if (typeof sent.__ac_name !== 'string' || typeof sent.__ac_password !== 'string')
    throw new DexgateError('BAD_INPUT', 'Send __ac_name and __ac_password.');
  return {
    success: true,
    authenticated: true,
    token: await site.logIn(sent.__ac_name, sent.__ac_password),
  };
}

const OPERATIONS = {
  create: createItems,
  update: updateItems,
  delete: deleteItems,
  cut: toClipboard(true),
  copy: toClipboard(false),
  paste: pasteItems,
};

const writes = Object.entries(OPERATIONS).flatMap(([name, operation]) =>
  [':resource/', ''].map((start) =>
    route(
      'POST',
      `${start}${name}/:uid?`,
      start ? name : `${name}-any`,
      async (request) => {
        const items = await operation(request, typeIn(request));
        return { url: request.url, count: items.length, items };
      },
      { permission: 'Authenticated' },
    ),
  ),
);

export const jsonapi = (): Addon =>
  defineAddon({
    name: 'jsonapi',
    routes: [
      apiRoute({ method: 'GET', path: 'api.json', handle: listing }),
      route('GET', '', 'root', listing),
      route('GET', 'api.json', 'routes', listing),
      route('GET', 'version', 'version', ({ url }) => ({ url, version: '1.0' })),
      route('GET', 'search', 'search', (request) => sendBatched(request)),
      route('GET', 'users/:id?', 'users', users),
      route('GET', 'auth', 'auth', () => ({ authenticated: true }), {
        permission: 'Authenticated',
        challenge: true,
      }),
      route('GET', 'login', 'login', logIn, { onWriter: true }),
      route('POST', 'login', 'login', logIn),
      route('GET', ':resource/:uid?', 'get', (request) => sendBatched(request, typeIn(request))),
      ...writes,
    ],
  });

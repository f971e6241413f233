import { expect } from 'vitest';
import { importSite, serve } from '../../server/index.ts';
import { cleanUps, tempFolder } from './files.ts';

export const basic = (user, password) => ({
  Authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`,
});

export const ADMIN = basic('admin', 'correct horse');

export function clientOf(url) {
  const post = async (query, variables, headers) => {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  };
  const request = (path, headers, init) =>
    fetch(url + path, {
      redirect: 'manual',
      ...init,
      headers: { Accept: 'application/json', ...headers },
    });
  return {
    url,
    post,
    request,
    /** The data of a query that must succeed. */
    async query(query, variables, headers) {
      const { data, errors } = await post(query, variables, headers);
      expect(errors).toBeUndefined();
      return data;
    },
    /** The first error of a query that must fail. */
    error: async (query, variables, headers) =>
      (await post(query, variables, headers)).errors[0].message,
    rest: async (path, headers) => (await request(path, headers)).json(),
    /** A REST request with a JSON body, by default as admin. */
    async send(method, path, body, headers = ADMIN) {
      const response = await request(
        path,
        { 'Content-Type': 'application/json', ...headers },
        { method, body: JSON.stringify(body) },
      );
      const text = await response.text();
      return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
    },
  };
}

/** Imports an export, if one is given, and serves it on a free loopback port. */
export async function startSite(source, config = {}) {
  const warnings = [];
  const errors = [];
  const settings = {
    data: tempFolder(),
    port: 0,
    adminPassword: 'correct horse',
    // Reading files starts a process, which would cost each site a second.
    fileText: false,
    onWarning: (message) => warnings.push(message),
    onError: (error) => errors.push(error),
    ...config,
  };
  const summary = source && (await importSite(source, settings));
  const server = await serve(settings);
  let closing = null;
  const close = () => (closing ??= server.close());
  cleanUps.push(async () => {
    await close();
    expect(errors).toEqual([]);
  });
  return { ...clientOf(server.url), data: settings.data, close, summary, warnings, errors };
}

export const startDemo = (config) =>
  startSite('fixtures/site', { profiles: ['fixtures/profile'], ...config });

export const pathsOf = (connection) => connection.nodes.map((node) => node.path);

export const bearer = (token) => ({ Authorization: `Bearer ${token}` });

/** Makes a user and gives the headers with which to act as them. */
export async function addUser(site, username, roles = ['Member'], more = {}) {
  const made = await site.send('POST', '/@users', {
    username,
    email: `${username}@example.org`,
    password: 'long enough',
    roles,
    ...more,
  });
  expect(made.status).toBe(201);
  return basic(username, 'long enough');
}

/** Creates a Folder, or what `more` says, as admin. */
export async function addItem(site, path, more = {}) {
  const [, parent, id] = /^(.*)\/(.+)$/.exec(path);
  const made = await site.send('POST', parent || '/', {
    '@type': 'Folder',
    id,
    title: id,
    ...more,
  });
  expect(made, JSON.stringify(made.body)).toMatchObject({ status: 201 });
  return made.body;
}

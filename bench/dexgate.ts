// Dexgate as its users run it: the built command line.

import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { dig } from '../schema/json.ts';
import { freePort } from '../test/e2e/support/plone.ts';
import { cached, siteKey } from './cache.ts';
import { graphqlCall, graphqlRead, pathsOf, send } from './graphql.ts';
import { run, startDaemon } from './processes.ts';
import { siteItems } from './site.ts';
import type { Answers, Call, Read, System } from './system.ts';
import { writeExport } from './write-export.ts';

export const CLI = fileURLToPath(new URL('../dist/server/cli/main.js', import.meta.url));
const PROFILE = fileURLToPath(new URL('profile', import.meta.url));
const PASSWORD = process.env.DEXGATE_ADMIN_PASSWORD ?? randomUUID();

const PAGE = `query ($path: String!) {
  folder(path: $path) {
    title description path text { html }
    breadcrumbs { title path }
    children(first: 10) { nodes { title path description } }
  }
}`;

const LISTING = `query ($tag: String!) {
  search(
    where: { portalType: { eq: "Document" }, reviewState: { eq: "published" }, subjects: { any: [$tag] } }
    orderBy: [{ effective: DESC }], first: 25
  ) { totalCount nodes { title path description effective } }
}`;

const SEARCH = `query ($text: String!) {
  search(text: $text, first: 25) { totalCount nodes { title path description } }
}`;

const CREATE = `mutation ($parent: String!, $input: DocumentInput!) {
  createDocument(parent: $parent, input: $input) { path }
}`;

interface Page {
  folder: {
    title: string;
    text: { html: string };
    breadcrumbs: { title: string }[];
    children: { nodes: { path: string }[] };
  };
}

interface Found {
  search: { totalCount: number; nodes: { path: string }[] };
}

export interface Dexgate extends System {
  /** From the start of the process to its first answer. */
  startSeconds: number;
  /** The same call, from a logged-in user. */
  as(user: 'admin' | 'member', call: Call): Call;
}

export const dexgateCall = (query: string, variables: object = {}): Call =>
  graphqlCall(query, variables, {}, '/graphql');

const read = <Data, Answer>(
  query: string,
  variables: object,
  answer: (data: Data) => Answer,
): Read<Answer> => ({
  ...graphqlRead(query, variables, answer),
  call: dexgateCall(query, variables),
});

const find = (query: string, variables: object): Read<Answers['search']> =>
  read(query, variables, ({ search }: Found) => ({
    total: search.totalCount,
    paths: pathsOf(search.nodes),
  }));

const page = (path: string): Read<Answers['page']> =>
  read(PAGE, { path }, ({ folder }: Page) => ({
    title: folder.title,
    html: folder.text.html,
    breadcrumbs: folder.breadcrumbs.map(({ title }) => title),
    children: pathsOf(folder.children.nodes),
  }));

/** Returns the seconds that `dexgate import` takes, from its start to its exit. */
export async function importInto(data: string, count: number): Promise<number> {
  const source = await cached(`export-${siteKey(count)}`, async (folder) =>
    writeExport(folder, siteItems(count)),
  );
  const started = performance.now();
  await run(process.execPath, [CLI, 'import', source, '--data', data, '--profile', PROFILE]);
  return (performance.now() - started) / 1000;
}

async function logIn(origin: string): Promise<Record<'admin' | 'member', string>> {
  const post = async (path: string, body: object, token = ''): Promise<string> => {
    const headers = { accept: 'application/json', authorization: `Bearer ${token}` };
    const response = await fetch(origin + path, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
    return String(dig(await response.json(), 'token'));
  };
  const [username, password] = [`member-${randomUUID()}`, PASSWORD];
  const admin = await post('/@login', { login: 'admin', password });
  await post(
    '/@users',
    { username, password, email: `${username}@example.org`, roles: ['Member'] },
    admin,
  );
  return { admin, member: await post('/@login', { login: username, password }) };
}

export async function startDexgate(data: string, flags: string[] = []): Promise<Dexgate> {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const started = performance.now();
  const server = await startDaemon(
    process.execPath,
    [CLI, 'serve', '--data', data, '--port', String(port), ...flags],
    {
      env: { ...process.env, DEXGATE_ADMIN_PASSWORD: PASSWORD },
      probe: () => send(origin, find(LISTING, { tag: 'tag-0' }).call),
      stopSignal: 'SIGTERM',
    },
  );
  const startSeconds = (performance.now() - started) / 1000;
  const tokens = await logIn(origin).catch(async (error) => {
    await server.stop();
    throw error;
  });
  const as: Dexgate['as'] = (user, call) => ({
    ...call,
    headers: { ...call.headers, authorization: `Bearer ${tokens[user]}` },
  });
  return {
    name: 'Dexgate',
    origin,
    pids: [server.pid],
    startSeconds,
    as,
    page,
    listing: (tag) => find(LISTING, { tag }),
    search: (words) => find(SEARCH, { text: words.join(' ') }),
    create: ({ parent, title, description, html, tag }) =>
      as(
        'admin',
        dexgateCall(CREATE, { parent, input: { title, description, text: html, subjects: [tag] } }),
      ),
    stop: server.stop,
  };
}

export function lastPublicPage(count: number): string {
  let last = '';
  for (const { state, path } of siteItems(count)) if (state === 'published') last = path;
  return last;
}

export async function editPage(server: Dexgate, path: string, text: string): Promise<void> {
  const mutation =
    'mutation ($path: String, $text: String) { updateDocument(path: $path, input: { text: $text }) { path } }';
  await send(server.origin, server.as('admin', dexgateCall(mutation, { path, text })));
}

import { expect, test } from 'vitest';
import { books, defineAddon, defineType, jsonapi } from '../../../../server/index.ts';
import { ITEM_ROUTES, SITE_ROUTES } from '../../../../server/rest/routes.ts';
import { Store } from '../../../../server/store/store.ts';
import { cleanUps } from '../../../support/files.ts';
import { ADMIN, addItem, addUser, bearer, startSite } from '../../../support/site.ts';
import { smtpUrl } from '../../../support/smtp.ts';
import { furnish, NOT_WRITES, WRITES } from './writes.ts';

const lockable = (portalType, more = {}) =>
  defineType({
    portalType,
    ...more,
    behaviors: ['plone.dublincore', 'plone.shortname', 'plone.locking', ...(more.behaviors ?? [])],
  });

let revoking = async () => {};
const powerful = defineAddon({
  name: 'powerful',
  routes: [
    {
      method: 'GET',
      path: '@retitle',
      permission: 'View',
      async handle({ site, item }) {
        const manager = site.asManager();
        await revoking();
        return manager.edit((editor) => editor.update(item.uid, { title: `${item.title}!` }));
      },
    },
  ],
});

const addons = [
  books({ RAG_ENABLED: 'true', RAG_TRANSFORMERS: 'no-such-package' }),
  jsonapi(),
  powerful,
];
const site = await startSite(undefined, {
  addons,
  mail: { smtpUrl, from: 'site@example.org' },
  types: [
    lockable('LRF', { folderish: true }),
    lockable('Folder', { folderish: true }),
    lockable('File', {
      workflow: null,
      fields: { title: { kind: 'textLine' }, file: { kind: 'file', primary: true } },
    }),
  ],
});
const holder = await addUser(site, 'holder', ['Manager']);
const member = await addUser(site, 'member');
const readOnly = bearer((await site.send('POST', '/@tokens', { title: 'Build' })).body.token);

const store = new Store(site.data);
cleanUps.push(() => store.close());

/** The log names every write but those to an add-on's storage. */
function stored() {
  store.refresh();
  return JSON.stringify([store.revision, [...store.tables.addons.getRange()]]);
}

async function attempt([method, path, body, headers = {}], who) {
  const before = stored();
  const isText = typeof body === 'string';
  const response = await site.request(
    path,
    { 'Content-Type': isText ? 'text/plain' : 'application/json', ...headers, ...who },
    { method, body: isText ? body : JSON.stringify(body) },
  );
  const text = await response.text();
  const isRefused = response.status >= 400 || text.startsWith('{"errors"');
  return { isRefused, hasWritten: stored() !== before, text };
}

const REFUSED = { isRefused: true, hasWritten: false };

test('every operation of both APIs and both add-ons has a row', async () => {
  const routes = [...ITEM_ROUTES, ...SITE_ROUTES, ...addons.flatMap(({ routes }) => routes)]
    .filter(({ method }) => !['GET', 'HEAD', 'OPTIONS'].includes(method))
    .map(({ method, name, path }) => `${method} ${path ?? name}`);
  const { __schema } = await site.query('{ __schema { mutationType { fields { name } } } }');
  // Each type's own two share their resolvers.
  const mutations = __schema.mutationType.fields.map(({ name }) =>
    name.replace(/^(create|update)[A-Z].*/, '$1'),
  );
  expect([...new Set([...routes, ...mutations])].sort()).toEqual(
    [...Object.keys(WRITES), ...Object.values(NOT_WRITES).flat()].sort(),
  );
});

let rows = 0;
test.for(Object.entries(WRITES))('%s', async ([, { given, ask, locked = [], members }]) => {
  const name = `w${++rows}`;
  const at = `/${name}`;
  await furnish(site, at);
  const made = await given?.({ site, at, name });
  const request = ask({ at, name, made });
  for (const who of [readOnly, {}, ...(members ? [] : [member])])
    expect(await attempt(request, who)).toMatchObject(REFUSED);

  const lock = (method, path) => site.send(method, `${at}/${path}/@lock`, {}, holder);
  for (const path of locked) {
    expect((await lock('POST', path)).body.locked).toBe(true);
    const text = expect.stringContaining('locked by holder');
    expect(await attempt(request, ADMIN)).toMatchObject({ ...REFUSED, text });
    await lock('DELETE', path);
  }
  const isAboutLocks = request[1].endsWith('@lock');
  for (const path of isAboutLocks ? [] : ['', 'page', 'other', 'file', 'sub', 'sub/deep'])
    await (locked.includes(path) ? undefined : lock('POST', path));
  const done = await attempt(request, ADMIN);
  expect(done, done.text).toMatchObject({ isRefused: false, hasWritten: true });
});

test("a lock's holder, and a client with its token, may edit and rename", async () => {
  await furnish(site, '/held');
  const { token } = (await site.send('POST', '/held/page/@lock', {}, holder)).body;
  await site.query('mutation { revertContent(path: "/held/page", version: 0) { id } }', {}, holder);
  const renamed = await site.send(
    'PATCH',
    '/held/page',
    { id: 'new', title: 'New' },
    { ...ADMIN, 'Lock-Token': token },
  );
  expect(renamed.status).toBe(204);
  expect((await site.rest('/held/new')).title).toBe('New');
});

test('the refusal does not name a locked item that the editor cannot see', async () => {
  await furnish(site, '/shared');
  await site.send('POST', '/shared/@sharing', {
    entries: [{ id: 'member', roles: { Editor: true, Contributor: true } }],
  });
  await site.send('POST', '/shared/sub/deep/@workflow/retract', {});
  await site.send('POST', '/shared/sub/deep/@sharing', { inherit: false });
  await site.send('POST', '/shared/sub/deep/@lock', {}, holder);
  const { status, body } = await site.send('DELETE', '/shared/sub', undefined, member);
  expect(status).toBe(423);
  expect(body.message).not.toMatch(/deep|holder/);
});

test("an add-on's Manager rights lift neither a token's restriction nor a lock, and end with the login", async () => {
  await addItem(site, '/note', { '@type': 'Document' });
  await site.send('POST', '/note/@workflow/publish', {});
  const request = ['GET', '/note/@retitle'];
  expect(await attempt(request, member)).toMatchObject({ isRefused: false, hasWritten: true });
  expect(await attempt(request, readOnly)).toMatchObject(REFUSED);
  await site.send('POST', '/note/@lock', {}, holder);
  expect(await attempt(request, member)).toMatchObject(REFUSED);
  await site.send('DELETE', '/note/@lock', {}, holder);

  const leaver = await addUser(site, 'leaver');
  revoking = () => site.send('DELETE', '/@users/leaver');
  expect((await attempt(request, leaver)).isRefused).toBe(true);
  expect((await site.rest('/note')).title).toBe('note!');
});

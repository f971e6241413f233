import { expect, test } from 'vitest';
import {
  apiRoute,
  createItems,
  defineAddon,
  defineType,
  deleteItems,
  getBatched,
  updateItems,
} from '../../../server/index.ts';
import { html, inlineFile } from '../../support/files.ts';
import { ADMIN, addItem, addUser, bearer, startDemo, startSite } from '../../support/site.ts';

const API = '/@@API/plone/api/1.0';
const demo = await startDemo({ addons: ['jsonapi'] });
const ids = ({ items }) => items.map(({ id }) => id);
const clientFor = (site) => ({
  get: (path, who = ADMIN) => site.rest(`${API}/${path}`, who),
  post: async (path, body, who) => (await site.send('POST', `${API}/${path}`, body, who)).body,
});

test('the route listing, the version and every resource answer', async () => {
  const { get } = clientFor(demo);
  const { routes, resources } = await get('api.json');
  expect(routes).toContainEqual({
    name: 'jsonapi.search',
    method: 'GET',
    url: `${demo.url}${API}/search`,
  });
  expect(await get('version')).toMatchObject({ version: '1.0', _runtime: expect.any(Number) });
  const types = {
    folders: 'Folder',
    documents: 'Document',
    events: 'Event',
    files: 'File',
    images: 'Image',
    links: 'Link',
    newsitems: 'News Item',
    collections: 'Collection',
    sessions: 'conference.session',
  };
  expect(resources).toEqual(expect.arrayContaining(Object.keys(types)));
  for (const [resource, type] of Object.entries(types))
    expect((await get(resource)).count).toBe(
      (await demo.rest(`/@search?portal_type=${type}`, ADMIN)).items_total,
    );
  expect(await get('topics')).toMatchObject({ count: 0, items: [], pages: 1 });
  expect(await get('nothings')).toMatchObject({
    success: false,
    error: expect.stringContaining('nothings'),
  });
  expect((await get('search', {})).count).toBeLessThan((await get('search')).count);
});

test('listings are batched and brief, until an item or `complete` is asked for', async () => {
  const { get } = clientFor(demo);
  const first = await get('sessions?limit=2&sort_on=getId');
  expect(first).toMatchObject({
    pagesize: 2,
    page: 1,
    pages: Math.ceil(first.count / 2),
    previous: null,
  });
  const second = await (await fetch(first.next, { headers: ADMIN })).json();
  expect([second.page, second.previous]).toEqual([2, expect.stringContaining('b_start=0')]);
  expect(first.items[0]).not.toHaveProperty('minutes');
  const [whole] = (await (await fetch(first.items[0].api_url, { headers: ADMIN })).json()).items;
  expect(whole).toMatchObject({ minutes: expect.any(Number), parent_id: 'sessions' });
  expect((await get('sessions?limit=1&sort_on=getId&complete=yes')).items).toEqual([whole]);
  const folder = await get(`folders/${whole.parent_uid}?children=y`);
  expect(folder.items[0].children).toHaveLength(first.count);
});

test('every request parameter narrows or orders', async () => {
  const site = await startSite(undefined, { addons: ['jsonapi'] });
  const { get } = clientFor(site);
  await addItem(site, '/f');
  await addItem(site, '/f/g');
  await addItem(site, '/f/a', {
    '@type': 'Document',
    text: html('Open-Source tools'),
    subjects: ['x'],
  });
  await addItem(site, '/f/g/b', {
    '@type': 'Document',
    text: html('Open-Source'),
    creators: ['mia'],
  });
  const expected = {
    'documents?limit=10': 'a b',
    'documents?creator=admin': 'a',
    'documents?q=Open-Source': 'a b',
    'documents?q=Open-Source&creator=admin': 'a',
    'documents?q=too': 'a',
    'documents?path=/Plone/f/g': 'b',
    'search?path=/Plone/f&depth=1': 'a g',
    'documents?sort_order=desc': 'b a',
    'documents?sort_limit=1': 'a',
    'documents?Subject=x': 'a',
    'search?is_folderish=false': 'a b',
    'folders?created.query:record:list:date=2015-01-02&created.range:record=min': 'f g',
    'folders?created.query:record:list:date=2015-01-02&created.range:record=max': '',
    ...Object.fromEntries(
      ['today', 'yesterday', 'this-week', 'this-month', 'this-year'].flatMap((period) =>
        ['created', 'modified'].map((date) => [`documents?recent_${date}=${period}`, 'a b']),
      ),
    ),
  };
  for (const [path, found] of Object.entries(expected))
    expect(ids(await get(`${path}&sort_on=getId`)).join(' '), path).toBe(found);
  expect((await clientFor(demo).get('sessions?recent_created=today')).count).toBe(0);
  expect((await get('documents?recent_created=lately')).success).toBe(false);
});

test('create, update, delete, cut, copy and paste do all or nothing', async () => {
  const site = await startSite(undefined, { addons: ['jsonapi'] });
  const { get, post } = clientFor(site);
  const all = async () =>
    (await get('search?sort_on=path')).items.map(({ path }) => path.slice(6)).slice(1);
  const [folder] = (await post('folders/create/0', { title: 'Box' })).items;
  const made = await post('documents/create', [
    { title: 'A', parent_uid: folder.uid, text: '<p>Hi</p>', transition: 'publish' },
    { title: 'B', parent_path: '/Plone/new/deep' },
  ]);
  expect(made).toMatchObject({
    count: 2,
    items: [{ text: '<p>Hi</p>', review_state: 'published' }, { id: 'b' }],
  });
  const [a, b] = made.items;
  const file = await post(`create/${folder.uid}`, {
    portal_type: 'File',
    file: inlineFile('Bytes', 'n.txt', 'text/plain'),
  });
  expect(file.items[0].file.size).toBe(5);
  const before = await all();

  expect(
    (
      await post('documents/create', [
        { title: 'C', parent_path: '/more' },
        { parent_path: '/box' },
      ])
    ).success,
  ).toBe(false);
  expect(
    (
      await post('documents/update', [
        { uid: a.uid, id: 'z' },
        { uid: b.uid, title: null },
      ])
    ).success,
  ).toBe(false);
  expect((await post('documents/delete', [{ uid: a.uid }, { uid: folder.uid }])).success).toBe(
    false,
  );
  expect((await post(`documents/delete/${a.uid}`, {}, await addUser(site, 'mia'))).success).toBe(
    false,
  );
  expect(await all()).toEqual(before);

  expect((await post(`documents/update/${a.uid}`, { title: 'A2' })).items[0].title).toBe('A2');
  const updated = await post('update', [
    { path: '/Plone/box/a', description: '1' },
    { parent_path: '/new/deep', id: 'b', description: '2' },
  ]);
  expect(updated.items.map(({ description }) => description)).toEqual(['1', '2']);
  await post(`documents/copy/${a.uid}`, {});
  await post('paste/0', {});
  await post('cut', [{ uid: b.uid }]);
  await post(`folders/paste/${folder.uid}`, {});
  expect((await post('paste/0', {})).error).toMatch(/Cut or copy/);
  expect((await post('delete', [{ path: '/new' }, { path: '/new/deep' }])).count).toBe(2);
  expect(await all()).toEqual(['/a', '/box', '/box/a', '/box/b', '/box/n.txt']);
});

test('users, auth and login', async () => {
  const { get, post } = clientFor(demo);
  const mia = await addUser(demo, 'mia');
  expect(ids(await get('users'))).toEqual(['admin', 'mia']);
  expect((await get('users', mia)).success).toBe(false);
  expect((await get('users/mia')).items[0].email).toBe('mia@example.org');
  expect((await get('users/current', {})).items[0].authenticated).toBe(false);
  const challenge = await demo.request(`${API}/auth`);
  expect([challenge.status, challenge.headers.get('www-authenticate')]).toEqual([
    401,
    expect.stringMatching(/^Basic/),
  ]);
  expect((await get('auth', mia)).authenticated).toBe(true);
  expect((await get('login?__ac_name=mia&__ac_password=wrong', {})).success).toBe(false);
  const { token } = await post('login', { __ac_name: 'mia', __ac_password: 'long enough' }, {});
  expect(ids(await get('users/current', bearer(token)))).toEqual(['mia']);
});

test("an add-on's own routes, with URLs and permissions", async () => {
  const hello = ({ values: { name }, urlFor }) => ({ hello: name, url: urlFor('hello', { name }) });
  const writes = Object.entries({ create: createItems, update: updateItems, delete: deleteItems });
  const todos = defineAddon({
    name: 'todos',
    types: [defineType({ portalType: 'Todo', behaviors: ['plone.basic'] })],
    permissions: { ViewHelloAPI: ['Manager'] },
    routes: [
      apiRoute({
        method: 'GET',
        path: 'hello/:name',
        name: 'hello',
        permission: 'ViewHelloAPI',
        handle: hello,
      }),
      apiRoute({
        method: 'GET',
        path: 'todos/:uid?',
        handle: (request) => getBatched(request, 'Todo'),
      }),
      ...writes.map(([name, work]) =>
        apiRoute({
          method: 'POST',
          path: `todos/${name}/:uid?`,
          handle: async (request) => ({ items: await work(request, 'Todo') }),
        }),
      ),
    ],
  });
  const site = await startSite(undefined, { addons: ['jsonapi', todos] });
  const path = '/@@API/hello/JSON%20Plone%20API';
  expect(await site.rest(path, ADMIN)).toEqual({
    hello: 'JSON Plone API',
    url: site.url + path,
    _runtime: expect.any(Number),
  });
  expect(await site.rest(path)).toMatchObject({ success: false });
  const [{ uid }] = (await site.send('POST', '/@@API/todos/create/0', { title: 'Wash' })).body
    .items;
  await site.send('POST', `/@@API/todos/update/${uid}`, { title: 'Dry' });
  expect((await site.rest(`/@@API/todos/${uid}`, ADMIN)).items[0].title).toBe('Dry');
  await site.send('POST', `/@@API/todos/delete/${uid}`, {});
  expect((await site.rest('/@@API/todos', ADMIN)).count).toBe(0);
});

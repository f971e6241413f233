import { expect, test } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { exportOf, uid } from '../../support/files.ts';
import { ADMIN, addUser, bearer, startSite } from '../../support/site.ts';

const viewedBy = (...roles) => ({ View: { roles, acquire: false } });
const file = { '@type': 'File', review_state: null };

const site = await startSite(
  exportOf(
    {
      '/opened': { review_state: 'private' },
      '/closed': {},
      '/closed/file': file,
      '/expired': { expires: '2001-01-01T00:00:00' },
      '/page': {},
    },
    {
      metadata: {
        local_permissions: {
          [uid('/opened')]: viewedBy('Anonymous', 'Member'),
          [uid('/closed')]: viewedBy('Reviewer'),
          [uid('/closed/file')]: { View: { roles: ['Editor'], acquire: true } },
        },
      },
    },
  ),
  {
    types: [
      defineType({
        portalType: 'Form',
        fields: {
          open: { kind: 'int' },
          edited: { kind: 'int', writePermission: 'cmf.ModifyPortalContent' },
          managed: { kind: 'int', writePermission: 'cmf.ManagePortal' },
        },
      }),
    ],
  },
);
const member = await addUser(site, 'member');
const reviewer = await addUser(site, 'reviewer', ['Reviewer']);
const editor = await addUser(site, 'editor', ['Editor', 'Contributor']);

const statuses = (path, viewers) =>
  Promise.all(viewers.map(async (viewer) => (await site.request(path, viewer)).status));

test('a permission that is set on an item counts, but never opens it to visitors against its state', async () => {
  expect(await statuses('/opened', [{}, member])).toEqual([401, 200]);
  expect(await statuses('/closed', [{}, member, editor, reviewer])).toEqual([401, 401, 401, 200]);
});

test("a permission that acquires adds its roles to the folder's", async () => {
  expect(await statuses('/closed/file', [{}, member, editor, reviewer])).toEqual([
    401, 401, 200, 200,
  ]);
});

test('an expired item is listed only for one who is logged in and asks for it', async () => {
  const found = async (query, viewer) =>
    (await site.rest(`/@search?id=expired${query}`, viewer)).items_total;
  const asking = '&show_inactive=1';
  expect([await found('', member), await found(asking, member), await found(asking, {})]).toEqual([
    0, 1, 0,
  ]);
});

test('a form shows the fields that its editor may fill in', async () => {
  const { properties } = await site.rest('/@types/Form', editor);
  expect(['open', 'edited', 'managed'].filter((name) => name in properties)).toEqual([
    'open',
    'edited',
  ]);
});

test("a physical path starts with the site's id", async () => {
  const { items } = await site.rest('/@search?id=page&metadata_fields=getPath');
  expect(items[0].getPath).toBe('/Plone/page');
});

test('a form on another site cannot use a remembered password, and nothing else is refused for it', async () => {
  const token = bearer(
    (await site.send('POST', '/@login', { login: 'admin', password: 'correct horse' }, {})).body
      .token,
  );
  const ask = async (method, who, type) => {
    const headers = { ...who, Origin: 'https://other.example', 'Content-Type': type };
    return (await site.request('/page/@lock', headers, { method, body: '{}' })).status;
  };
  expect(await ask('POST', ADMIN, 'text/plain')).toBe(403);
  expect(await ask('POST', ADMIN, 'application/json')).toBe(200);
  expect(await ask('POST', token, 'text/plain')).toBe(200);
  expect(await ask('DELETE', ADMIN, 'text/plain')).toBe(200);
});

test("even a lock's holder must send its token with a PATCH, as in Plone", async () => {
  const { token } = (await site.send('POST', '/opened/@lock', {})).body;
  const patch = async (more) =>
    (await site.send('PATCH', '/opened', { title: 'A' }, { ...ADMIN, ...more })).status;
  expect([await patch({}), await patch({ 'Lock-Token': token })]).toEqual([403, 204]);
});

test('the items of a listing, and each text search, count against limits.items', async () => {
  const pages = Array.from({ length: 300 }, (_, at) => [`/p${at}`, {}]);
  const small = await startSite(exportOf(Object.fromEntries(pages)), { limits: { items: 300 } });
  const searches = (count) =>
    `{ ${Array.from({ length: count }, (_, at) => `s${at}: search(text: "p1") { totalCount }`)} }`;
  await small.query('{ search(first: 200) { nodes { id } } }');
  await small.query(searches(2));
  expect(await small.error('{ search(first: 300) { nodes { id } } }')).toContain('limits.items');
  expect(await small.error(searches(4))).toContain('limits.items');
});

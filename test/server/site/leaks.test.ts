import { expect, test } from 'vitest';
import { Indexer } from '../../../server/catalog/indexer.ts';
import { books, defineType, importSite } from '../../../server/index.ts';
import { contentEntry } from '../../../server/site/search/index-entries.ts';
import { Site } from '../../../server/site/site.ts';
import { sourceNodes } from '../../../source-plugin/index.ts';
import { exportOf, html, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, addUser, startSite } from '../../support/site.ts';

const proposed = (type) => ({ suggestion: true, suggestion_s1: { type, userId: 'zebedee' } });

const plate = (type) => ({
  '@type': type,
  value: [
    {
      type: 'p',
      children: [
        { text: 'Harbour ', comment: true, comment_d1: true },
        { text: 'fees', ...proposed('remove') },
        { text: 'narwhal', ...proposed('insert') },
      ],
    },
    { type: 'p', suggestion: { type: 'insert', userId: 'zebedee' }, children: [{ text: 'okapi' }] },
  ],
  discussions: { d1: { comments: [{ contentRich: [{ children: [{ text: 'quokka' }] }] }] } },
  users: { zebedee: { fullname: 'Zebedee' } },
});

const REMARKS = /quokka|narwhal|okapi|zebedee|comment_/i;
const blocks = {
  a: plate('plate'),
  g: { '@type': 'gridBlock', blocks: { b: plate('__somersault__') } },
};
const page = { '@type': 'Page', blocks, blocks_layout: { items: ['a', 'g'] } };
const types = [
  defineType({
    portalType: 'Page',
    behaviors: ['plone.dublincore', 'volto.blocks', 'plone.versioning'],
  }),
];

const found = async (site, text) =>
  (await site.query(`{ search(text: "${text}") { totalCount } }`)).search.totalCount;

test("Plate's discussions and suggestions are for the page's editors alone", async () => {
  const site = await startSite(exportOf({ '/page': page }), { types });
  const query = '{ content(path: "/page") { blocks { data text blocks { data text } } } }';
  const shown = [await site.rest('/page'), await site.query(query)];
  expect(JSON.stringify(shown)).not.toMatch(REMARKS);
  expect(shown[0].blocks.a.value).toEqual([
    { type: 'p', children: [{ text: 'Harbour ' }, { text: 'fees' }] },
  ]);
  expect(await Promise.all(['fees', 'quokka', 'okapi'].map((word) => found(site, word)))).toEqual([
    1, 0, 0,
  ]);

  const edited = await site.rest('/page', ADMIN);
  expect(edited.blocks).toEqual(blocks);
  await site.send('PATCH', '/page', { ...edited, title: 'New' });
  expect((await site.rest('/page', ADMIN)).blocks).toEqual(blocks);

  // Whoever copies a page owns the copy.
  const author = await addUser(site, 'author', ['Contributor']);
  await site.send('POST', '/@copy', { source: '/page' }, author);
  const copy = await site.rest('/copy_of_page', author);
  expect(copy.blocks).toEqual(shown[0].blocks);

  const { token } = (await site.send('POST', '/@tokens', { title: 'Build' })).body;
  const nodes = [];
  for await (const node of sourceNodes({ baseUrl: site.url, token })) nodes.push(node);
  expect(JSON.stringify(nodes)).toContain('Harbour');
  expect(JSON.stringify(nodes)).not.toMatch(REMARKS);
});

test('remarks that the first release indexed are found no more', async () => {
  const data = tempFolder();
  await importSite(exportOf({ '/page': page }), { data, types });
  const old = new Site(data);
  old.store.write(() => {
    const item = old.store.itemByPath('/page');
    const entry = contentEntry(old.store, item);
    entry.text.body += ' quokka';
    const indexer = new Indexer(old.store, old.catalog);
    indexer.index(item.id, 'content', entry);
    for (const _ of indexer.flush());
    old.store.tables.meta.putSync('format', 1);
  });
  expect(old.catalog.search({ query: { and: [] }, text: 'quokka' }).total).toBe(1);
  await old.close();
  const site = await startSite(undefined, { data, types, onProgress() {} });
  expect([await found(site, 'quokka'), await found(site, 'fees')]).toEqual([0, 1]);
});

test('a change note goes to its version, and nowhere else', async () => {
  const site = await startSite(exportOf({ '/old': { changeNote: 'Not cleared' } }));
  await addItem(site, '/new', { '@type': 'Document', changeNote: 'Not cleared' });
  await site.send('POST', '/new/@workflow/publish', {});
  await site.query(
    'mutation { updateDocument(path: "/new", input: { title: "B", changeNote: "Not yet" }) { id } }',
    {},
    ADMIN,
  );
  for (const path of ['/old', '/new']) expect((await site.rest(path)).changeNote).toBe('');
  expect(
    await site.query(`{
      allDocument { nodes { changeNote } }
      guessed: allDocument(where: { changeNote: { startsWith: "Not" } }) { totalCount } }`),
  ).toEqual({
    allDocument: { nodes: [{ changeNote: null }, { changeNote: null }] },
    guessed: { totalCount: 0 },
  });
  const { editing } = await site.query(
    '{ editing(path: "/new") { versions { comment } } }',
    {},
    ADMIN,
  );
  expect(editing.versions).toEqual([{ comment: 'Not yet' }, { comment: 'Not cleared' }]);
});

test('a copy is never open to more people than its original', async () => {
  const site = await startSite(undefined, {
    addons: [books({})],
    types: [defineType({ portalType: 'Notice', workflow: 'plone_workflow' })],
  });
  await addItem(site, '/book', { '@type': 'Book' });
  await site.send('POST', '/book/@workflow/publish', {});
  await addItem(site, '/book/one', { '@type': 'Chapter' });
  for (const id of ['open', 'closed'])
    await addItem(site, `/book/one/${id}`, { '@type': 'Paragraph', text: html(id) });
  await site.send('POST', '/book/one/closed/@workflow/retract', {});
  await site.send('POST', '/book/@copy', { source: '/book/one' });
  expect((await site.request('/book/copy_of_one/open')).status).toBe(200);
  expect((await site.request('/book/copy_of_one/closed')).status).toBe(401);
  expect((await site.rest('/book/copy_of_one/closed', ADMIN)).review_state).toBe('private');

  // This workflow begins with a public draft.
  await addItem(site, '/notice', { '@type': 'Notice' });
  await site.send('POST', '/notice/@workflow/hide', {});
  await site.send('POST', '/@copy', { source: '/notice' });
  expect((await site.request('/copy_of_notice')).status).toBe(401);

  const reader = await addUser(site, 'reader');
  await addItem(site, '/staff');
  await site.send('POST', '/staff/@sharing', {
    entries: [{ id: 'reader', roles: { Reader: true } }],
  });
  await addItem(site, '/staff/pay');
  await site.send('POST', '/staff/pay/@sharing', { inherit: false });
  await site.send('POST', '/staff/@copy', { source: '/staff/pay' });
  expect((await site.request('/staff', reader)).status).toBe(200);
  expect((await site.request('/staff/copy_of_pay', reader)).status).toBe(401);
});

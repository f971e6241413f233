import { expect, test } from 'vitest';
import { checkSite, defineType } from '../../../server/index.ts';
import { exportOf, html } from '../../support/files.ts';
import { ADMIN, addItem, addUser, pathsOf, startDemo, startSite } from '../../support/site.ts';

let lastSaved = null;
const remember = ({ item }) => {
  lastSaved = item;
};
const site = await startDemo({ subscribers: [{ event: 'modified', handle: remember }] });
const editor = await addUser(site, 'eddie', ['Editor', 'Contributor']);
const namesIn = async (path) =>
  (await site.rest(path, ADMIN)).items.map((item) => item['@id'].split('/').at(-1));
const faultsOf = ({ body }) =>
  Object.fromEntries(body.errors.map(({ field, message }) => [field, message]));

test('create, update, clear and delete, with the status codes that Plone gives', async () => {
  const made = await site.send(
    'POST',
    '/news',
    { '@type': 'News Item', title: 'Hello', description: 'There' },
    editor,
  );
  expect([made.status, made.headers.get('location')]).toEqual([201, `${site.url}/news/hello`]);
  expect(made.body).toMatchObject({
    review_state: 'private',
    creators: ['eddie'],
    description: 'There',
  });
  expect((await site.send('PATCH', '/news/hello', { description: null }, editor)).status).toBe(204);
  const shown = await site.send(
    'PATCH',
    '/news/hello',
    { title: 'Hi' },
    { ...editor, Prefer: 'return=representation' },
  );
  expect(shown).toMatchObject({ status: 200, body: { title: 'Hi', description: '' } });
  expect((await site.send('DELETE', '/news/hello', undefined, editor)).status).toBe(204);
  expect((await site.request('/news/hello', ADMIN)).status).toBe(404);
});

test.each([
  ['Größe & Café', 'grosse-cafe'],
  ['Привет, мир', 'privet-mir'],
  ['東京', 'dongjing'],
  ['???', 'document'],
  ['GraphQL', 'graphql-1'],
  ['Venue', 'venue-1'],
])('the title %s gives the name %s', async (title, id) => {
  expect((await site.send('POST', '/', { '@type': 'Document', title })).body.id).toBe(id);
});

test.each([
  ['/', { '@type': 'Document', title: 'x' }, {}, 401],
  ['/', { '@type': 'Document', title: 'x', UID: 'mine' }, editor, 401],
  ['/', { '@type': 'Document', title: 'x', UID: 'mine' }, ADMIN, 201],
  ['/', { '@type': 'Document', title: 'x', UID: 'mine' }, ADMIN, 400],
  ['/', { title: 'x' }, ADMIN, 400],
  ['/', { '@type': 'Document', title: '  ' }, ADMIN, 400],
  ['/', { '@type': 'Nope', title: 'x' }, ADMIN, 403],
  ['/', { '@type': 'Plone Site', title: 'x' }, ADMIN, 403],
  ['/venue', { '@type': 'Document', title: 'x' }, ADMIN, 403],
  ['/', [], ADMIN, 400],
  ...['venue', '@search', '..', 'a/b', '_x', 'graphql', '++api++', 'x'.repeat(256)].map((id) => [
    '/',
    { '@type': 'Document', title: 'x', id },
    ADMIN,
    400,
  ]),
])('POST %# is answered with its status', async (path, body, user, status) => {
  expect((await site.send('POST', path, body, user)).status).toBe(status);
});

test('every bad field is reported at once, over both APIs, and nothing is written', async () => {
  const before = await site.rest('/@health');
  const bad = {
    minutes: 1,
    track: 'none',
    presenters: ['/nowhere'],
    slides: { $blob: 'a'.repeat(64), contentType: 'x', size: 1 },
    expires: 'soon',
  };
  const answer = await site.send('POST', '/sessions', {
    '@type': 'conference.session',
    id: '@',
    ...bad,
  });
  expect(Object.keys(faultsOf(answer)).sort()).toEqual([
    'expires',
    'id',
    'minutes',
    'presenters',
    'slides',
    'start',
    'title',
    'track',
  ]);
  expect(JSON.parse(answer.body.message.replaceAll("'", '"'))[0]).toEqual({
    field: 'title',
    message: 'Required input is missing.',
    error: 'ValidationError',
  });
  const { errors } = await site.post(
    'mutation { updateConferenceShowcase(path: "/every-field", input: { title: null, email: "x", asciiLine: "é", uri: "javascript:x", textLine: "a\\nb", diets: ["x"], cover: "/venue" }) { id } }',
    {},
    ADMIN,
  );
  expect(errors[0].extensions.fields.map((fault) => fault.graphqlName).sort()).toEqual([
    'asciiLine',
    'cover',
    'diets',
    'email',
    'textLine',
    'title',
    'uri',
  ]);
  expect(await site.rest('/@health')).toEqual(before);
});

test('an item that is sent back whole is unchanged', async () => {
  for (const path of ['/every-field', '/sessions/static-builds-hands-on', '/news/tickets']) {
    const before = await site.rest(path, editor);
    const after = await site.send('PATCH', path, before, {
      ...editor,
      Prefer: 'return=representation',
    });
    expect({ ...after.body, modified: 0 }).toEqual({ ...before, modified: 0 });
  }
});

test('typed mutations take rows, relations and rich text', async () => {
  const { createConferenceShowcase: made } = await site.query(
    `mutation { createConferenceShowcase(parent: "/", input: { title: "Mine", tickets: [{ name: "A", seatsLeft: 1 }], readingList: ["/venue"], password: "p",
      richText: "<a href='/venue#top' onclick='x()'>go</a>", settings: { a: [1] }, price: 1.50 }) { path tickets { seatsLeft } readingList { path } richText { raw } settings price } }`,
    {},
    editor,
  );
  expect(made).toMatchObject({
    path: '/mine',
    tickets: [{ seatsLeft: 1 }],
    readingList: [{ path: '/venue' }],
    settings: { a: [1] },
    price: '1.50',
  });
  expect(made.richText.raw).toMatch(/^<a href="..\/resolveuid\/\w+#top">go<\/a>$/);
});

test('rich text that a client labels as safe is sanitised all the same', async () => {
  const text = { ...html('<p>a<script>x()</script></p>'), 'content-type': 'text/x-html-safe' };
  expect((await addItem(site, '/labelled', { '@type': 'Document', text })).text.data).toBe(
    '<p>a</p>',
  );
  expect(faultsOf(await site.send('PATCH', '/labelled', { text: '<b>'.repeat(100_000) }))).toEqual({
    text: 'HTML may nest 100 levels at most.',
  });
});

test('a relation takes a UID, an integer id, a path, a URL or an object', async () => {
  const { UID, '@id': url } = await site.rest('/venue');
  const intId = Number((await site.request('/venue')).headers.get('etag').slice(1).split('.')[0]);
  for (const see_also of [UID, intId, '/venue', url, { '@id': url }]) {
    await site.send('PATCH', '/mine', { see_also: null });
    await site.send('PATCH', '/mine', { see_also });
    expect((await site.rest('/mine', ADMIN)).see_also.UID).toBe(UID);
  }
});

test('a field with a write permission is refused, and a hidden relation survives an edit', async () => {
  expect(
    (await site.send('PATCH', '/sessions/static-builds-hands-on', { review_notes: 'mine' }, editor))
      .status,
  ).toBe(401);
  const outsider = await addUser(site, 'olga');
  await site.send('POST', '/venue/@sharing', {
    entries: [{ id: 'olga', roles: { Editor: true } }],
  });
  expect(
    (await site.send('PATCH', '/venue', { relatedItems: ['/planning'] }, outsider)).status,
  ).toBe(400);
  await site.send('PATCH', '/venue', { relatedItems: [] }, outsider);
  expect((await site.rest('/venue', ADMIN)).relatedItems.map((item) => item.title)).toEqual([
    'Planning notes',
  ]);
});

test('of several edits from one revision, one wins', async () => {
  const etag = (await site.request('/mine', ADMIN)).headers.get('etag');
  const answers = await Promise.all(
    [1, 2, 3].map((n) =>
      site.send('PATCH', '/mine', { title: `${n}` }, { ...ADMIN, 'If-Match': etag }),
    ),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 412, 412]);
  expect(
    await site.error(`mutation { deleteContent(path: "/mine", revision: ${etag}) }`, {}, ADMIN),
  ).toMatch(/has changed/);
});

test('history keeps versions and their files, and reverts', async () => {
  const file = (data) => ({ data, filename: 'a.txt', 'content-type': 'text/plain' });
  await addItem(site, '/notes', { '@type': 'File', file: file('one') });
  await site.send('PATCH', '/notes', { file: file('two'), changeNote: 'Second' });
  expect((await site.rest('/notes/@history', ADMIN)).map((entry) => entry.comments)).toEqual([
    'Second',
    'Initial version',
  ]);
  const old = (await site.rest('/notes/@history/0', ADMIN)).file.download.slice(site.url.length);
  expect([await (await site.request(old, ADMIN)).text(), (await site.request(old)).status]).toEqual(
    ['one', 401],
  );
  const { revertContent } = await site.query(
    'mutation { revertContent(path: "/notes", version: 0) { url } }',
    {},
    ADMIN,
  );
  expect(await (await fetch(revertContent.url)).text()).toBe('one');
  expect(
    (await site.query('{ editing(path: "/notes") { versions { number } } }', {}, ADMIN)).editing
      .versions,
  ).toHaveLength(3);
});

test('reorder and sort', async () => {
  for (const path of ['/box', '/box/c', '/box/a', '/box/b']) await addItem(site, path);
  await site.send('PATCH', '/box', { ordering: { obj_id: 'b', delta: 'top' } });
  expect(await namesIn('/box')).toEqual(['b', 'c', 'a']);
  await site.send('PATCH', '/box', { ordering: { obj_id: 'b', delta: 1, subset_ids: ['b', 'a'] } });
  expect(await namesIn('/box')).toEqual(['a', 'c', 'b']);
  expect(
    (
      await site.send('PATCH', '/box', {
        ordering: { obj_id: 'b', delta: 1, subset_ids: ['b', 'a'] },
      })
    ).body.message,
  ).toBe('Client/server ordering mismatch');
  await site.send('PATCH', '/box', { sort: { on: 'sortable_title', order: 'descending' } });
  expect(await namesIn('/box')).toEqual(['c', 'b', 'a']);
  await site.query(
    'mutation { sortChildren(path: "/box", orderBy: [{ title: ASC }]) { id } reorderContent(path: "/box/a", by: 1) { id } }',
    {},
    ADMIN,
  );
  expect(await namesIn('/box')).toEqual(['b', 'a', 'c']);
});

test('copy and move are all or nothing', async () => {
  expect(
    (await site.send('POST', '/box/a/@copy', { source: [`${site.url}/box`, '/box'] })).body.map(
      ({ target }) => target.slice(site.url.length),
    ),
  ).toEqual(['/box/a/box', '/box/a/copy_of_box']);
  expect(
    (await site.send('POST', '/box/a/@move', { source: ['/box/b', '/box'] })).body.message,
  ).toMatch(/into itself/);
  expect(await namesIn('/box')).toEqual(['b', 'a', 'c']);
});

test('deleting a linked item can be previewed, and breaks no query', async () => {
  const { UID } = await site.rest('/presenters');
  const [preview] = await site.rest(`/@linkintegrity?uids=${UID}`, ADMIN);
  expect([preview.items_total, preview.breaches.length]).toEqual([3, 5]);
  await site.send('DELETE', '/presenters');
  const { allConferenceSession, content } = await site.query(
    '{ allConferenceSession { nodes { presenters { path } } } content(path: "/") { blocks { references { path } } } }',
  );
  expect(allConferenceSession.nodes.flatMap((node) => node.presenters)).toEqual([]);
  expect(content.blocks[2].references).toEqual([{ path: '/programme' }]);
});

test('a transition follows its guard, is recorded, and reaches the subtree', async () => {
  expect((await site.rest('/box/@workflow', editor)).transitions.map(({ title }) => title)).toEqual(
    ['Submit for publication'],
  );
  expect((await site.send('POST', '/box/@workflow/publish', {}, editor)).body.error.type).toBe(
    'WorkflowException',
  );
  const step = await site.send('POST', '/box/@workflow/publish', {
    comment: 'Fine',
    include_children: true,
  });
  expect(step.body).toMatchObject({
    action: 'publish',
    actor: 'admin',
    review_state: 'published',
    comments: 'Fine',
  });
  expect(
    pathsOf(
      (await site.query('{ content(path: "/box") { children { nodes { path } } } }')).content
        .children,
    ),
  ).toHaveLength(3);
  expect([
    (await site.rest('/box/@workflow', editor)).history.length,
    (await site.rest('/box/@workflow')).history.length,
  ]).toEqual([2, 0]);
  expect(await checkSite({ data: site.data })).toMatchObject({ faults: [] });
});

test('blocks may hold an object where a type or an address is expected', async () => {
  const odd = { toString: 1 };
  const blocks = { a: { '@id': odd }, b: { type: odd, children: [] } };
  expect((await addItem(site, '/odd', { '@type': 'Document', blocks })).blocks).toEqual(blocks);
});

test('blocks keep what the editor was not shown, until they replace it', async () => {
  const user = await addUser(site, 'bea');
  const teaser = { '@type': 'teaser', title: 'Secret', href: [{ '@id': '/planning' }] };
  const blocks = {
    kept: teaser,
    styled: teaser,
    replaced: teaser,
    retitled: teaser,
    slider: { slides: [teaser, { href: [{ '@id': '/venue' }] }] },
    form: { '@type': 'form', default_to: 'desk@example.org' },
  };
  const before = await addItem(site, '/teasers', { '@type': 'Document', blocks });
  await site.send('POST', '/teasers/@sharing', {
    entries: [{ id: 'bea', roles: { Editor: true } }],
  });
  const served = (await site.rest('/teasers', user)).blocks;
  await site.send('PATCH', '/teasers', { blocks: served }, user);
  expect((await site.request('/teasers/@history/1', ADMIN)).status).toBe(404);

  served.styled.theme = 'dark';
  served.replaced.href = [{ '@id': '/venue' }];
  served.slider.slides.reverse();
  served.retitled.title = 'Mine';
  served.form.title = 'Ask';
  await site.send('PATCH', '/teasers', { blocks: served }, user);
  expect(JSON.stringify(await site.rest('/teasers', user))).not.toMatch(/Secret|Planning|desk@/);
  const after = (await site.rest('/teasers', ADMIN)).blocks;
  expect(after.retitled).toMatchObject({ title: 'Mine', href: [] });
  expect(after.kept).toEqual(before.blocks.kept);
  expect(after.styled.href).toEqual(before.blocks.styled.href);
  expect(after.replaced.href.map((link) => link['@id'])).toEqual([`${site.url}/venue`]);
  expect(after.slider.slides).toEqual(before.blocks.slider.slides.toReversed());
  expect(lastSaved.fields.blocks.form).toEqual({ ...blocks.form, title: 'Ask' });
});

test('a single relation to a hidden item survives being sent back as null', async () => {
  const user = await addUser(site, 'rita');
  await site.send('PATCH', '/mine', { see_also: '/planning' });
  await site.send('POST', '/mine/@sharing', { entries: [{ id: 'rita', roles: { Editor: true } }] });
  expect((await site.send('PATCH', '/mine', { see_also: null }, user)).status).toBe(204);
  expect((await site.rest('/mine', ADMIN)).see_also.title).toBe('Planning notes');
});

test("a grid's protected cells stay with their rows when rows move or go", async () => {
  const columns = {
    name: { kind: 'textLine' },
    fee: { kind: 'int', readPermission: 'cmf.ManagePortal' },
  };
  const crew = [
    { name: 'a', fee: 1 },
    { name: 'b', fee: 2 },
    { name: 'c', fee: 3 },
  ];
  const other = await startSite(exportOf({ '/team': { '@type': 'team', crew } }), {
    types: [
      defineType({
        portalType: 'team',
        fields: { crew: { kind: 'list', item: { kind: 'row', columns } } },
      }),
    ],
    subscribers: [{ event: 'modified', handle: remember }],
  });
  await other.send('PATCH', '/team', { crew: [{ name: 'c' }, { name: 'b' }] });
  await other.send('PATCH', '/team', { crew: [{ name: 'c' }, { name: 'renamed' }] });
  expect(lastSaved.fields.crew).toEqual([
    { name: 'c', fee: 3 },
    { name: 'renamed', fee: 2 },
  ]);
});

test("a grid's column keeps to its write permission", async () => {
  const columns = {
    name: { kind: 'textLine' },
    paid: { kind: 'bool', writePermission: 'cmf.ManagePortal' },
  };
  const other = await startSite(undefined, {
    types: [
      defineType({
        portalType: 'team',
        fields: { crew: { kind: 'list', item: { kind: 'row', columns } } },
      }),
    ],
  });
  const unpaid = { name: 'a', paid: false };
  await addItem(other, '/team', { '@type': 'team', crew: [unpaid] });
  const user = await addUser(other, 'eddie', ['Editor']);
  const save = async (...crew) => (await other.send('PATCH', '/team', { crew }, user)).status;
  expect([await save({ name: 'a', paid: true }), await save({ name: 'b' }, unpaid)]).toEqual([
    401, 204,
  ]);
});

import { expect, test } from 'vitest';
import { exportOf, html, uid } from '../../support/files.ts';
import { ADMIN, pathsOf, startDemo, startSite } from '../../support/site.ts';

const site = await startDemo();
const names = (connection) => connection.nodes.map((node) => node.shortName.split('-')[0]);

test('every field kind has its GraphQL form', async () => {
  const { conferenceShowcase } = await site.query(`{ conferenceShowcase(path: "/every-field") {
    textLine longText richText { html text } asciiText asciiLine uri email flag wholeNumber ratio price day moment timeOfDay
    size steps diets rooms greetings settings tickets { name seatsLeft } blobFile { url filename size }
    smallImage { width scale(name: "huge") { width } } blobImage { scale(name: "thumb") { width height } }
    seeAlso { path } readingList { path } cover { image { width } } gallery { path } } }`);
  expect(conferenceShowcase).toEqual({
    textLine: 'One line',
    longText: 'Two\nlines',
    richText: { html: '<p>Some <em>rich</em> text.</p>', text: 'Some rich text.' },
    asciiText: 'plain\ntext',
    asciiLine: 'plain-line',
    uri: 'https://example.org/',
    email: 'hello@example.org',
    flag: true,
    wholeNumber: 42,
    ratio: 0.75,
    price: '19.90',
    day: '2031-05-12',
    moment: '2031-05-12T09:00:00+00:00',
    timeOfDay: '09:30:00',
    size: 'm',
    steps: ['model', 'query', 'build'],
    diets: ['vegan', 'halal'],
    rooms: [101, 102],
    greetings: { en: 'Hello', es: 'Hola' },
    settings: { theme: 'sea', columns: [1, 2] },
    tickets: [
      { name: 'Regular', seatsLeft: 120 },
      { name: 'Student', seatsLeft: 35 },
    ],
    blobFile: {
      url: `${site.url}/every-field/@@download/blob_file`,
      filename: 'directions.txt',
      size: 29,
    },
    smallImage: { width: 96, scale: { width: 96 } },
    blobImage: { scale: { width: 85, height: 128 } },
    seeAlso: { path: '/venue' },
    readingList: [{ path: '/programme' }],
    cover: { image: { width: 1600 } },
    gallery: [{ path: '/media/harbour.jpg' }, { path: '/media/evening.jpg' }],
  });
  expect(
    await site.error('{ conferenceShowcase(path: "/every-field") { password } }', {}, ADMIN),
  ).toMatch(/Cannot query field/);
});

test.each([
  ['{ track: { eq: "frontend" } }', ['typed', 'static']],
  ['{ track: { ne: "frontend" }, minutes: { lt: 50 } }', ['backups']],
  ['{ start: { gte: "2031-05-13T11:30:00+02:00" } }', ['static', 'backups']],
  ['{ workshop: { eq: true } }', ['static']],
  ['{ subjects: { all: ["graphql", "modelling"] } }', ['typed']],
  [
    '{ or: [{ minutes: { in: [120] } }, { title: { startsWith: "Back" } }] }',
    ['static', 'backups'],
  ],
  ['{ not: { presenters: { eq: "/presenters/mei-tanaka" } } }', ['content', 'typed']],
  ['{ expires: { isNull: false } }', []],
  ['{ track: { in: [] } }', []],
])('filter %s', async (where, expected) => {
  const { allConferenceSession } = await site.query(
    `{ allConferenceSession(where: ${where}, orderBy: [{ start: ASC }]) { nodes { shortName } } }`,
  );
  expect(names(allConferenceSession)).toEqual(expected);
});

test('several sort keys apply in their order', async () => {
  const { allConferenceSession } = await site.query(
    '{ allConferenceSession(orderBy: [{ minutes: ASC }, { title: DESC }]) { nodes { shortName } } }',
  );
  expect(names(allConferenceSession)).toEqual(['typed', 'backups', 'content', 'static']);
  expect(
    await site.error('{ search(orderBy: [{ title: ASC, created: ASC }]) { totalCount } }'),
  ).toMatch(/its own entry/);
});

test('cursors and offsets page through the same list', async () => {
  const page = (args) =>
    site
      .query(
        `{ search(orderBy: [{ effective: DESC }], ${args}) { nodes { path } pageInfo { hasNextPage hasPreviousPage endCursor } } }`,
      )
      .then((data) => data.search);
  const whole = pathsOf(await page('first: 100'));
  const seen = [];
  for (let after = null, more = true; more; ) {
    const { pageInfo, ...connection } = await page(`first: 4, after: ${JSON.stringify(after)}`);
    expect(pageInfo.hasPreviousPage).toBe(after !== null);
    expect(pathsOf(await page(`first: 4, offset: ${seen.length}`))).toEqual(pathsOf(connection));
    seen.push(...pathsOf(connection));
    [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
  }
  expect(seen).toEqual(whole);
  expect(await site.error('{ search(after: "nonsense") { totalCount } }')).toMatch(/not a cursor/);
});

test('path filters and facets', async () => {
  const { top, sessions } = await site.query(`{
    top: search(where: { path: { under: "/", depth: 1 } }) { totalCount }
    sessions: search(where: { path: { under: "/sessions/" } }, first: 1) { facets { field(name: "track") { value count } } } }`);
  expect(top.totalCount).toBe(7);
  expect(sessions.facets.field).toEqual([
    { value: 'frontend', count: 2 },
    { value: 'content', count: 1 },
    { value: 'operations', count: 1 },
  ]);
});

test('text search folds accents, takes prefixes and ranks titles first', async () => {
  const find = async (text) =>
    pathsOf(
      (
        await site.query('query($text: String) { search(text: $text) { nodes { path } } }', {
          text,
        })
      ).search,
    );
  expect(await find('NUNEZ cafe')).toEqual(['/presenters/jose-nunez']);
  expect(await find('autocompl')).toEqual(['/sessions/typed-queries-for-frontends']);
  expect(await find('made-up')).toEqual(['/']);
  expect((await find('venue'))[0]).toBe('/venue');
  expect(await find('"(*')).toEqual([]);
});

test('routes, menus, breadcrumbs, collections and backlinks', async () => {
  const data = await site.query(`{
    moved: route(path: "/location") { redirectTo content { path } }
    missing: route(path: "/nowhere") { redirectTo }
    wrongType: newsItem(path: "/venue") { path }
    navigation(depth: 2) { title children { path } }
    collection(path: "/programme") { results(first: 2) { totalCount nodes { shortName } } }
    content(path: "presenters/mei-tanaka/") { breadcrumbs { path } backlinks { nodes { shortName } } } }`);
  expect(data).toMatchObject({
    moved: { redirectTo: '/venue', content: null },
    missing: null,
    wrongType: null,
  });
  expect(data.navigation.map((entry) => `${entry.title} ${entry.children.length}`)).toEqual([
    'Programme 0',
    'Sessions 4',
    'Presenters 3',
    'Venue 0',
    'News 2',
    'Every field 0',
  ]);
  expect([data.collection.results.totalCount, ...names(data.collection.results)]).toEqual([
    4,
    'content',
    'typed',
  ]);
  expect(data.content.breadcrumbs).toEqual([
    { path: '/presenters' },
    { path: '/presenters/mei-tanaka' },
  ]);
  expect(names(data.content.backlinks)).toEqual(['static', 'backups']);
});

test('blocks come in layout order with what they reference and list', async () => {
  const { content } = await site.query(
    '{ content(path: "/") { blocks { type references { path } blocks { type } results { nodes { path } } } } }',
  );
  expect(content.blocks.map((block) => block.type)).toEqual([
    'title',
    'image',
    'slate',
    'gridBlock',
    'teaser',
    'slate',
    'listing',
  ]);
  expect(content.blocks[2].references).toEqual([{ path: '/programme' }, { path: '/presenters' }]);
  expect(content.blocks[3].blocks).toHaveLength(2);
  expect(pathsOf(content.blocks[6].results)).toEqual(['/news/programme-is-out', '/news/tickets']);
});

test('rich text is sanitised whatever its label, and its links are resolved', async () => {
  const data = `<p onclick="x()">a<script>x()</script> <a href="javascript:x()">b</a> <a href='../resolveuid/${uid('/to')}#top'>c</a><img src="resolveuid/${uid('/to')}/@@images/image/mini"></p>`;
  const other = await startSite(
    exportOf({
      '/to': {},
      '/safe': { text: { ...html(data), 'content-type': 'text/x-html-safe' } },
      '/plain': { text: { data: '<b>1 & 2\n\nnext', 'content-type': 'text/plain' } },
    }),
  );
  const { safe, plain } = await other.query(
    '{ safe: document(path: "/safe") { text { html raw } } plain: document(path: "/plain") { text { html } } }',
  );
  expect(safe.text.html).toBe(
    `<p>a <a>b</a> <a href="/to#top">c</a><img src="${other.url}/to/@@images/image/mini" alt="to" title="to" /></p>`,
  );
  expect(safe.text.raw).toContain('resolveuid');
  expect(safe.text.raw).not.toContain('x()');
  expect(plain.text.html).toBe('<p>&lt;b&gt;1 &amp; 2</p><p>next</p>');
});

test('the model describes itself', async () => {
  const { model } = await site.query(
    '{ model { type(portalType: "conference.session") { graphqlName workflow { name } fields { name graphqlName terms { token } } } } }',
  );
  expect(model.type).toMatchObject({
    graphqlName: 'ConferenceSession',
    workflow: { name: 'simple_publication_workflow' },
  });
  expect(model.type.fields.slice(0, 4).map((field) => field.graphqlName)).toEqual([
    'title',
    'description',
    'details',
    'reviewNotes',
  ]);
  expect(model.type.fields.find((field) => field.name === 'track').terms).toHaveLength(3);
});

import { once } from 'node:events';
import { connect } from 'node:net';
import { getIntrospectionQuery } from 'graphql';
import { afterEach, expect, test, vi } from 'vitest';
import { Payload } from '../../../../server/http/payload.ts';
import { cleanUps, exportOf, html } from '../../../support/files.ts';
import { ADMIN, addUser, startDemo, startSite } from '../../../support/site.ts';

const MB = 2 ** 20;
const FOR_YOGA = { Accept: 'text/plain;charset=latin1, application/json' };
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const long = { text: html(`<p>${'tide '.repeat(20_000)}</p>`) };
const pages = exportOf(Object.fromEntries(times(100, (at) => [`/p${at}`, long])));
const site = await startSite(pages, { limits: { answer: 8 * MB }, addons: ['jsonapi'], cache: 0 });
const texts = (first) => `allDocument(first: ${first}) { nodes { text { html } } }`;

afterEach(() => {
  vi.restoreAllMocks();
});

const refusal = (limit) => ({
  data: null,
  errors: [{ message: expect.stringContaining(limit), extensions: { code: 'LIMIT_EXCEEDED' } }],
});

test('an answer within limits.answer comes whole, and a larger one is one error', async () => {
  expect((await site.query(`{ ${texts(70)} }`)).allDocument.nodes).toHaveLength(70);
  expect((await site.rest('/@search?fullobjects=1&b_size=70')).items).toHaveLength(70);
  for (const headers of [{}, FOR_YOGA])
    expect(await site.post(`{ ${texts(100)} }`, {}, headers)).toEqual(refusal('limits.answer'));
  for (const path of [
    '/@search?fullobjects=1&b_size=101',
    '/@@API/plone/api/1.0/search?complete=yes&limit=101',
  ]) {
    const answer = await site.request(path);
    expect([answer.status, answer.headers.get('etag')]).toEqual([400, null]);
    expect((await answer.json()).message).toContain('limits.answer');
  }
});

test('errors, aliases of __typename and introspection count too', async () => {
  const each = (fields) =>
    `{ search(first: 100) { nodes { parent { children(first: 100) { nodes { ${fields} } } } } } }`;
  const schema =
    '__schema { types { fields { name description args { name } type { fields { name } } } } }';
  for (const query of [
    each('parent { children(first: 5000) { totalCount } }'),
    each(`${'a'.repeat(2000)}: __typename`),
    `{ ${times(99, (at) => `a${at}: ${schema}`)} }`,
  ])
    for (const headers of [{}, FOR_YOGA])
      expect(await site.post(query, {}, headers)).toEqual(refusal('limits.answer'));
});

test('a mutation whose result is too large says that it was carried out, and the next is not', async () => {
  const rename = (from, to, result) =>
    `${from}: renameContent(path: "/${from}", shortName: "${to}") { ${result} }`;
  const all = 'parent { children(first: 100) { nodes { ... on Document { text { html } } } } }';
  const answer = await site.post(
    `mutation { ${rename('p1', 'one', all)} ${rename('p2', 'two', 'id')} }`,
    {},
    ADMIN,
  );
  expect(answer).toEqual(refusal('The mutations up to that point were carried out.'));
  expect([(await site.request('/one')).status, (await site.request('/two')).status]).toEqual([
    200, 404,
  ]);
});

test("each of a subscription's events has a budget of its own, and one past it ends the subscription", async () => {
  const subscribe = (first) => {
    const query = `subscription { changes(since: 0, portalType: ["Document"]) { content { parent { children(first: ${first}) { nodes { ... on Document { text { html } } } } } } } }`;
    return site.request(`/graphql?query=${encodeURIComponent(query)}`, {
      Accept: 'text/event-stream',
    });
  };
  expect(await (await subscribe(100)).text()).toMatch(/limits.answer.*event: complete/s);
  let bytes = 0;
  for await (const chunk of (await subscribe(10)).body) {
    bytes += chunk.length;
    if (bytes > 10 * MB) break;
  }
  expect(bytes).toBeGreaterThan(10 * MB);
  await expect
    .poll(async () => (await site.request('/@metrics')).text())
    .toContain('dexgate_subscriptions 0');
});

test('clients that do not take their large answers get others refused, and only until they go', async () => {
  const path = '/@search?fullobjects=1&b_size=75';
  const sockets = [];
  for (let count = 0; count < 3; count++) {
    const socket = connect(new URL(site.url).port, '127.0.0.1');
    cleanUps.push(() => socket.destroy());
    socket.write(`GET ${path} HTTP/1.1\r\nHost: a\r\nAccept: application/json\r\n\r\n`);
    await once(socket, 'readable');
    sockets.push(socket);
  }
  const status = async (asked) => {
    const answer = await site.request(asked);
    return answer.arrayBuffer().then(() => answer.status);
  };
  expect([await status(path), await status('/p3')]).toEqual([503, 200]);
  for (const socket of sockets) socket.destroy();
  await expect.poll(() => status(path)).toBe(200);
});

test('an answer that waits behind another is given back when its connection goes', async () => {
  const get = (target, accept) => `GET ${target} HTTP/1.1\r\nHost: a\r\nAccept: ${accept}\r\n\r\n`;
  const path = '/@search?fullobjects=1&b_size=75';
  const sent = vi.spyOn(Payload.prototype, 'send');
  for (let count = 0; count < 3; count++) {
    sent.mockClear();
    const socket = connect(new URL(site.url).port, '127.0.0.1');
    socket.write(
      get('/graphql?query=subscription{changes{path}}', 'text/event-stream') +
        get(path, 'application/json'),
    );
    await expect.poll(() => sent).toHaveBeenCalled();
    socket.destroy();
  }
  await expect.poll(async () => (await site.rest(path)).items?.length).toBe(75);
});

test('a REST write whose answer is too large still says that it has succeeded', async () => {
  const query = [
    { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] },
  ];
  const made = await site.send('POST', '/?fullobjects=1&b_size=100', {
    '@type': 'Collection',
    title: 'All',
    query,
  });
  expect([made.status, made.headers.get('location')]).toEqual([201, `${site.url}/all`]);
  expect(made.body).toEqual({
    '@id': `${site.url}/all`,
    message: expect.stringMatching(/was saved.*limits.answer/),
  });
  await site.send('DELETE', '/all');
});

/** Each look at a clock finds that `ms` have passed, of which the process has had `share`. */
function slowMachine(ms, share) {
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => (now += ms));
  vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: now * 1000 * share, system: 0 }));
}

test('time is limited in all and for each step, but a wait for the processor does not count', async () => {
  const many =
    '{ search(first: 100) { nodes { parent { children(first: 100) { nodes { id } } } } } }';
  const filter = `{ search(where: { or: [${times(200, (at) => `{ title: { startsWith: "p${at}" } }`)}] }) { totalCount } }`;
  slowMachine(15, 1);
  expect(await site.post(many)).toEqual(refusal('limits.workSeconds'));
  expect(await site.post(filter)).toEqual(refusal('limits.stepMs'));
  slowMachine(15, 0.001);
  expect((await site.query(many)).search.nodes).toHaveLength(100);
  expect((await site.query(filter)).search.totalCount).toBe(100);
});

test("GraphiQL's query and a field repeated 990 times meet no limit", async () => {
  const demo = await startDemo({ addons: ['books', 'jsonapi'] });
  for (const headers of [{}, FOR_YOGA]) {
    expect(
      (await demo.query(getIntrospectionQuery(), {}, headers)).__schema.types.length,
    ).toBeGreaterThan(200);
    const repeated = `{ content(path: "/") { ${'shortName '.repeat(990)} } }`;
    expect(await demo.query(repeated, {}, headers)).toEqual({
      content: { shortName: expect.any(String) },
    });
  }
  const clash = `{ content(path: "/") { ${'id '.repeat(990)} id: title } }`;
  expect(await demo.error(clash)).toMatch(/"id" conflict/);
});

test.for([
  [/20000 tokens/, `{ search(where: { or: [${'{},'.repeat(10_000)}] }) { totalCount } }`],
  [/500 operations and fragments/, times(501, (at) => `query Q${at} { __typename }`).join(' ')],
  [
    /too many different ways/,
    `{ ${times(900, (at) => `content(path: "/") { ...F${at % 450} ...F${at % 449} }`).join(' ')} } ${times(450, (at) => `fragment F${at} on Content { title }`).join(' ')}`,
  ],
  [
    /10000 objects/,
    'query ($w: [ContentFilter!]) { search(where: { or: $w }) { totalCount } }',
    { w: times(10_001, () => ({})) },
  ],
  [
    /limits.values/,
    'query ($w: [String!]) { search(where: { id: { in: $w } }) { totalCount } }',
    { w: times(50_001, () => '') },
  ],
  [
    /5000 characters/,
    'query ($t: String) { search(text: $t) { totalCount } }',
    { t: 'a '.repeat(2501) },
  ],
  [
    /^Variable "\$w" got an invalid value; Field "nonsense0".{0,100}$/,
    'query ($w: ContentFilter) { search(where: $w) { totalCount } }',
    { w: Object.fromEntries(times(2000, (at) => [`nonsense${at}`, 1])) },
  ],
])('a costly request is refused with %s', async ([message, query, variables]) => {
  const { errors } = await site.post(query, variables);
  expect(errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test('an editor may send five times the values that a visitor may', async () => {
  const body = (count) => ({ '@type': 'Document', title: 'A', ignored: times(count, () => 0) });
  const author = await addUser(site, 'author', ['Contributor']);
  expect((await site.send('POST', '/', body(240_000), author)).status).toBe(201);
  expect((await site.send('POST', '/', body(250_000), author)).body.message).toContain(
    'limits.values',
  );
  const search = {
    query: [{ i: 'getId', o: 'plone.app.querystring.operation.string.is', v: 'p5' }],
  };
  const ask = async (more) =>
    (await site.send('POST', '/@querystring-search', { ...search, ...more }, {})).body;
  expect((await ask({ note: '{[,\\"'.repeat(50_000) })).items_total).toBe(1);
  expect((await ask({ metadata_fields: times(1001, String) })).message).toContain(
    '1000 metadata_fields',
  );
  expect((await ask({ note: 'a'.repeat(MB) })).message).toContain('1000000 characters');
});

import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { request as rawRequest } from 'undici';
import { describe, expect, test, vi } from 'vitest';
import { Direct } from '../../../server/graphql/fast/direct.ts';
import { cleanUps, folderOf } from '../../support/files.ts';
import { ADMIN, addUser, startDemo } from '../../support/site.ts';

const TITLE = '{ content(path: "/venue") { title } }';
const MANY = '{ search(first: 100) { nodes { title url description } } }';

const get = (site, params, headers) =>
  site.request(`/graphql?${new URLSearchParams(params)}`, headers);
const named = (query) => ({
  extensions: JSON.stringify({ persistedQuery: { version: 1, sha256Hash: hash('sha256', query) } }),
});
const bodyOf = async (response) => (await response).json();

const site = await startDemo();

describe('a GET query', () => {
  test('answers 304 until its answer changes', async () => {
    const first = await get(site, { query: TITLE });
    const known = { 'If-None-Match': first.headers.get('etag') };
    expect(first.headers.get('cache-control')).toBe('no-cache');
    expect(first.headers.get('vary')).toBe('Accept, Accept-Encoding, Authorization');
    await site.send('PATCH', '/venue', { description: 'Not asked for' });
    expect((await get(site, { query: TITLE }, known)).status).toBe(304);
    await site.send('PATCH', '/venue', { title: 'Elsewhere' });
    expect((await bodyOf(get(site, { query: TITLE }, known))).data.content.title).toBe('Elsewhere');
  });

  test('cannot write', async () => {
    const query = 'mutation { deleteContent(path: "/venue") }';
    expect((await get(site, { query }, ADMIN)).status).toBe(405);
    expect((await site.request('/venue')).status).toBe(200);
  });
});

test.each([
  ['gzip, br', 'br', brotliDecompressSync],
  ['gzip, br;q=0', 'gzip', gunzipSync],
  ['identity', undefined, (bytes) => bytes],
])('Accept-Encoding: %s gets %s', async (accepted, encoding, unpack) => {
  for (const path of [`/graphql?query=${encodeURIComponent(MANY)}`, '/++api++/@search']) {
    const expected = await site.rest(path);
    // The second answer is the one that was kept.
    for (const _ of [1, 2]) {
      const { headers, body } = await rawRequest(site.url + path, {
        headers: { 'accept-encoding': accepted },
      });
      expect(headers['content-encoding']).toBe(encoding);
      expect(JSON.parse(unpack(Buffer.from(await body.arrayBuffer())))).toEqual(expected);
    }
  }
});

describe('the result cache', () => {
  async function runsOf(asked, ask) {
    const direct = vi.spyOn(Direct.prototype, 'answer');
    for (const one of asked) await ask(one);
    const { length } = direct.mock.calls;
    direct.mockRestore();
    return length;
  }

  test('keeps each host apart', async () => {
    const url = `${site.url}/graphql?query=${encodeURIComponent('{ content(path: "/") { url } }')}`;
    for (const host of ['a.example', 'b.example']) {
      const { body } = await rawRequest(url, { headers: { host } });
      expect((await body.json()).data.content.url).toBe(`http://${host}`);
    }
  });

  test('outlives a write that it did not read', async () => {
    await site.query(TITLE);
    await site.send('PATCH', '/programme', { title: 'Timetable' });
    expect(await runsOf([TITLE], site.query)).toBe(0);
  });

  test('is bounded, and can be turned off', async () => {
    const [small, none] = [await startDemo({ cache: 0.05 }), await startDemo({ cache: 0 })];
    const others = Array.from({ length: 200 }, (_, n) => `{ content(path: "/${n}") { id } }`);
    expect(await runsOf([TITLE, TITLE], small.query)).toBe(1);
    expect(await runsOf([...others, TITLE], small.query)).toBe(201);
    expect(await runsOf([TITLE, TITLE], none.query)).toBe(2);
  });
});

test('a persisted query is learned, but only under its own hash', async () => {
  const query = '{ content(path: "/") { path } }';
  expect((await bodyOf(get(site, named(query)))).errors).toEqual([
    { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
  ]);
  expect((await get(site, { ...named(query), query: TITLE })).status).toBe(400);
  await get(site, { ...named(query), query });
  expect(await bodyOf(get(site, named(query)))).toEqual({ data: { content: { path: '/' } } });
});

describe('an allow-list', () => {
  const listOf = (content) => join(folderOf({ 'list.json': content }), 'list.json');

  test.each([
    ['ids and queries', { venue: TITLE }],
    ['an Apollo manifest', { operations: [{ id: 'venue', body: TITLE }] }],
    ['UTF-16', Buffer.from(`\ufeff${JSON.stringify({ venue: TITLE })}`, 'utf16le')],
  ])('of %s lets only a Manager run anything else', async (_, content) => {
    const strict = await startDemo({ allowList: listOf(content) });
    for (const params of [{ documentId: 'venue' }, named(TITLE), { query: TITLE }])
      expect((await bodyOf(get(strict, params))).data.content.title).toBeTruthy();
    expect((await get(strict, { query: MANY, ...named(MANY) }, ADMIN)).status).toBe(200);

    const member = await addUser(strict, 'mia');
    const form = new FormData();
    form.set('operations', JSON.stringify({ query: MANY }));
    const refused = await Promise.all([
      get(strict, { query: MANY }),
      get(strict, named(MANY), member),
      get(strict, { query: MANY }, { Accept: 'text/event-stream' }),
      strict.request('/graphql', {}, { method: 'POST', body: form }),
      strict.send('POST', '/graphql', { query: MANY, documentId: 'venue' }, {}),
    ]);
    expect(refused.map(({ status }) => status)).toEqual(refused.map(() => 403));
    const page = await get(strict, { query: MANY }, { Accept: 'application/json, text/html' });
    expect(page.headers.get('content-type')).toContain('text/html');
  });

  test('that is not one stops the start', async () => {
    await expect(startDemo({ allowList: listOf([1]) })).rejects.toThrow(/list.json cannot be read/);
  });
});

describe('behind a CDN', () => {
  async function withCdn() {
    const purged = [];
    const cdn = createServer(({ headers }, response) => {
      purged.push(...(headers.token === 't' ? headers['surrogate-key'].split(' ') : []));
      response.end();
    });
    await once(cdn.listen(0, '127.0.0.1'), 'listening');
    cleanUps.push(() => cdn.close());
    const purgeUrl = `http://127.0.0.1:${cdn.address().port}`;
    const settings = { maxAge: 600, purgeUrl, purgeHeaders: { token: 't' } };
    return { purged, origin: await startDemo({ cdn: settings }) };
  }

  test('a write purges the answers that read it, and no others', async () => {
    const { origin, purged } = await withCdn();
    const keysOf = async (query) =>
      (await get(origin, { query })).headers.get('surrogate-key').split(' ');
    const isPurged = (keys) => keys.some((key) => purged.includes(key));
    const [venue, missing] = [
      await keysOf(TITLE),
      await keysOf('{ content(path: "/new") { id } }'),
    ];
    await origin.send('POST', '/', { '@type': 'Document', title: 'New' });
    await expect.poll(() => isPurged(missing)).toBe(true);
    expect(isPurged(venue)).toBe(false);
    await origin.send('POST', '/venue/@workflow/retract', {});
    await expect.poll(() => isPurged(venue)).toBe(true);
  });

  test("only a visitor's answers are shared, and not past a date that changes them", async () => {
    const { origin } = await withCdn();
    const rule = async (query, headers) =>
      (await get(origin, { query }, headers)).headers.get('cache-control');
    expect(await rule(TITLE)).toBe('public, max-age=0, s-maxage=600');
    expect(await rule(TITLE, ADMIN)).toBe('private, no-cache');
    await origin.send('PATCH', '/venue', { expires: new Date(Date.now() + 200_000) });
    expect(await rule(MANY)).toMatch(/s-maxage=1\d\d$/);
  });
});

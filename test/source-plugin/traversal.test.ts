import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Progress, SourceOptions } from '../../source-plugin/index.ts';
import { tempFolder } from '../support/files.ts';
import { type Call, collect, faultySite, listen, pages, reply } from './support/faulty-site.ts';

const numbered = (count: number) => pages(...Array.from({ length: count }, (_, n) => `/p${n}`));
const pathsAt = async (options: SourceOptions) => (await collect(options)).map((n) => n._path);
const isBatch = ({ url }: Call) => url.searchParams.has('fullobjects');

test('any tree gives each item once, after its parent, with its children in order', async () => {
  const content = pages();
  const { url } = await faultySite(content);
  const path = fc.array(fc.constantFrom('/a', '/b', '/ab'), { minLength: 1, maxLength: 3 });
  const paths = fc.uniqueArray(
    path.map((steps) => steps.join('')),
    { size: 'medium', maxLength: 30 },
  );
  const size = fc.integer({ min: 1, max: 5 });
  const property = fc.asyncProperty(paths, size, size, async (listed, batchSize, concurrency) => {
    content.clear();
    for (const one of listed) content.set(one, {});
    const nodes = await collect({ baseUrl: url, batchSize, concurrency });
    const ids = nodes.map(({ id }) => id);
    expect(ids.toSorted()).toEqual(['', ...listed].map((one) => url + one).sort());
    for (const { id, parent, children } of nodes) {
      const inside = listed.filter((one) => url + one.replace(/\/\w+$/, '') === id);
      expect(children).toEqual(inside.map((one) => url + one));
      expect(parent).toBe(nodes.find((node) => node.children.includes(id))?.id ?? null);
      expect(ids.indexOf(parent ?? '')).toBeLessThan(ids.indexOf(id));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('250 items take nine requests, and progress ends at the total', async () => {
  const { url, calls } = await faultySite(numbered(250));
  const progress: Progress[] = [];
  await collect({ baseUrl: url, onProgress: (step) => progress.push(step) });
  expect(calls).toHaveLength(9);
  expect(progress).toEqual([1, 101, 201, 251].map((done) => ({ done, total: 251 })));
});

test('ids and batch links that name another host are read through the configured one', async () => {
  const other = await listen((call) => reply(call, 500));
  const { url } = await faultySite(numbered(25), undefined, `${other.url}/Plone`);
  const paths = await pathsAt({ baseUrl: url, token: 'secret', batchSize: 1 });
  expect(paths).toHaveLength(26);
  expect(paths[1]).toBe('/p0/');
  expect(other.calls).toEqual([]);
});

describe('content that changes on the way', () => {
  test('a deletion between two batches of the listing skips nothing', async () => {
    const content = numbered(15);
    const { url } = await faultySite(content, (call) => {
      if (call.url.searchParams.get('b_start') === '9') content.delete('/p0');
    });
    const paths = await pathsAt({ baseUrl: url, batchSize: 1 });
    expect(paths).toEqual(['/', ...[...content.keys()].map((path) => `${path}/`)]);
  });

  test('a deletion and an addition between two batches do not make a third item look deleted', async () => {
    const content = numbered(15);
    let isArmed = false;
    const { url } = await faultySite(content, (call) => {
      if (isArmed && call.url.searchParams.get('b_start') === '9' && content.delete('/p0'))
        content.set('/new', {});
    });
    const options = { baseUrl: url, batchSize: 1, cache: tempFolder() };
    await collect(options);
    isArmed = true;
    expect(await pathsAt(options)).toEqual(['/', ...[...content.keys()].map((path) => `${path}/`)]);
  });

  test('a listing that ends before its total is an error', async () => {
    const { url } = await faultySite(
      pages('/a'),
      (call) => call.url.pathname === '/@search' && reply(call, 200, { items: [], items_total: 1 }),
    );
    await expect(collect({ baseUrl: url })).rejects.toThrow('came short');
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
    ['emptied', () => ''],
    ['overwritten past its header', (bytes) => bytes.fill(0xa5, 2 * 4096)],
  ])('a cache that was %s starts afresh', async (_, harm) => {
    const { url } = await faultySite(numbered(5));
    const options = { baseUrl: url, cache: tempFolder() };
    const whole = await collect(options);
    const file = join(options.cache, readdirSync(options.cache)[0], 'copy.mdb');
    writeFileSync(file, harm(readFileSync(file)));
    expect([await collect(options), await collect(options)]).toEqual([whole, whole]);
  });

  test('whatever is added and deleted between batches, an item that stays is listed', async () => {
    const content = pages();
    let turns = [];
    const { url } = await faultySite(content, (call) => {
      if (call.url.pathname !== '/@search' || !call.url.searchParams.has('metadata_fields')) return;
      const [from, count, adds] = turns.shift() ?? [];
      for (const path of [...content.keys()].slice(from, from + count)) content.delete(path);
      if (adds) content.set(`/new${turns.length}`, {});
    });
    const turn = fc.tuple(fc.nat(40), fc.nat(25), fc.boolean());
    const property = fc.asyncProperty(fc.array(turn, { maxLength: 5 }), async (given) => {
      content.clear();
      for (const entry of numbered(60)) content.set(...entry);
      turns = [[0, 0, false], ...given];
      const paths = await pathsAt({ baseUrl: url, batchSize: 1, onWarning() {} });
      const stayed = [...content.keys()].filter((path) => path.startsWith('/p'));
      expect(paths).toEqual(expect.arrayContaining(stayed.map((path) => `${path}/`)));
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('an item deleted after the listing is left out', async () => {
    const content = pages('/a', '/b');
    const { url } = await faultySite(
      content,
      (call) => void (isBatch(call) && content.delete('/a')),
    );
    const warnings = [];
    const [root, ...others] = await collect({
      baseUrl: url,
      onWarning: (message) => warnings.push(message),
    });
    expect([root.children, others.length, warnings]).toEqual([
      [`${url}/b`],
      1,
      [expect.stringContaining('/a is listed but not found')],
    ]);
  });
});

describe('an untidy site', () => {
  const warningsOf = async (options) => {
    const warnings = [];
    const nodes = await collect({
      retries: 0,
      onWarning: (text) => warnings.push(text),
      ...options,
    });
    return { nodes, warnings };
  };

  test.each([
    ['order', (call) => call.url.searchParams.has('sort_on')],
    ['Default pages', (call) => call.url.searchParams.has('is_default_page')],
    ['menu', (call) => call.url.pathname.endsWith('@navigation')],
  ])('a failure to read %s costs one warning', async (words, isAsked) => {
    const content = pages('/a', '/a/x', '/a/y', '/b', '/b/x', '/b/y');
    for (const status of [400, 500, 503]) {
      const { url } = await faultySite(content, (call) => isAsked(call) && reply(call, status));
      const { nodes, warnings } = await warningsOf({ baseUrl: url });
      expect([nodes.length, warnings]).toEqual([7, [expect.stringContaining(words)]]);
    }
  });

  test('a folder whose order fails leaves the others theirs, and is asked for again', async () => {
    const content = pages('/a', '/a/x', '/a/y', '/b', '/b/x', '/b/y');
    let broken = '/a/@search';
    const { url } = await faultySite(content, (call) => {
      const folder = /^(\/\w)\/@search/.exec(call.url.pathname)?.[1];
      if (call.url.pathname === broken) return reply(call, 500);
      const items = ['y', 'x'].map((name) => ({
        '@id': `${url}${folder}/${name}`,
        '@type': 'Document',
      }));
      return folder && reply(call, 200, { items, items_total: 2 });
    });
    const options = { baseUrl: url, cache: tempFolder(), retries: 0, onWarning() {} };
    expect((await pathsAt(options)).join(' ')).toBe('/ /a/ /a/x/ /a/y/ /b/ /b/y/ /b/x/');
    broken = '';
    expect((await pathsAt(options)).join(' ')).toBe('/ /a/ /a/y/ /a/x/ /b/ /b/y/ /b/x/');
  });

  test('batches shrink until a slow site answers them', async () => {
    const { url, calls } = await faultySite(numbered(40), (call) => {
      const isTooMuch = Number(call.url.searchParams.get('b_size')) > (isBatch(call) ? 5 : 20);
      return isTooMuch && reply(call, 504);
    });
    expect(await pathsAt({ baseUrl: url, retries: 0 })).toHaveLength(41);
    expect(calls.length).toBeLessThan(40);
  });

  test('dates without an offset get the zone that is given, with its daylight saving', async () => {
    const dates = { start: '2030-01-01T09:00:00', end: '2030-07-01T09:00:00' };
    const { url } = await faultySite(new Map([['/a', { ...dates, title: dates.start }]]));
    expect((await collect({ baseUrl: url, timeZone: 'Europe/Berlin' }))[1]).toMatchObject({
      start: '2030-01-01T09:00:00+01:00',
      end: '2030-07-01T09:00:00+02:00',
      title: dates.start,
    });
    const { nodes, warnings } = await warningsOf({ baseUrl: url });
    expect([nodes[1].start, warnings]).toEqual([
      '2030-01-01T09:00:00+00:00',
      [expect.stringContaining('--time-zone')],
    ]);
  });
});

describe('errors name their cause', () => {
  test.each<[string, number, unknown, string]>([
    ['NOT_JSON', 200, '<!doctype html><title>Log in</title>', 'HTML page in place of JSON'],
    ['NOT_PLONE', 200, { hello: 1 }, 'not a Plone item'],
    ['API_CLOSED', 401, { message: "Missing 'plone.restapi: Use REST API' permission" }, 'add-on'],
    ['UNAUTHORIZED', 401, {}, 'needs credentials'],
  ])('%s', async (code, status, body, words) => {
    const { url } = await listen((call) => reply(call, status, body));
    const message = expect.stringContaining(words);
    await expect(collect({ baseUrl: url })).rejects.toMatchObject({ code, message });
  });

  test('an item that breaks its batch', async () => {
    const { url } = await faultySite(
      pages('/fine', '/broken'),
      (call) => (isBatch(call) || call.url.pathname === '/broken') && reply(call, 500),
    );
    await expect(collect({ baseUrl: url, retries: 0 })).rejects.toThrow('/broken answered 500');
    expect(
      await pathsAt({ baseUrl: url, retries: 0, skipUnreadable: true, onWarning() {} }),
    ).toEqual(['/', '/fine/']);
  });

  test.each([
    ['is wrong', 0],
    ['expires on the way', 1],
  ])('a token that %s', async (_, goodChecks) => {
    let checks = 0;
    const { url } = await faultySite(
      pages('/a'),
      (call) => call.url.pathname === '/@types' && checks++ >= goodChecks && reply(call, 401),
    );
    const code = 'BAD_CREDENTIALS';
    await expect(collect({ baseUrl: url, token: 'x' })).rejects.toMatchObject({ code });
  });

  test.each<[object, string]>([
    [
      { baseUrl: 'localhost/Plone' },
      'baseUrl: the URL has no scheme. Write http://localhost/Plone.',
    ],
    [{ baseUrl: 'ftp://localhost/Plone' }, 'baseUrl: expected a URL that starts with'],
    [{ baseUrl: 'http://me:secret@127.0.0.1' }, 'no credentials'],
    [{ token: '' }, 'token: must not be empty'],
    [{ token: 'x', auth: { username: 'a', password: 'b' } }, 'not both'],
    [{ concurrency: 0 }, 'concurrency'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone: expected a time zone'],
    [{ tokne: 'x' }, 'tokne'],
  ])('the options %j', async (options, words) => {
    const { url } = await faultySite(pages());
    await expect(collect({ baseUrl: url, ...options })).rejects.toThrow(words);
  });
});

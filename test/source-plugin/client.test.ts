import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createClient } from '../../source-plugin/rest/client.ts';
import { retryDelay } from '../../source-plugin/rest/retry.ts';
import { type Call, listen, reply } from './support/faulty-site.ts';

function clientOf(baseUrl: string, overrides = {}) {
  const defaults = { concurrency: 2, timeoutMs: 30_000, retries: 1, token: 'secret' };
  const client = createClient({ baseUrl, ...defaults, ...overrides });
  onTestFinished(() => client.close());
  return client;
}

async function emptyFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'dexgate-client-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

function cutShort({ response }: Call) {
  response.writeHead(200, { 'content-length': 100 }).write('{"a', () => response.destroy());
}

describe('retries', () => {
  test.each<[string, (call: Call) => unknown]>([
    ['503', (call) => reply(call, 503)],
    ['429', (call) => reply(call, 429, {}, { 'retry-after': '0' })],
    ['a reset', ({ request }) => request.socket.resetAndDestroy()],
    ['a body cut short', cutShort],
  ])('get past %s', async (_, fault) => {
    let failures = 1;
    const { url } = await listen((call) => (failures-- > 0 ? fault(call) : reply(call, 200, [1])));
    expect(await clientOf(url).getJson(url)).toEqual([1]);
  });

  test.each([
    [502, 3],
    [404, 1],
  ])('end for status %i after %i attempts', async (status, attempts) => {
    const { url, calls } = await listen((call) => reply(call, status, {}, { 'retry-after': '0' }));
    await expect(clientOf(url, { retries: 2 }).getJson(url)).rejects.toMatchObject({ status });
    expect(calls).toHaveLength(attempts);
  });

  test('back off, or wait as long as Retry-After asks, within a bound', () => {
    expect([0, 1, 2, 19].map((attempt) => retryDelay(attempt))).toEqual([250, 500, 1000, 15_000]);
    expect(['7', '99999', 'soon'].map((asked) => retryDelay(0, asked))).toEqual([
      7000, 120_000, 250,
    ]);
    expect(retryDelay(0, 'Thu, 01 Jan 1970 00:00:09 GMT', 4000)).toBe(5000);
  });
});

test('a site that never answers times out', async () => {
  const { url } = await listen(() => {});
  const client = clientOf(url, { timeoutMs: 20, retries: 0 });
  await expect(client.getJson(url)).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('no more requests are open than the concurrency allows', async () => {
  let waiting: Call[] = [];
  const { url, calls } = await listen((call) => {
    waiting.push(call);
    if (waiting.length < 2) return;
    for (const held of waiting) reply(held, 200);
    waiting = [];
  });
  const client = clientOf(url);
  await Promise.all(Array.from({ length: 10 }, () => client.getJson(url)));
  // Unbounded, all ten would have opened a connection before the first answer.
  expect(new Set(calls.map(({ request }) => request.socket)).size).toBeLessThanOrEqual(4);
});

test('compressed JSON is read', async () => {
  const { url } = await listen(({ response }) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('[1]')),
  );
  expect(await clientOf(url).getJson(url)).toEqual([1]);
});

test('credentials follow a redirect within the origin and go nowhere else', async () => {
  const other = await listen((call) => reply(call, 200));
  const home = await listen((call) =>
    reply(call, 302, '', { location: call.url.pathname === '/' ? '/moved' : other.url }),
  );
  const client = clientOf(home.url);
  await client.getJson(home.url);
  await client.download(other.url, join(await emptyFolder(), 'file'));
  const sent = (calls: Call[]) => calls.map(({ request }) => request.headers.authorization);
  expect(sent(home.calls)).toEqual(['Bearer secret', 'Bearer secret']);
  expect(sent(other.calls)).toEqual([undefined, undefined]);
});

test('a redirect loop ends', async () => {
  const { url } = await listen((call) => reply(call, 302, '', { location: '/' }));
  await expect(clientOf(url).getJson(url)).rejects.toThrow('redirects without end');
});

test('a download appears whole or not at all', async () => {
  let failures = 3;
  const { url } = await listen((call) =>
    failures-- > 0 ? cutShort(call) : reply(call, 200, 'whole'),
  );
  const folder = await emptyFolder();
  const download = () => clientOf(url).download(url, join(folder, 'file'));
  await expect(download()).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
  expect(await readdir(folder)).toEqual([]);
  await download();
  expect(await readFile(join(folder, 'file'), 'utf8')).toBe('whole');
});

test('a login page is not saved as the file', async () => {
  const { url } = await listen((call) =>
    reply(call, 200, '<form>', { 'content-type': 'text/html' }),
  );
  const file = join(await emptyFolder(), 'file');
  await expect(clientOf(url).download(url, file, 'image/png')).rejects.toThrow('login form');
  await clientOf(url).download(url, file, 'text/html');
  expect(await readFile(file, 'utf8')).toBe('<form>');
});

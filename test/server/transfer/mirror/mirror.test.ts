import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { describe, expect, test } from 'vitest';
import { importSite, mirrorSite } from '../../../../server/index.ts';
import { collect } from '../../../source-plugin/support/faulty-site.ts';
import { dexgate } from '../../../support/cli.ts';
import { everything } from '../../../support/everything.ts';
import { cleanUps, tempFolder } from '../../../support/files.ts';
import { frontOf } from '../../../support/front.ts';
import { expectIncrementalEqualsCold } from '../../../support/random-edits.ts';
import { ADMIN, addItem, bearer, startDemo, startSite } from '../../../support/site.ts';

const auth = { username: 'admin', password: 'correct horse' };

test('after random edits, incremental nodes and mirrors equal cold ones', async () => {
  const upstream = await startDemo();
  await upstream.send('DELETE', '/every-field');
  await expectIncrementalEqualsCold(upstream.url, auth, {
    seed: Number(process.env.DEXGATE_TEST_SEED ?? 1),
    batches: 4,
    isPlone: false,
  });
});

test('from Dexgate, a rerun reads only what changed, and notices a date that passes', async () => {
  const upstream = await startSite();
  for (const path of ['/a', '/b', '/c']) await addItem(upstream, path);
  const front = await frontOf(upstream);
  const options = { baseUrl: front.url, cache: tempFolder() };
  await collect({ ...options, auth });
  await upstream.send('PATCH', '/b', { title: 'New' });
  front.calls.length = 0;
  expect((await collect({ ...options, auth })).map((node) => node.title)).toEqual([
    'Site',
    'a',
    'New',
    'c',
  ]);
  expect([front.calls.length, front.calls.join().match(/[?&]UID=/g).length]).toEqual([5, 1]);

  await upstream.send('POST', '/a/@workflow/publish', {
    expires: new Date(Date.now() + 3000).toISOString(),
  });
  await expect.poll(async () => (await collect(options)).length).toBe(1);
});

describe('a mirror of the demo, made with credentials', async () => {
  const upstream = await startDemo();
  const front = await frontOf(upstream);
  const mirror = await startSite(undefined, {
    mirror: { url: front.url, auth, interval: 3600, secret: 'hook', retries: 0 },
  });
  const sync = () => mirror.send('POST', '/@sync', {}, bearer('hook'));
  const health = async () => (await mirror.rest('/@health')).mirror;

  test('shows visitors no item and no field that upstream hides', async () => {
    const [seen, whole] = [await everything(mirror), await everything(mirror, ADMIN)];
    expect(Object.keys(seen)).toEqual(Object.keys(await everything(upstream)));
    for (const secret of [
      'Accepted without',
      'Planning notes',
      'ada-marin@example.org',
      'Call for papers',
    ]) {
      expect(
        [JSON.stringify(seen).includes(secret), JSON.stringify(whole).includes(secret)],
        secret,
      ).toEqual([false, true]);
    }
    expect(whole['/every-field']).toMatchObject({
      wholeNumber: 42,
      blobImage: { width: 600 },
      seeAlso: { path: '/venue' },
      tickets: [{ seatsLeft: 120 }, { seatsLeft: 35 }],
    });
    expect(await mirror.query('{ route(path: "/location") { redirectTo } }')).toEqual({
      route: { redirectTo: '/venue' },
    });
  });

  test('refuses writes and imports', async () => {
    for (const [method, path] of [
      ['PATCH', '/venue'],
      ['DELETE', '/venue'],
      ['POST', '/@types/Document'],
    ]) {
      expect(await mirror.send(method, path, { title: 'x', factory: 'Text' })).toMatchObject({
        status: 403,
        body: { message: expect.stringContaining('mirror') },
      });
    }
    expect(await mirror.error('mutation { deleteContent(path: "/venue") }', {}, ADMIN)).toContain(
      'mirror',
    );
    await expect(importSite('fixtures/site', { data: mirror.data })).rejects.toThrow('mirror');
    await expect(mirrorSite({ data: upstream.data, mirror: { url: front.url } })).rejects.toThrow(
      'content of its own',
    );
  });

  test('follows on an authenticated request, new fields too', async () => {
    await upstream.send('POST', '/@types/Document', { factory: 'Integer', title: 'Floors' });
    expect([
      (await mirror.send('POST', '/@sync', {}, bearer('wrong'))).status,
      (await sync()).status,
    ]).toEqual([401, 202]);
    await expect
      .poll(async () => (await mirror.post('{ document(path: "/venue") { floors } }')).data)
      .toEqual({ document: { floors: null } });
  });

  test('keeps its content through a failed listing, and says so', async () => {
    await upstream.send('DELETE', '/news');
    front.fault = (url) => (/@search|@changes/.test(url) ? 503 : undefined);
    await sync();
    await expect
      .poll(health)
      .toMatchObject({ failing: true, following: true, staleSeconds: expect.any(Number) });
    expect((await mirror.request('/news/tickets')).status).toBe(200);
    front.fault = () => undefined;
    await sync();
    await expect.poll(async () => (await mirror.request('/news/tickets')).status).toBe(404);
  });
});

test('a sync that is cut off goes on from where it was, and a move leaves an alias', async () => {
  const upstream = await startDemo();
  const front = await frontOf(upstream);
  const config = { data: tempFolder(), mirror: { url: front.url, retries: 0 }, onWarning() {} };
  front.fault = (url) => (url.includes('/media/evening') ? 502 : undefined);
  await expect(mirrorSite(config)).rejects.toThrow('502');
  [front.fault, front.calls.length] = [() => undefined, 0];
  expect(await mirrorSite(config)).toMatchObject({ items: 19 });
  expect(front.calls.filter((url) => /fullobjects|harbour/.test(url))).toEqual([]);

  await upstream.send('PATCH', '/presenters', { id: 'people' });
  const mirror = await startSite(undefined, {
    ...config,
    mirror: { url: front.url, interval: 0.2 },
  });
  await expect
    .poll(
      async () =>
        (await mirror.query('{ route(path: "/presenters/ada-marin") { redirectTo } }')).route
          ?.redirectTo,
    )
    .toBe('/people/ada-marin');
});

test('the command line mirrors through a proxy that the environment names', async () => {
  const upstream = await startDemo();
  const tunnels = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push(request.url);
    const onward = connect(Number(new URL(upstream.url).port), '127.0.0.1', () =>
      socket.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    for (const end of [socket, onward]) end.on('error', () => {});
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => proxy.close());
  const address = `http://127.0.0.1:${proxy.address().port}`;
  const env = {
    http_proxy: address,
    https_proxy: undefined,
    HTTPS_PROXY: address,
    no_proxy: '',
    NO_PROXY: '',
    DEXGATE_UPSTREAM_PASSWORD: auth.password,
  };
  const { stdout } = await dexgate(
    ['mirror', upstream.url, '--user', 'admin', '--data', tempFolder()],
    { env },
  );
  expect([stdout, tunnels.splice(0)[0]]).toEqual([
    'Mirrored 21 items: 21 new, 0 updated, 0 removed.\n',
    new URL(upstream.url).host,
  ]);
  // Upstream speaks no TLS, so this one gets no further than the tunnel.
  await dexgate(['source', upstream.url.replace('http:', 'https:')], {
    env: { ...env, http_proxy: undefined },
  });
  expect(tunnels).not.toEqual([]);
});

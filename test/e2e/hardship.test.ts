// The built server on a full disk, under a memory cap, among slow clients, and told to stop.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { checkSite } from '../../server/index.ts';
import { BUILT, dexgate, dexgateServe } from '../support/cli.ts';
import { cleanUps, html, inlineFile, tempFolder } from '../support/files.ts';
import { ADMIN, addItem, clientOf } from '../support/site.ts';

const MB = 2 ** 20;

async function serveWith({ data = tempFolder(), command = BUILT.command, env = {} }) {
  const server = await dexgateServe(['--data', data], { command, env: { ...BUILT.env, ...env } });
  return { ...server, ...clientOf(server.url), data };
}

test('a full disk refuses writes by name, reads go on, and writes do once there is room', async () => {
  const disk = tempFolder();
  const mount = `mount -t tmpfs -o size=16m none "$0" && exec "$@"`;
  const command = ['unshare', '-rm', 'sh', '-c', mount, disk, ...BUILT.command];
  const site = await serveWith({ data: join(disk, 'var'), command });
  const filler = `/proc/${site.pid}/root${disk}/filler`;
  await addItem(site, '/kept', { '@type': 'Document' });
  expect(() => writeFileSync(filler, Buffer.alloc(16 * MB))).toThrow('ENOSPC');

  const long = html(randomBytes(300_000).toString('hex'));
  for (const body of [
    { '@type': 'Document', text: long },
    { '@type': 'File', file: inlineFile(randomBytes(MB), 'a.bin') },
    { '@type': 'File', file: inlineFile('small', 'a.txt') },
  ])
    expect(await site.send('POST', '/', { id: 'new', title: 'New', ...body })).toMatchObject({
      status: 507,
      body: { message: expect.stringContaining('disk is full') },
    });
  const update =
    'mutation ($text: String) { updateDocument(path: "/kept", input: { title: "Lost", text: $text }) { id } }';
  expect(await site.error(update, { text: long.data }, ADMIN)).toContain('disk is full');
  const titles = async () =>
    (await site.rest('/@search?portal_type=Document', ADMIN)).items.map((item) => item.title);
  expect(await titles()).toEqual(['kept']);

  rmSync(filler);
  await addItem(site, '/new', { '@type': 'Document', text: long });
  expect(await titles()).toEqual(['kept', 'new']);
  expect((await checkSite({ data: `/proc/${site.pid}/root${site.data}` })).faults).toEqual([]);

  expect(() => writeFileSync(filler, Buffer.alloc(16 * MB))).toThrow('ENOSPC');
  expect((await site.send('PATCH', '/kept', { text: long })).status).toBe(507);
  const fresh = await dexgate(['import', 'fixtures/site', '--data', `${filler}-site`], BUILT);
  expect(fresh).toMatchObject({ code: 1, stderr: expect.stringContaining('disk is full') });
  expect(await site.stop()).toEqual([0, null]);
});

function* repeated(head, megabytes, tail) {
  yield head;
  for (let count = 0; count < megabytes; count++) yield Buffer.alloc(MB, 'A');
  yield tail;
}

/** Streams a body of no stated length, and stops sending once there is an answer. */
async function stream(url, headers, parts) {
  const outgoing = request(url, {
    method: 'POST',
    headers: { Accept: 'application/json', ...headers },
  });
  Readable.from(parts).pipe(outgoing.on('error', () => {}));
  const [answer] = await once(outgoing, 'response');
  return `${answer.statusCode} ${await text(answer).finally(() => outgoing.destroy())}`;
}

test('with a heap of 128 MB, each default limit holds on both APIs', async () => {
  const site = await serveWith({ env: { NODE_OPTIONS: '--max-old-space-size=128' } });
  let peak = 0;
  const watch = setInterval(() => {
    const [, kilobytes] = /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${site.pid}/status`, 'utf8'));
    peak = Math.max(peak, kilobytes / 1024);
  }, 20);
  cleanUps.push(() => clearInterval(watch));
  const json = { 'Content-Type': 'application/json' };
  const form = { 'Content-Type': 'multipart/form-data; boundary=b', ...ADMIN };
  const filePart = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n';
  for (const url of [`${site.url}/graphql`, `${site.url}/@querystring-search`]) {
    for (const headers of [json, { ...json, ...ADMIN }]) {
      expect(await stream(url, headers, repeated('{"a":"', 300, '"}'))).toMatch(
        /^413.*limits.body/,
      );
      for (const nest of ['[', '{"a":'])
        expect(
          await stream(url, headers, [
            nest.repeat(1_500_000),
            '1',
            (nest === '[' ? ']' : '}').repeat(1_500_000),
          ]),
        ).toMatch(/^400.*100 levels/);
    }
    expect(await stream(url, form, repeated(filePart, 520, '\r\n--b--'))).toMatch(
      /^413.*limits.upload/,
    );
  }
  const head = '{"@type":"File","id":"big","file":{"filename":"a","encoding":"base64","data":"';
  expect(await stream(site.url, { ...json, ...ADMIN }, repeated(head, 400, '"}}'))).toMatch(/^201/);
  expect((await site.rest('/big', ADMIN)).file.size).toBe(300 * MB);

  // A GIF's head, which claims 65,535 by 65,535 pixels.
  const vast = Buffer.from('474946383961ffffffff', 'hex');
  const image = { '@type': 'Image', image: inlineFile(vast, 'a.gif') };
  expect((await site.send('POST', '/', image)).body.message).toContain('limits.imagePixels');
  expect((await site.rest('/a'.repeat(101))).message).toMatch(/100 segments/);
  expect(await site.error(`{ __typename } #${'x'.repeat(9 * MB)}`)).toMatch(
    /limits.document|102400/,
  );
  expect(await site.error('{ search(first: 1001) { totalCount } }')).toMatch(/1000 at most/);
  const fanOut = `{ search { nodes { ${'parent { children { nodes { '.repeat(4)} id ${'} } } '.repeat(4)} } } }`;
  for (let at = 0; at < 25; at++) await addItem(site, `/f${at}`);
  expect(await site.error(fanOut, {}, ADMIN)).toMatch(/100000 items/);
  expect(readdirSync(site.data).filter((name) => name.startsWith('upload-'))).toEqual([]);
  expect(peak).toBeLessThan(400);
});

function socketTo({ url }, sent) {
  const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {});
  socket.write(sent);
  cleanUps.push(() => socket.destroy());
  return socket;
}

test('stalled clients are dropped, and idle subscribers are capped and starve nobody', async () => {
  const env = { DEXGATE_LIMIT_IDLE_SECONDS: '2', DEXGATE_LIMIT_SUBSCRIBERS: '300' };
  const site = await serveWith({ env });
  await addItem(site, '/big', { '@type': 'File', file: inlineFile(Buffer.alloc(30 * MB), 'a') });
  const files = () => readdirSync(`/proc/${site.pid}/fd`).length;
  const before = files();
  const post = 'POST /graphql HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n';
  for (let count = 0; count < 100; count++)
    for (const sent of [
      '',
      post,
      `${post}Content-Length: 99\r\n\r\n{`,
      'GET /big/@@download/file HTTP/1.1\r\nHost: a\r\n\r\n',
    ])
      socketTo(site, sent);
  await expect.poll(files).toBeGreaterThan(before + 200);
  await addItem(site, '/meanwhile');
  // Sooner than the default of 60 seconds would drop them.
  await expect.poll(files, { timeout: 40_000 }).toBeLessThan(before + 10);

  const query = 'subscription { changes { path } }';
  const subscribe = `GET /graphql?query=${encodeURIComponent(query)} HTTP/1.1\r\nHost: a\r\nAccept: text/event-stream\r\n\r\n`;
  const open = async () =>
    Number(/^dexgate_subscriptions (\d+)/m.exec(await (await site.request('/@metrics')).text())[1]);
  const sockets = Array.from({ length: 320 }, () => socketTo(site, subscribe));
  await expect.poll(open).toBe(300);
  // A quiet site is no reason to drop one.
  await sleep(3000);
  const refused = await site.request(`/graphql?query=${query}`, { Accept: 'text/event-stream' });
  expect(await refused.text()).toContain('limits.subscribers');
  await addItem(site, '/heard', { '@type': 'File', file: inlineFile('a', 'a') });
  let heard = '';
  sockets[0].on('data', (chunk) => (heard += chunk));
  await expect.poll(() => heard).toContain('/heard');
  for (const socket of sockets) socket.destroy();
  await expect.poll(open).toBe(0);
  expect(site.printed()).toBe(site.output);
});

test('SIGTERM lets a request under way finish, and then ends with 0', async () => {
  const site = await serveWith({});
  const headers = { ...ADMIN, Accept: 'application/json', Expect: '100-continue' };
  const outgoing = request(site.url, { method: 'POST', headers });
  await once(outgoing, 'continue');
  outgoing.write('{"@type": "Document",');
  const stopped = site.stop();
  await expect
    .poll(() =>
      site.request('/@ready').then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(false);
  const [answer] = await once(outgoing.end('"title": "Last"}'), 'response');
  expect(answer.resume().statusCode).toBe(201);
  expect(await stopped).toEqual([0, null]);
  expect((await checkSite({ data: site.data })).items).toBe(2);
});

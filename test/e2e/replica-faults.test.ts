// A writer and a replica on one real NATS node, with small messages, lag and damage.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer as httpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importSite } from '../../server/index.ts';
import { alter, blobOf, halved } from '../support/damage.ts';
import { cleanUps, exportOf, html, inlineFile, tempFolder } from '../support/files.ts';
import { ADMIN, addItem, startSite } from '../support/site.ts';
import { natsServer } from './support/nats.ts';

const on = (port, more) => ({ servers: [`127.0.0.1:${port}`], ...more });

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close());
  return server.address().port;
}

/** A way to NATS that can hold back what NATS sends. */
async function valveTo(port) {
  const links = [];
  const server = createServer((client) => {
    const nats = connect(port, '127.0.0.1');
    for (const socket of [client, nats]) socket.on('error', () => client.destroy());
    client.pipe(nats).pipe(client);
    links.push([nats, client]);
  });
  return {
    port: await listening(server),
    shut: () => links.map(([nats, client]) => nats.unpipe(client)),
    open: () => links.map(([nats, client]) => nats.pipe(client)),
  };
}

test.each(['256KB', '16KB'])('with a max_payload of %s, larger writes arrive', async (size) => {
  const port = await natsServer(`max_payload: ${size}`);
  const writer = await startSite(undefined, { replication: on(port) });
  const replica = await startSite(undefined, { replication: on(port, { writerUrl: writer.url }) });
  for (const length of [5000, 11_000, 120_000, 200_000, 270_000]) {
    const text = html(randomBytes(length).toString('base64'));
    await addItem(writer, `/p${length}`, { '@type': 'Document', text });
  }
  const bytes = randomBytes(600_000).toString('hex');
  await addItem(writer, '/last', { '@type': 'File', file: inlineFile(bytes, 'a.txt') });
  const read = async () => (await replica.request('/last/@@download', ADMIN)).text();
  await expect.poll(async () => (await read()) === bytes).toBe(true);
  expect(await replica.rest('/@health')).toMatchObject(await writer.rest('/@health'));
});

test('once a page is purged, a replica that lags lets no CDN keep it', async () => {
  const port = await natsServer('');
  const valve = await valveTo(port);
  let onPurge = () => {};
  const purges = httpServer((_, response) => response.end(onPurge));
  const cdn = { maxAge: 3600, purgeUrl: `http://127.0.0.1:${await listening(purges)}` };
  const writer = await startSite(exportOf({ '/news': {} }), { cdn, replication: on(port) });
  const replication = on(valve.port, { writerUrl: writer.url });
  const replica = await startSite(undefined, { cdn, replication });
  async function page() {
    const response = await replica.request('/graphql?query={content(path:"/news"){title}}');
    return [(await response.json()).data.content, response.headers.get('cache-control')];
  }
  const shared = 'public, max-age=0, s-maxage=3600';
  await expect.poll(page).toEqual([{ title: 'news' }, shared]);

  valve.shut();
  const purged = new Promise((resolve) => {
    onPurge = resolve;
  });
  await writer.send('POST', '/news/@workflow/retract', {});
  await purged;
  expect(await page()).toEqual([{ title: 'news' }, 'no-cache']);
  valve.open();
  await expect.poll(page).toEqual([null, shared]);
});

test('a writer with a cut file takes no snapshot until it is mended', async () => {
  const port = await natsServer('');
  const data = tempFolder();
  const file = inlineFile('Tide tables', 'a.txt');
  await importSite(exportOf({ '/a': { '@type': 'File', file } }), { data });
  alter(blobOf(join(data, 'blobs'), 'Tide tables'), halved);
  const writer = await startSite(undefined, { data, replication: on(port) });
  await expect
    .poll(() => writer.warnings.join())
    .toMatch(/Replication is held up: The store is damaged. \/a: the file in file is cut short/);
  await writer.send('PATCH', '/a', { file });
  await writer.close();

  const mended = await startSite(undefined, { data, replication: on(port) });
  const replica = await startSite(undefined, { replication: on(port, { writerUrl: mended.url }) });
  expect(await (await replica.request('/a/@@download', ADMIN)).text()).toBe('Tide tables');
});

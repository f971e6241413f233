import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { open } from 'lmdb';
import { expect, test } from 'vitest';
import { backupSite, checkSite, packSite } from '../../../server/index.ts';
import { Blobs } from '../../../server/store/blobs.ts';
import { migrate } from '../../../server/store/migrations.ts';
import { whilePinned } from '../../../server/store/pins.ts';
import { collect } from '../../source-plugin/support/faulty-site.ts';
import { cleanUps, inlineFile, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, startDemo, startSite } from '../../support/site.ts';

const rawStore = (data) => open({ path: join(data, 'site.mdb'), maxDbs: 64 });

test('check finds a broken index and a damaged blob, and rebuilding mends the index', async () => {
  const site = await startDemo();
  const { data } = site;
  const search = () => site.query('{ search(text: "harbour") { totalCount nodes { path } } }');
  const before = await search();
  const root = rawStore(data);
  for (const name of ['terms', 'postings'])
    root.openDB(name, { keyEncoding: 'binary' }).clearSync();
  await root.close();
  expect((await checkSite({ data })).faults).toContain('The term index does not match the items.');
  expect((await checkSite({ data }, { rebuild: true })).faults).toEqual([]);
  expect(await search()).toEqual(before);

  const blobs = new Blobs(join(data, 'blobs'));
  const [hash] = blobs.hashes().sort();
  writeFileSync(blobs.pathOf(hash), 'rot');
  expect((await checkSite({ data })).faults).toEqual([
    `/presenters/mei-tanaka: the file in portrait is cut short (blob ${hash}).`,
  ]);
});

test('pack keeps what is recent, and files while a backup or import runs', async () => {
  const site = await startSite();
  const { data } = site;
  await addItem(site, '/a', {
    '@type': 'Image',
    image: inlineFile('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>', 'a.svg'),
  });
  await addItem(site, '/b', { '@type': 'Document' });
  for (const title of ['1', '2', '3']) await site.send('PATCH', '/b', { title });
  expect(await packSite({ data })).toEqual({ changes: 0, versions: 0, blobs: 0 });
  await site.send('DELETE', '/a');
  expect(await whilePinned(data, () => packSite({ data }))).toMatchObject({ blobs: null });
  expect(await packSite({ data }, { days: 0, versions: 1 })).toMatchObject({
    versions: 2,
    blobs: 1,
  });
  expect((await site.send('PATCH', '/b/@history', { version: 0 })).status).toBe(404);
  expect((await site.send('PATCH', '/b/@history', { version: 2 })).status).toBe(200);
  expect((await site.rest('/b', ADMIN)).title).toBe('2');
  expect((await checkSite({ data })).faults).toEqual([]);
});

test('every reader whose place in the log is gone is told to resync', async () => {
  const received = [];
  const hook = createServer(async (request, response) =>
    response.end(void received.push(await json(request))),
  );
  await once(hook.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => hook.close());
  const webhooks = [{ url: `http://127.0.0.1:${hook.address().port}`, secret: 's' }];
  const { data, close } = await startDemo({ webhooks });
  await close();

  const [site, cache] = [await startSite(undefined, { data }), tempFolder()];
  const { revision } = await site.rest('/@health');
  await collect({ baseUrl: site.url, cache });
  await site.send('PATCH', '/venue', { title: 'Moved' });
  await packSite({ data }, { days: 0 });
  expect((await site.request(`/@changes?since=${revision}`)).status).toBe(410);
  const { errors } = await site.post(`{ changes(since: ${revision}) { revision } }`);
  expect(errors[0].extensions.code).toBe('RESYNC');
  expect(await collect({ baseUrl: site.url, cache })).toEqual(await collect({ baseUrl: site.url }));
  await startSite(undefined, { data, webhooks });
  await expect.poll(() => received[0]?.changes).toMatchObject([{ kind: 'resync' }]);
});

test('a store of a newer format is refused untouched', async () => {
  const { data, close } = await startSite();
  await close();
  const root = rawStore(data);
  root.openDB('meta', { encoding: 'json' }).putSync('format', 99);
  await root.close();
  const before = readFileSync(join(data, 'site.mdb'));
  for (const use of [
    () => startSite(undefined, { data }),
    () => packSite({ data }),
    () => backupSite(tempFolder(), { data }),
  ])
    await expect(use()).rejects.toThrow('has format 99');
  expect(readFileSync(join(data, 'site.mdb')).equals(before)).toBe(true);
});

test('migrations run in order, once, and all or not at all', async () => {
  const { data, close } = await startSite();
  await close();
  const root = rawStore(data);
  const meta = root.openDB('meta', { encoding: 'json' });
  const format = meta.get('format');
  const step = (letter) => () => meta.putSync('steps', (meta.get('steps') ?? '') + letter);
  const earlier = Array(format - 1).fill(expect.unreachable);
  expect(() => migrate(root, data, [...earlier, step('a'), expect.unreachable])).toThrow();
  expect([meta.get('format'), meta.get('steps')]).toEqual([format, undefined]);
  for (let run = 0; run < 2; run++) migrate(root, data, [...earlier, step('a'), step('b')]);
  expect([meta.get('format'), meta.get('steps')]).toEqual([format + 2, 'ab']);
  await root.close();
});

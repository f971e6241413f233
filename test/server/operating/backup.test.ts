import { randomBytes } from 'node:crypto';
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backupSite, checkSite, packSite, restoreSite } from '../../../server/index.ts';
import { backupsIn } from '../../../server/transfer/backup/manifest.ts';
import { dexgate, dexgateServe } from '../../support/cli.ts';
import { exportOf, html, inlineFile, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, startDemo, startSite } from '../../support/site.ts';
import { seeded, tablesOf } from '../../support/store.ts';

const addFile = (site, path, text) =>
  addItem(site, path, { '@type': 'File', file: inlineFile(text, 'a.txt') });

async function filesOf(site) {
  const { items } = await site.rest('/@search?portal_type=File&b_size=500', ADMIN);
  const paths = items.map((item) => item['@id'].slice(site.url.length));
  const read = async (path) => [
    path,
    await (await site.request(`${path}/@@download/file`, ADMIN)).text(),
  ];
  return Object.fromEntries(await Promise.all(paths.map(read)));
}

test('after 100 rounds of change, backup and pack, each kept backup restores to its moment', async () => {
  const [site, folder, random] = [await startSite(), tempFolder(), seeded(9)];
  const [files, moments, { data }] = [{}, new Map(), site];
  let swept = 0;
  async function change(name) {
    const paths = Object.keys(files);
    const [path, kind] = [paths[random(paths.length)], paths.length < 3 ? 0 : random(5)];
    const send = async (...request) => expect((await site.send(...request)).status).toBe(204);
    if (kind === 0) await addFile(site, `/${name}`, name);
    if (kind === 1) await send('PATCH', path, { file: inlineFile(name, 'a.txt') });
    if (kind === 2) await send('PATCH', path, { id: name });
    if (kind === 3) await send('DELETE', path);
    if (kind === 4) await addItem(site, `/${name}`, { '@type': 'Document', text: html(name) });
    if (kind === 0 || kind === 2) files[`/${name}`] = kind === 0 ? name : files[path];
    if (kind === 1) files[path] = name;
    if (kind === 2 || kind === 3) delete files[path];
  }
  for (let round = 0; round < 100; round++) {
    for (let step = random(4); step >= 0; step--) await change(`r${round}-${step}`);
    if (random(5) === 0)
      swept += (await packSite({ data }, { days: 0, versions: random(2) })).blobs;
    const { time } = await backupSite(folder, { data }, { full: round % 20 === 0, keep: 4 });
    moments.set(time, { files: { ...files }, tables: await tablesOf(data) });
  }
  expect(swept).toBeGreaterThan(10);
  const kept = backupsIn(folder).map(({ time }) => time);
  expect(kept).toEqual([...moments.keys()].slice(20));
  for (const at of kept) {
    const restored = tempFolder();
    await restoreSite(folder, { data: restored }, { at });
    expect(await tablesOf(restored)).toEqual(moments.get(at).tables);
    expect((await checkSite({ data: restored })).faults).toEqual([]);
    const served = await startSite(undefined, { data: restored });
    expect(await filesOf(served)).toEqual(moments.get(at).files);
    await served.close();
  }
});

test('a backup is one moment, though writes and packs go on', async () => {
  const [site, folder] = [await startDemo(), tempFolder()];
  await addFile(site, '/a', 'first');
  let isDone = false;
  const churn = (async () => {
    for (let count = 0; !isDone; count++) {
      await site.send('PATCH', '/a', { title: `${count}`, file: inlineFile(`${count}`, 'a.txt') });
      await packSite({ data: site.data }, { days: 0, versions: 0 });
    }
  })();
  const config = { data: site.data, onWarning: expect.unreachable };
  const times = [];
  for (let round = 0; round < 4; round++)
    times.push((await backupSite(folder, config, { full: true })).time);
  isDone = true;
  await churn;
  for (const at of times) {
    const data = tempFolder();
    await restoreSite(folder, { data }, { at });
    expect((await checkSite({ data })).faults).toEqual([]);
  }
});

test("an increment's size follows the change", async () => {
  const pages = Array.from({ length: 2000 }, (_, at) => [
    `/p${at}`,
    { text: html(randomBytes(1500).toString('base64')) },
  ]);
  const [{ data, send }, folder] = [
    await startSite(exportOf(Object.fromEntries(pages))),
    tempFolder(),
  ];
  const full = await backupSite(folder, { data });
  expect(await backupSite(folder, { data })).toMatchObject({ full: false, bytes: 0 });
  await send('PATCH', '/p1000', { title: 'Changed' });
  expect((await backupSite(folder, { data })).bytes).toBeLessThan(full.bytes / 15);
});

test('a backup with any file cut short, altered or missing is refused, and the store stays', async () => {
  const [site, folder] = [await startSite(), tempFolder()];
  await addFile(site, '/a', 'kept');
  await backupSite(folder, { data: site.data });
  await addFile(site, '/b', 'later');
  await site.close();
  // Or else the data folder's own copy would stand in.
  rmSync(join(site.data, 'blobs'), { recursive: true });
  const before = await tablesOf(site.data);
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  expect(names.length).toBeGreaterThan(3);
  const flipped = (bytes) => bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte));
  for (const name of names)
    for (const harm of [(bytes) => bytes.subarray(0, -1), flipped, undefined]) {
      const copy = tempFolder();
      cpSync(folder, copy, { recursive: true });
      const file = join(copy, name);
      harm ? writeFileSync(file, harm(readFileSync(file))) : rmSync(file);
      await expect(restoreSite(copy, { data: site.data })).rejects.toThrow(/damaged|no backup/);
    }
  expect(await tablesOf(site.data)).toEqual(before);
});

test('the commands back up a served store, refuse to restore over it, and go back in time', async () => {
  const [data, folder] = [tempFolder(), join(tempFolder(), 'new')];
  const server = await dexgateServe(['--data', data], {
    env: { DEXGATE_ADMIN_PASSWORD: 'correct horse' },
  });
  const run = (...args) => dexgate([...args, '--data', data]);
  const site = await startSite(undefined, { data });
  await addFile(site, '/a', 'one');
  const [, time] = /^Full backup of (\S+),/.exec((await run('backup', folder)).stdout);
  await addFile(site, '/b', 'two');
  await site.close();
  expect((await run('backup', folder)).stdout).toMatch(/^Incremental/);
  expect(await run('restore', folder)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in use'),
  });
  process.kill(server.pid, 'SIGKILL');
  expect((await run('restore', folder, '--at', time)).stdout).toContain(
    `Restored the backup of ${time}`,
  );
  expect(await filesOf(await startSite(undefined, { data }))).toEqual({ '/a': 'one' });

  const elsewhere = { data: join(tempFolder(), 'none') };
  await expect(restoreSite(folder, elsewhere, { at: '2001-01-01' })).rejects.toThrow(
    `is of ${time}`,
  );
  await expect(restoreSite(folder, elsewhere, { at: 'noon' })).rejects.toThrow('not a time');
  await expect(backupSite(folder, elsewhere)).rejects.toThrow('no site');
  await expect(backupSite('package.json', { data })).rejects.toThrow('is a file');
  expect((await run('restore', elsewhere.data, '--list')).stderr).toContain('There is no backup');
  expect(existsSync(elsewhere.data)).toBe(false);
});

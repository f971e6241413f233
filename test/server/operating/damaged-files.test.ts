import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import {
  backupSite,
  checkSite,
  exportSite,
  importSite,
  mirrorSite,
  packSite,
  restoreFiles,
  restoreSite,
} from '../../../server/index.ts';
import { backupsIn } from '../../../server/transfer/backup/manifest.ts';
import { alter, blobOf, contentsOf, flipped, halved } from '../../support/damage.ts';
import { exportOf, inlineFile, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, startDemo, startSite } from '../../support/site.ts';

const TEXT = 'Tide tables for the harbour';
const FILE = { '@type': 'File', file: inlineFile(TEXT, 'a.txt') };
const SOURCE = exportOf({ '/a': FILE });

async function imported(source = SOURCE) {
  const warnings = [];
  const config = { data: tempFolder(), onWarning: (message) => warnings.push(message) };
  await importSite(source, config);
  const blob = blobOf(join(config.data, 'blobs'), TEXT);
  return { config, warnings, blob, backups: tempFolder() };
}

const poolOf = (backups, at) => join(backupsIn(backups).at(at).generation, 'objects');

const HARMS = [
  ['missing', (file) => rmSync(file)],
  ['cut short', (file) => alter(file, halved)],
  ['altered', (file) => alter(file, flipped)],
];

test.each(HARMS)('a file that is %s is named, and nothing is changed', async (cause, harm) => {
  const { config, blob, backups } = await imported();
  await backupSite(backups, config);
  harm(blob);
  const out = join(tempFolder(), 'out');
  const before = [contentsOf(config.data), contentsOf(backups)];
  const named = `/a: the file in file is ${cause}`;
  for (const job of [
    () => backupSite(backups, config, { keep: 1 }),
    () => backupSite(backups, config, { full: true }),
    () => packSite(config, { days: 0 }),
    () => exportSite(out, config),
  ])
    await expect(job()).rejects.toThrow(new RegExp(`${named}.*dexgate restore`));
  expect((await checkSite(config)).faults).toEqual([expect.stringContaining(named)]);
  expect([contentsOf(config.data), contentsOf(backups)]).toEqual(before);
  expect(readdirSync(dirname(out))).toEqual([]);

  expect(await restoreFiles(backups, config)).toEqual({ mended: 1, faults: [] });
  expect(readFileSync(blob, 'utf8')).toBe(TEXT);
  harm(blob);
  await importSite(SOURCE, config);
  expect(readFileSync(blob, 'utf8')).toBe(TEXT);
});

test('a damaged file is never served, and uploading it again mends it', async () => {
  const site = await startSite(SOURCE);
  for (const [cause, harm] of HARMS) {
    harm(blobOf(join(site.data, 'blobs'), TEXT));
    for (const headers of [{}, { Range: 'bytes=0-3' }]) {
      const response = await site.request('/a/@@download/file', { ...ADMIN, ...headers });
      expect([response.status, (await response.json()).message]).toEqual([
        503,
        expect.stringContaining(`its blob is ${cause}`),
      ]);
    }
    expect(site.warnings.at(-1)).toContain('"/a": This file is damaged');
    expect((await site.send('PATCH', '/a', { file: FILE.file })).status).toBe(204);
    expect(await (await site.request('/a/@@download/file', ADMIN)).text()).toBe(TEXT);
  }
});

test('a blobs/ that cannot be written is named, and no item is made', async () => {
  const site = await startSite();
  // Permissions would not hold root back.
  writeFileSync(join(site.data, 'blobs'), '');
  const cause = /^The folder blobs\/ cannot be written, since a file lies where a folder should/;
  const { status, body } = await site.send('POST', '/', { ...FILE, id: 'a' });
  expect([status, body.message]).toEqual([503, expect.stringMatching(cause)]);
  await expect(importSite(SOURCE, { data: site.data })).rejects.toThrow(cause);
  expect((await site.request('/a', ADMIN)).status).toBe(404);
});

test('a file that the export lacked, a look-alike in a block and a stray file are no damage', async () => {
  const lacked = { blob_path: 'no/such.pdf', filename: 'such.pdf', 'content-type': 'a/b', size: 9 };
  const site = await startSite(exportOf({ '/a': FILE, '/b': { '@type': 'File', file: lacked } }));
  const forged = { $blob: 'a'.repeat(64), contentType: 'a/b', size: 1, filename: null };
  await addItem(site, '/c', { '@type': 'Document', blocks: { one: { '@type': 'x', forged } } });
  const stray = join(dirname(blobOf(join(site.data, 'blobs'), TEXT)), 'notes.txt');
  writeFileSync(stray, 'mine');
  const config = { data: site.data, onWarning: expect.unreachable };
  expect((await checkSite(config)).faults).toEqual([]);
  expect(await packSite(config)).toMatchObject({ blobs: 0 });
  expect(await backupSite(tempFolder(), config, { keep: 1 })).toMatchObject({ full: true });
  expect(await exportSite(tempFolder(), config)).toEqual({ items: 4, files: 1 });
  expect(existsSync(stray)).toBe(true);
});

test('skipping a damaged file saves the rest, and a restore finds it in another generation', async () => {
  const { config, warnings, blob, backups } = await imported();
  await backupSite(backups, config);
  alter(blob, halved);
  const skipDamaged = true;
  await expect(backupSite(backups, config, { skipDamaged, keep: 1 })).rejects.toThrow('--keep');
  await backupSite(backups, config, { skipDamaged });
  expect(readFileSync(blobOf(poolOf(backups, 0), TEXT), 'utf8')).toBe(TEXT);
  await backupSite(backups, config, { skipDamaged, full: true });
  expect(await exportSite(tempFolder(), config, undefined, { skipDamaged })).toMatchObject({
    files: 0,
  });
  expect(warnings).toEqual(Array(3).fill(expect.stringMatching(/^\/a: .* cut short .* left out/)));

  const data = tempFolder();
  await restoreSite(backups, { data });
  expect((await checkSite({ data })).faults).toEqual([]);
});

test('a restore takes each object from wherever it is intact', async () => {
  const { config, backups } = await imported();
  for (const full of [true, true]) await backupSite(backups, config, { full });
  const latest = poolOf(backups, -1);
  for (const name of Object.keys(contentsOf(latest))) alter(join(latest, name), flipped);
  await expect(restoreSite(backups, config, { verify: true })).rejects.toThrow('is damaged');
  const fresh = () => ({ ...config, data: tempFolder() });
  const faultsAfter = async (target, options) => {
    await restoreSite(backups, target, options);
    return (await checkSite(target)).faults;
  };
  expect(await faultsAfter(fresh())).toEqual([]);

  rmSync(blobOf(poolOf(backups, 0), TEXT));
  expect(await faultsAfter(config)).toEqual([]);
  await expect(restoreSite(backups, fresh())).rejects.toThrow('--skip-damaged');
  expect(await faultsAfter(fresh(), { skipDamaged: true })).toEqual([
    expect.stringContaining('/a: the file in file is missing'),
  ]);
});

test('a backup mends its own generation before it removes the others', async () => {
  const { config, backups } = await imported();
  for (const full of [true, true]) await backupSite(backups, config, { full });
  const latest = poolOf(backups, -1);
  const whole = contentsOf(latest);
  for (const name of Object.keys(whole)) alter(join(latest, name), flipped);
  await backupSite(backups, config, { keep: 1 });
  expect([readdirSync(backups).length, contentsOf(latest)]).toEqual([1, whole]);
});

test('a mirror fetches a missing or cut file again', async () => {
  const { url } = await startSite(SOURCE);
  const config = { data: tempFolder(), mirror: { url }, onWarning() {} };
  await mirrorSite(config);
  const blob = blobOf(join(config.data, 'blobs'), TEXT);
  for (const [, harm] of HARMS.slice(0, 2)) {
    harm(blob);
    await mirrorSite(config);
    expect(readFileSync(blob, 'utf8')).toBe(TEXT);
  }
});

test("a damaged scale, and a mirror's damaged copy of upstream, are made anew", async () => {
  const site = await startDemo();
  const scale = async () => {
    const response = await site.request('/media/harbour.jpg/@@images/image/mini');
    return Buffer.from(await response.arrayBuffer()).toString('base64');
  };
  const harmAll = (folder, harm) => {
    for (const name of Object.keys(contentsOf(folder))) alter(join(folder, name), harm);
  };
  const whole = await scale();
  for (const harm of [halved, flipped]) {
    harmAll(join(site.data, 'scales'), harm);
    expect(await scale()).toBe(whole);
  }

  const config = { data: tempFolder(), mirror: { url: site.url }, onWarning() {} };
  const { items } = await mirrorSite(config);
  harmAll(join(config.data, 'upstream'), (bytes) => bytes.fill(7, bytes.length >> 2));
  await site.send('POST', '/venue/@workflow/retract', {});
  expect(await mirrorSite(config)).toMatchObject({ items: items - 1, removed: 1 });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { open } from 'lmdb';
import { expect, test, vi } from 'vitest';
import { Indexer } from '../../../server/catalog/indexer.ts';
import { backupSite, checkSite, restoreSite, schemaSdl } from '../../../server/index.ts';
import { CATALOG_TABLES, openTables } from '../../../server/store/tables.ts';
import { backupsIn } from '../../../server/transfer/backup/manifest.ts';
import { cleanUps, tempFolder } from '../../support/files.ts';
import { OLD_BACKUP, unpackOldStore } from '../../support/old-store.ts';
import { tablesOf } from '../../support/store.ts';

const quiet = (data) => ({ data, onProgress() {} });

/** Reads or writes rows, and migrates nothing. */
async function raw(data, work) {
  const root = open({ path: join(data, 'site.mdb'), maxDbs: 64 });
  const tables = openTables(root);
  const result = root.transactionSync(() => work(tables));
  await root.close();
  return result;
}

/** Stands for another Dexgate. */
async function holdOpen(data) {
  const script = `require('lmdb').open({ path: process.argv[1], maxDbs: 64 }).openDB('meta').getBinary('format');
    console.log(); process.stdin.resume()`;
  const child = spawn(process.execPath, ['-e', script, join(data, 'site.mdb')]);
  cleanUps.push(() => child.kill());
  await once(child.stdout, 'data');
  return child;
}

test('an upgrade changes nothing but the indexes, and keeps no row of the old ones', async () => {
  const data = unpackOldStore();
  const marks = ({ meta, counters }) => [
    meta.get('lineage'),
    meta.get('model'),
    counters.get('revision'),
  ];
  const before = await raw(data, marks);
  await raw(data, ({ terms }) => terms.putSync(Buffer.from('old\0\0\0\0\0'), Buffer.of(1, 0)));
  const digests = await tablesOf(data);
  expect((await checkSite(quiet(data))).faults).toEqual([]);
  for (const name of [...CATALOG_TABLES, 'meta', 'counters']) delete digests[name];
  expect(await tablesOf(data)).toMatchObject(digests);
  expect(await raw(data, marks)).toEqual(before);
});

test('after a full disk, the next starts go on from the last batch, and share the work', async () => {
  const data = unpackOldStore();
  await raw(data, ({ items, paths, uids }) => {
    const page = items.get(paths.get('/pages/p1'));
    for (let id = 1000; id < 3000; id++) {
      const item = { ...page, id, uid: `u${id}`, position: id, shortName: `${id}` };
      items.putSync(id, { ...item, path: `/pages/${id}` });
      paths.putSync(`/pages/${id}`, id);
      uids.putSync(item.uid, id);
    }
  });
  const { index } = Indexer.prototype;
  const spy = vi.spyOn(Indexer.prototype, 'index').mockImplementation(function (id, ...rest) {
    if (id === 2900) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    index.call(this, id, ...rest);
  });
  await expect(backupSite(tempFolder(), quiet(data))).rejects.toThrow(
    /stopped at 2,048 of 2,305 items.*disk is full/,
  );
  spy.mockClear().mockImplementation(index);
  const lines = [];
  const config = { data, onProgress: (line) => lines.push(line) };
  await Promise.all([schemaSdl(config), schemaSdl(config)]);
  expect(lines[0]).toContain('2,048 of 2,305');
  expect(spy.mock.calls.filter(([, part]) => part === 'place')).toHaveLength(2305 - 2048);
  spy.mockRestore();
  expect(await checkSite({ data })).toEqual({ items: 2305, faults: [] });
});

test('a store that another process has open is left alone until that one ends', async () => {
  const data = unpackOldStore();
  const earlier = await holdOpen(data);
  await expect(checkSite(quiet(data))).rejects.toThrow(`process ${earlier.pid} has it open`);
  expect(await raw(data, ({ meta }) => meta.get('format'))).toBe(1);
  const checked = checkSite(quiet(data));
  setTimeout(() => earlier.kill('SIGKILL'), 200);
  expect((await checked).faults).toEqual([]);
});

test('a generation may hold backups of both formats, and each says which it is', async () => {
  const backups = tempFolder();
  cpSync(OLD_BACKUP, backups, { recursive: true });
  vi.setSystemTime('2040-01-01');
  const made = await backupSite(backups, quiet(unpackOldStore())).finally(vi.useRealTimers);
  expect(made.full).toBe(false);
  const formats = [];
  for (const { file, time } of backupsIn(backups)) {
    const data = tempFolder();
    await restoreSite(backups, { data }, { at: time });
    const { storeFormat } = JSON.parse(readFileSync(file, 'utf8'));
    formats.push([storeFormat, await raw(data, ({ meta }) => meta.get('format'))]);
    expect(await checkSite(quiet(data))).toEqual({ items: 305, faults: [] });
  }
  expect(formats).toEqual([
    [1, 1],
    [2, 2],
  ]);
});

test.each([
  ['A writer leaves a gap in its journal', false, 8],
  ['A replica forgets its place in the journal', true, undefined],
])('%s, so that only a snapshot crosses formats', async (_, isReplica, number) => {
  const data = unpackOldStore();
  if (isReplica) writeFileSync(join(data, 'replica'), '');
  await raw(data, ({ counters, journal }) => {
    counters.putSync('journal', 7);
    journal.putSync(7, Buffer.alloc(0));
  });
  expect((await checkSite(quiet(data))).faults).toEqual([]);
  expect(
    await raw(data, ({ counters, journal }) => [counters.get('journal'), journal.getKeysCount()]),
  ).toEqual([number, 0]);
});

import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { open } from 'lmdb';
import { beforeAll, expect, test } from 'vitest';
import { faultIn, isJson, stampOf } from '../../../schema/lmdb/faults.ts';
import {
  backupSite,
  checkSite,
  createDexgate,
  exportSite,
  importSite,
  mirrorSite,
  packSite,
  restoreSite,
} from '../../../server/index.ts';
import { putSeal, readSeal } from '../../../server/store/seal.ts';
import { Store } from '../../../server/store/store.ts';
import { verifyFolder } from '../../../server/store/verify.ts';
import { dexgate } from '../../support/cli.ts';
import { alter, contentsOf, copyOf, halved } from '../../support/damage.ts';
import { exportOf, html, inlineFile, tempFolder } from '../../support/files.ts';
import { addItem, startSite } from '../../support/site.ts';
import { tablesOf } from '../../support/store.ts';

const seed = Number(process.env.DEXGATE_TEST_SEED ?? 14);
const scale = Number(process.env.DEXGATE_TEST_SCALE ?? 1);
const PAGE = 4096;

const quiet = (data) => ({ data, adminPassword: 'correct horse', onWarning() {} });
const databaseIn = (data) => join(data, 'site.mdb');
const withFile = (text) => exportOf({ '/f': { '@type': 'File', file: inlineFile(text, 'f.txt') } });

const good = tempFolder();
const backups = tempFolder();
let goodTables = {};

beforeAll(async () => {
  const pages = Array.from({ length: 40 }, (_, at) => [
    `/p${at}`,
    { text: html(`word${at} `.repeat(at * at)) },
  ]);
  await importSite(exportOf(Object.fromEntries(pages)), quiet(good));
  await importSite(withFile('ours'), quiet(good));
  await backupSite(backups, quiet(good));
  goodTables = await tablesOf(good);
});

const COMMANDS = {
  serve: (config) => createDexgate(config),
  check: (config) => checkSite(config),
  rebuild: (config) => checkSite(config, { rebuild: true }),
  pack: (config) => packSite(config, { days: 0, versions: 0 }),
  backup: (config) => backupSite(backups, config, { full: true, keep: 1 }),
  export: (config) => exportSite(join(config.data, 'out'), config),
  import: (config) => importSite('fixtures/site', config),
  mirror: (config) => mirrorSite({ ...config, mirror: { url: upstreamUrl } }),
};
const { url: upstreamUrl } = await startSite();

async function expectRefusal(data, cause) {
  const before = [contentsOf(data), contentsOf(backups)];
  for (const [name, run] of Object.entries(COMMANDS)) {
    const message = await run(quiet(data)).then(String, (error) => error.message);
    expect(message, name).toMatch(/^The store is damaged: .*site\.mdb .*dexgate restore/);
    expect(message, name).toMatch(cause);
  }
  expect([contentsOf(data), contentsOf(backups)]).toEqual(before);
}

async function expectRestore(data) {
  await restoreSite(backups, quiet(data));
  expect(await tablesOf(data)).toEqual(goodTables);
  expect((await checkSite({ data })).faults).toEqual([]);
}

async function otherSite(source) {
  const data = tempFolder();
  await importSite(source, quiet(data));
  return databaseIn(data);
}

async function foreignDatabase(file) {
  rmSync(file);
  const root = open({ path: file });
  root.openDB('orders', {}).putSync('one', 1);
  await root.close();
}

test.each([
  ['empty', /is empty/, (file) => writeFileSync(file, '')],
  ['missing', /is missing/, (file) => rmSync(file)],
  ['cut in half', /cut short/, (file) => alter(file, halved)],
  ['cut in its header', /cut short/, (file) => alter(file, (bytes) => bytes.subarray(0, 5000))],
  ['a text', /is no database/, (file) => alter(file, (bytes) => bytes.fill('text'))],
  [
    'zeroed in its second page',
    /overwritten/,
    (file) => alter(file, (bytes) => bytes.fill(0, PAGE, 2 * PAGE)),
  ],
  [
    'zeroed past its header',
    /overwritten/,
    (file) => alter(file, (bytes) => bytes.fill(0, 2 * PAGE)),
  ],
  ["another site's", /another site's/, async (file) => cpSync(await otherSite(exportOf({})), file)],
  ["another program's", /another program's/, foreignDatabase],
])('a database that is %s stops every command, and a restore mends it', async (_, cause, harm) => {
  const data = copyOf(good);
  await harm(databaseIn(data));
  await expectRefusal(data, cause);
  await expectRestore(data);
});

test('random damage is named, or else has touched no record', async () => {
  const { size } = statSync(databaseIn(good));
  const place = fc.oneof(
    fc.nat(3 * PAGE),
    fc.noBias(fc.nat(size - 1)),
    fc.noBias(fc.nat(size - 1)),
  );
  const harms = fc.record({
    kind: fc.constantFrom('cut', 'zeros', 'ones', 'noise'),
    at: place,
    length: fc.constantFrom(64, 512, PAGE, 5 * PAGE),
    isAligned: fc.boolean(),
  });
  let refused = 0;
  const property = fc.asyncProperty(harms, async ({ kind, at, length, isAligned }) => {
    const data = copyOf(good);
    const start = isAligned ? at - (at % length) : at;
    const noise = createHash('shake256', { outputLength: length }).update(`${at}`).digest();
    const filling = { zeros: 0, ones: 0xff, noise }[kind];
    alter(databaseIn(data), (bytes) =>
      kind === 'cut'
        ? bytes.subarray(0, start)
        : bytes.fill(filling, start, Math.min(size, start + length)),
    );
    const isRefused = await verifyFolder(data, 'whole').then(
      () => false,
      () => true,
    );
    if (isRefused) {
      refused++;
      await expectRefusal(data, /Nothing was changed/);
      return expectRestore(data);
    }
    // It hit a free page, or the inside of an index, which can be made anew.
    expect((await checkSite({ data }, { rebuild: true })).faults).toEqual([]);
    const { items, annexes, versions, users, meta } = goodTables;
    expect(await tablesOf(data)).toMatchObject({ items, annexes, versions, users, meta });
  });
  await fc.assert(property, { seed, numRuns: 30 * scale, endOnFailure: true });
  expect(refused).toBeGreaterThan(5);
});

test('whatever LMDB itself writes is never taken for damage', async () => {
  const path = join(tempFolder(), 'any.mdb');
  const root = open({ path, maxDbs: 4, noSync: true });
  const table = root.openDB('rows', { encoding: 'json' });
  const row = fc.tuple(fc.nat(200), fc.option(fc.constantFrom(0, 30, 1000, 9000), { freq: 2 }));
  const property = fc.asyncProperty(fc.array(row, { size: 'large' }), async (rows) => {
    root.transactionSync(() => {
      for (const [number, length] of rows) {
        const key = `${number}`.repeat(1 + number);
        if (length === null) table.removeSync(key);
        else table.putSync(key, 'é'.repeat(length));
      }
    });
    expect(await faultIn(path, (_, value) => isJson(value))).toBeUndefined();
  });
  await fc.assert(property, { seed, numRuns: 40 * scale });
  await root.close();
});

test('the command exits with 1, not by a signal, and a restore keeps the damaged file', async () => {
  const data = copyOf(good);
  alter(databaseIn(data), halved);
  const cut = readFileSync(databaseIn(data));
  expect(await dexgate(['serve', '--port', '0', '--data', data])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: The store is damaged: .* is cut short\./),
  });
  await expectRestore(data);
  const kept = readdirSync(data).find((name) => name.startsWith('damaged-'));
  expect(readFileSync(join(data, kept)).equals(cut)).toBe(true);
});

test('an emptied database is damage even where the site had no files', async () => {
  const data = join(await otherSite(exportOf({})), '..');
  writeFileSync(databaseIn(data), '');
  await expectRefusal(data, /is empty/);
});

test('an older copy of the database may not pack newer files away, until the seal is deleted', async () => {
  const data = copyOf(good);
  await importSite(withFile('newer'), quiet(data));
  cpSync(databaseIn(good), databaseIn(data));
  await expectRefusal(data, /older copy.*delete .*seal/);
  rmSync(join(data, 'seal'));
  expect(await packSite({ data })).toMatchObject({ blobs: 1 });
});

test('without a seal, files that the database does not know are never packed away', async () => {
  const data = copyOf(good);
  rmSync(join(data, 'seal'));
  cpSync(await otherSite(withFile('theirs')), databaseIn(data));
  await expectRefusal(data, /another site's/);

  cpSync(await otherSite(exportOf({})), databaseIn(data));
  const warnings = [];
  await packSite({ data, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('so they stay')]);
  expect(contentsOf(join(data, 'blobs'))).toEqual(contentsOf(join(good, 'blobs')));
});

test.each([
  ['before the first page', (data) => writeFileSync(databaseIn(data), '')],
  ['before the first table', (data) => open({ path: databaseIn(data) }).close()],
  [
    'after its files were stored',
    async (data) => {
      await verifyFolder(data, 'changed');
      cpSync(join(good, 'blobs'), join(data, 'blobs'), { recursive: true });
    },
  ],
])('a first start that was killed %s is no damage, and no site to back up', async (_, begin) => {
  const data = tempFolder();
  await begin(data);
  await expect(COMMANDS.backup({ data })).rejects.toThrow('There is no site');
  await addItem(await startSite(undefined, { data }), '/first');
  expect(await checkSite({ data })).toEqual({ items: 2, faults: [] });
});

test('a start reads a large database only if something else has written to it', async () => {
  const data = copyOf(good);
  const file = databaseIn(data);
  const store = new Store(data);
  store.write(() => store.tables.addons.putSync('large', 'x'.repeat(17_000_000)));
  expect(readSeal(data).stamp).toBe(stampOf(file));
  await store.commit(() => store.tables.addons.putSync('small', 1));
  await store.close();
  expect(readSeal(data).stamp).toBe(stampOf(file));

  alter(file, (bytes) => bytes.fill(0, 9_000_000, 9_000_100));
  await expect(verifyFolder(data, 'changed')).rejects.toThrow('is overwritten');
  // As if the disk had changed it by itself.
  putSeal(data, readSeal(data));
  await expect(verifyFolder(data, 'changed')).resolves.toBeUndefined();
  await expect(COMMANDS.backup({ data })).rejects.toThrow('is overwritten');
});

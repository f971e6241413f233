import { hash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkSite, defineType, packSite } from '../../../server/index.ts';
import { Store } from '../../../server/store/store.ts';
import { exportOf, inlineFile } from '../../support/files.ts';
import { pdfOf } from '../../support/pdf.ts';
import { ADMIN, addItem, pathsOf, startSite as start } from '../../support/site.ts';

// However slow the machine is, an answer then waits for its file.
const PATIENT = { fileWaitMs: 120_000 };
const SOON = { timeout: 120_000 };

const found = async (site, text) =>
  pathsOf(
    (await site.query('query($text: String) { search(text: $text) { nodes { path } } }', { text }))
      .search,
  ).sort();
const upload = (site, name, content) =>
  addItem(site, `/${name}`, {
    '@type': 'File',
    file: inlineFile(content, name, 'application/octet-stream'),
  });
const faultsOf = async ({ data }) => (await checkSite({ data })).faults;

const dossier = defineType({
  portalType: 'dossier',
  workflow: null,
  fields: {
    annexes: { kind: 'list', item: { kind: 'file' } },
    contract: { kind: 'file', readPermission: 'cmf.ModifyPortalContent' },
  },
});
const startSite = (source, config) => start(source, { fileText: true, ...config });

const site = await startSite(undefined, { limits: PATIENT, types: [dossier] });

test('search follows a file that is uploaded, copied, replaced and packed away', async () => {
  expect(await found(site, 'wombat')).toEqual([]);
  await upload(site, 'a.pdf', pdfOf([['wombat minutes']]));
  expect(await found(site, 'wombat')).toEqual(['/a.pdf']);
  await site.send('POST', '/@copy', { source: '/a.pdf' });
  await site.send('PATCH', '/a.pdf', { file: inlineFile('numbat', 'a.txt', 'text/plain') });
  expect(await found(site, 'wombat')).toEqual(['/copy_of_a.pdf']);
  expect(await faultsOf(site)).toEqual([]);

  await site.send('DELETE', '/copy_of_a.pdf');
  await packSite({ data: site.data }, { days: 0, versions: 0 });
  const store = new Store(site.data);
  expect([...store.tables.fileTexts.getRange()].map(({ value }) => value.text)).toEqual(['numbat']);
  await store.close();
  expect(await found(site, 'numbat')).toEqual(['/a.pdf']);
});

test('a file of a protected field is not found, even if its text is known', async () => {
  const file = (text) => inlineFile(text, 'a.txt', 'text/plain');
  await upload(site, 'open.txt', 'salary');
  await addItem(site, '/case', {
    '@type': 'dossier',
    annexes: [file('quokka'), file('dingo')],
    contract: file('salary'),
  });
  expect(await found(site, 'quokka dingo')).toEqual(['/case']);
  expect(await found(site, 'salary')).toEqual(['/open.txt']);
});

test('a file that fails is one warning, and its item is saved', async () => {
  await upload(site, 'broken.pdf', 'not a PDF');
  await site.send('PATCH', '/broken.pdf', { title: 'Bilby' });
  expect(await found(site, 'bilby')).toEqual(['/broken.pdf']);
  expect(site.warnings).toEqual([
    expect.stringMatching(
      /^\/broken.pdf: broken.pdf: its text is not searchable: it is no sound PDF/,
    ),
  ]);
});

test('an import ends with its files searchable', async () => {
  const file = inlineFile('platypus', 'a.txt', 'text/plain');
  const { data, close } = await startSite(
    exportOf({ '/a': { '@type': 'File', review_state: null, file } }),
  );
  await close();
  expect(await found(await startSite(undefined, { data, fileText: false }), 'platypus')).toEqual([
    '/a',
  ]);
});

test('unread files are caught up after a start, and no item changes', async () => {
  const off = await startSite(undefined, { fileText: false, limits: PATIENT });
  await upload(off, 'mended.txt', 'koala');
  const { modified } = await upload(off, 'a.txt', 'echidna');
  expect(await found(off, 'echidna')).toEqual([]);
  expect(await faultsOf(off)).toEqual([]);
  await off.close();
  const name = hash('sha256', 'koala');
  const blob = join(off.data, 'blobs', name.slice(0, 2), name);
  writeFileSync(blob, 'coala');

  const on = await startSite(undefined, { data: off.data });
  const changes = await on.rest('/@changes?since=0', ADMIN);
  await expect.poll(() => found(on, 'echidna'), SOON).toEqual(['/a.txt']);
  expect(await on.rest('/a.txt', ADMIN)).toMatchObject({ modified });
  expect(await on.rest('/@changes?since=0', ADMIN)).toEqual(changes);
  expect(on.warnings).toEqual([expect.stringContaining('its blob is missing or damaged')]);
  await on.close();

  writeFileSync(blob, 'koala');
  const again = await startSite(undefined, { data: off.data });
  await expect.poll(() => found(again, 'koala'), SOON).toEqual(['/mended.txt']);
  expect(await faultsOf(again)).toEqual([]);
});

test('a limit is a warning, and raising it has the file read again', async () => {
  const tight = await startSite(undefined, {
    limits: { ...PATIENT, fileBytes: 20, fileCharacters: 10 },
  });
  await upload(tight, 'long.txt', 'emu cassowary');
  await upload(tight, 'large.txt', 'kookaburra'.padEnd(21));
  expect([await found(tight, 'emu'), await found(tight, 'cass')]).toEqual([['/long.txt'], []]);
  expect(tight.warnings).toEqual([
    '/long.txt: long.txt: only a part of its text is searchable: its text has more than 10 characters (limits.fileCharacters).',
    '/large.txt: large.txt: its text is not searchable: it has more than 20 bytes (limits.fileBytes).',
  ]);
  await tight.close();
  const wide = await startSite(undefined, { data: tight.data });
  await expect.poll(() => found(wide, 'kookaburra'), SOON).toEqual(['/large.txt']);
  await expect.poll(() => found(wide, 'cassowary'), SOON).toEqual(['/long.txt']);
  expect(await faultsOf(wide)).toEqual([]);
});

// Run-length codes that give 128 spaces each: 2.5 GB in all, from a file of 40 KB.
const swelling = pdfOf([
  {
    bytes: deflateSync(Buffer.alloc(40_000_000, '8120', 'hex')),
    filter: '[/FlateDecode/RunLengthDecode]',
  },
]);
// A thousand pages that draw, and hardly write.
const drawing = { bytes: deflateSync('0 0 m '.repeat(200_000)), filter: '/FlateDecode' };
const endless = pdfOf(Array(1000).fill(drawing));

test.each([
  ['fileMemory', 400 * 2 ** 20, swelling],
  ['fileSeconds', 1, endless],
])('a file that exceeds %s costs only itself', async (name, value, pdf) => {
  const own = await startSite(undefined, { limits: { ...PATIENT, [name]: value } });
  await upload(own, 'costly.pdf', pdf);
  expect(own.warnings).toEqual([expect.stringContaining(`(limits.${name})`)]);
  await upload(own, 'next.txt', 'wallaby');
  expect(await found(own, 'wallaby')).toEqual(['/next.txt']);
});

test('an answer does not wait for a slow file, and a stop does not blame it', async () => {
  const own = await startSite(undefined, { limits: { fileWaitMs: 1 } });
  await upload(own, 'slow.pdf', endless);
  await own.close();
  const store = new Store(own.data);
  expect([store.tables.fileTexts.getKeysCount(), own.warnings]).toEqual([0, []]);
  await store.close();
});

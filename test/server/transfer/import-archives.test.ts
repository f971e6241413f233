// Exports and profiles as people have them: packed, wrapped, and with strays beside them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { describe, expect, test } from 'vitest';
import { importSite } from '../../../server/index.ts';
import { dexgate } from '../../support/cli.ts';
import { exportOf, folderOf, tempFolder, uid } from '../../support/files.ts';
import { ADMIN, startSite } from '../../support/site.ts';
import { zipOf } from '../../support/zip.ts';

/** An entry is `[name, content, more]`, and `more` goes into its header. */
function tarOf(entries) {
  const blocks = entries.flatMap(([path, content = '', more]) => {
    const body = Buffer.from(content);
    const head = Buffer.alloc(512);
    new Header({ path, size: body.length, type: 'File', mode: 0o644, ...more }).encode(head);
    return [head, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const entriesOf = (folder, prefix) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [prefix + path.slice(folder.length + 1), readFileSync(path)]);
const fileOf = (name, bytes) => join(folderOf({ [name]: bytes }), name);

const LITTER = [
  ['README.txt', 'Our site'],
  ['desktop.ini', '[.ShellClassInfo]'],
  ['.DS_Store', '\0'],
  ['site.zip', 'PK'],
  ['package.json', '{ "name": "notes" }'],
  ['__MACOSX/site/content/._data.json', '\0\x05'],
];
const item = (path, more) => ({
  '@id': `http://old.example/Plone${path}`,
  '@type': 'Document',
  UID: uid(path),
  review_state: 'published',
  ...more,
});
const attached = { '@type': 'File', file: { blob_path: 'é/Köln.txt', filename: 'Köln.txt' } };
const FORMATS = {
  'plone.exportimport': exportOf(
    { '/a': {}, '/f': attached },
    { metadata: { local_roles: { [uid('/a')]: { block: 1 } } }, 'content/é/Köln.txt': 'bytes' },
  ),
  'collective.exportimport': folderOf({
    'Plone/1.json': item('/a'),
    'Plone/2.json': item('/f', attached),
    'blobs/é/Köln.txt': 'bytes',
    'export_localroles (1).json': [{ uuid: uid('/a'), block: 1 }],
  }),
};
const PACKINGS = {
  'a folder': (entries) => folderOf(Object.fromEntries(entries)),
  'a zip': (entries) => fileOf('site.zip', zipOf(entries)),
  'a zip from Windows': (entries) =>
    fileOf('SITE.ZIP', zipOf(entries.map(([name, body]) => [name.replaceAll('/', '\\'), body]))),
  'a tar': (entries) => fileOf('site.tar', tarOf([['./', '', { type: 'Directory' }], ...entries])),
  'a tgz without its name': (entries) => fileOf('download', gzipSync(tarOf(entries))),
};

describe.each(Object.entries(FORMATS))('%s, wrapped and among strays', (_, folder) => {
  test.each(Object.entries(PACKINGS))('in %s', async (_, pack) => {
    const site = await startSite(pack([...LITTER, ...entriesOf(folder, 'backup/site/')]));
    expect(site.summary).toMatchObject({ unread: ['package.json'], files: { missing: 0 } });
    expect((await site.rest('/a/@sharing', ADMIN)).inherit).toBe(false);
    expect(await (await site.request('/f/@@download/file')).text()).toBe('bytes');
    expect(readdirSync(site.data).filter((name) => name.startsWith('import-'))).toEqual([]);
  });
});

const LIST = JSON.stringify([item('/a')]);
// Node cannot write xz. This is a tar of one such list, packed by `xz`.
const XZ = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/AJddACgbCecMVCyrGExt0JmBkVKa0lYQmBZkOlA/C98uyuNgDg4cmwyBXikBo3HChdEV1L08kkRHwHWOEj1q7IYZxVgR9lTaLDUr/DMsRSmcvVqeT7REBlXVs81RRd4qNRyjMe91teoAJLBQAomuglcUH0qzE2vjI5FdGTApcD20bIgSQyBLE9/ZzCOKLLeZ+yAyUAhJPakbZAAAANElfgqfaV4GAAGzAYBQAAA9BI7jscRn+wIAAAAABFla',
  'base64',
);

test.each([
  ['site.tar.xz', XZ],
  ['Plone.json.gz', gzipSync(LIST)],
])('%s is read', async (name, bytes) => {
  expect((await importSite(fileOf(name, bytes), { data: tempFolder() })).items).toBe(1);
});

const good = ['Plone.json', LIST];
const ZEROS = Buffer.alloc(140 * 1024 * 1024);
test.each([
  ['up.zip', () => zipOf([good, ['../escaped', 'x']]), /"\.\.\/escaped" lies outside/],
  ['up.tar', () => tarOf([good, ['a/../../../escaped', 'x']]), /lies outside/],
  ['root.tar', () => tarOf([good, [join(tempFolder(), 'escaped'), 'x']]), /lies outside/],
  ['drive.zip', () => zipOf([['C:\\escaped', 'x']]), /lies outside/],
  ['link.zip', () => zipOf([good, ['l', '..', { mode: 0o120777 }]]), /"l" is a link/],
  ['link.tar', () => tarOf([['l', '', { type: 'SymbolicLink', linkpath: '..' }]]), /is a link/],
  ['hard.tar', () => tarOf([good, ['l', '', { type: 'Link', linkpath: good[0] }]]), /is a link/],
  ['pipe.tar', () => tarOf([['p', '', { type: 'FIFO' }]]), /not a plain file/],
  ['twice.zip', () => zipOf([good, good]), /same name/],
  ['secret.zip', () => zipOf([[...good, { flags: 1 }]]), /needs a password/],
  ['bits.zip', () => zipOf([[...good, { crc: 1 }]]), /is damaged/],
  ['bomb.zip', () => zipOf([['zeros', ZEROS]]), /unpacks to more than 1\d\d MB/],
  ['bomb.tar', () => tarOf([['zeros', '', { size: 2 ** 32 }]]), /unpacks to more than/],
  ['bomb.gz', () => gzipSync(ZEROS), /unpacks to more than/],
  ['cut.zip', () => zipOf([good]).subarray(0, -30), /cut short/],
  ['cut.tar', () => tarOf([good]).subarray(0, 1024), /cut short/],
  ['cut.tgz', () => gzipSync(tarOf([good])).subarray(0, -4), /cut short/],
  ['cut.tar.xz', () => XZ.subarray(0, -40), /cut short/],
  ['site.tar.bz2', () => Buffer.from('BZh91AY&SY'), /packed with bzip2.*Unpack it/],
  ['login.zip', () => Buffer.from('<html>'), /not an archive/],
  ['json.zip', () => zipOf([['a/Plone.json', '[{"@id":']]), /json\.zip.a.Plone\.json.*not valid/],
])('%s is refused, and leaves nothing', async (name, make, message) => {
  const around = tempFolder();
  const data = join(around, 'var');
  await expect(importSite(fileOf(name, make()), { data })).rejects.toThrow(message);
  expect(readdirSync(around)).toEqual([]);
});

test.each([
  [
    /several exports: a, b/,
    Object.fromEntries(['a/', 'b/'].flatMap((at) => entriesOf(FORMATS['plone.exportimport'], at))),
  ],
  [/local roles/, { 'a/Plone.json': LIST, 'b/export_localroles.json': [{ uuid: 'x', block: 1 }] }],
  [/If site\.zip in it is the export/, { 'site.zip': zipOf([good]) }],
])('a folder that could be misread is refused: %s', async (message, files) => {
  await expect(importSite(folderOf(files), { data: tempFolder() })).rejects.toThrow(message);
});

describe('a profile', () => {
  const checkout = folderOf({ 'src/my/site/types/__init__.py': '', 'README.md': '' });
  const profiles = join(checkout, 'src/my/site/profiles');
  cpSync('fixtures/profile', join(profiles, 'default'), { recursive: true });
  cpSync('fixtures/profile/types.xml', join(profiles, 'uninstall/types.xml'));
  writeFileSync(
    join(profiles, 'default/registry.xml'),
    '<registry><record name="plone.site_title"><value>From the registry</value></record></registry>',
  );

  test('is found in its package, and an import reads its registry', async () => {
    const data = tempFolder();
    const config = { data, profiles: [join(checkout, 'src/my/site')], onWarning() {} };
    await importSite(FORMATS['plone.exportimport'], config);
    const site = await startSite(undefined, { data });
    expect((await site.rest('/@site'))['plone.site_title']).toBe('From the registry');
  });

  test('may be packed, and its scratch folder goes', async () => {
    const env = { TMPDIR: tempFolder() };
    const archive = fileOf('main.zip', zipOf(entriesOf(checkout, 'my.site-main/')));
    const { stdout } = await dexgate(['schema', '--profile', archive], { env, cwd: tempFolder() });
    expect(stdout).toContain('type ConferenceSession');
    expect(readdirSync(env.TMPDIR).filter((name) => name.startsWith('dexgate'))).toEqual([]);
  });

  test('is not picked from among several', async () => {
    const two = folderOf({ 'a/types.xml': '<object/>', 'b/types.xml': '<object/>' });
    await expect(startSite(undefined, { profiles: [two] })).rejects.toThrow(/several.*: a, b/);
  });
});

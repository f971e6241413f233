import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { open } from 'lmdb';
import { describe, expect, test } from 'vitest';
import { defineType, exportSite, importSite, serve } from '../../../server/index.ts';
import { everything } from '../../support/everything.ts';
import { exportOf, folderOf, html, inlineFile, tempFolder, uid } from '../../support/files.ts';
import { ADMIN, pathsOf, startDemo, startSite } from '../../support/site.ts';

const quiet = { onWarning() {} };
const children = async (site, path) =>
  pathsOf(
    (await site.query(`{ content(path: "${path}") { children { nodes { path } } } }`, {}, ADMIN))
      .content.children,
  );
const OLD = 'http://old.example/Plone';
const item = (path, more) => ({
  '@id': OLD + path,
  '@type': path ? 'Document' : 'Plone Site',
  UID: uid(path || '/'),
  title: path,
  review_state: path ? 'published' : null,
  ...more,
});

test('an export of the demo gives the same site without its profile, and a second import changes nothing', async () => {
  const site = await startDemo({ fileText: true });
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  const copy = await startSite(folder);
  for (const viewer of [ADMIN, {}])
    expect(await everything(copy, viewer)).toEqual(await everything(site, viewer));

  const before = await site.rest('/@health');
  for (const source of ['fixtures/site', folder])
    await importSite(source, { data: site.data, profiles: ['fixtures/profile'] });
  expect(await site.rest('/@health')).toEqual(before);
  await expect(exportSite(folder, { data: site.data })).rejects.toThrow(/not empty/);
});

test('collective.exportimport: a list with inline files and its side files', async () => {
  const site = await startSite(
    folderOf({
      'Plone.json': [
        item('/b'),
        item('/a', { parent: item('') }),
        item('/f', { '@type': 'File', file: inlineFile('bytes', 'f.txt', 'text/plain') }),
        { unexported_paths: [] },
      ],
      'export_ordering.json': [
        { uuid: uid('/a'), order: 0 },
        { uuid: uid('/f'), order: 1 },
        { uuid: uid('/b'), order: 2 },
      ],
      'export_relations.json': [
        { relationship: 'relatedItems', from_uuid: uid('/a'), to_uuid: uid('/b') },
      ],
      'export_translations.json': [{ en: uid('/a'), de: uid('/b') }],
      'export_redirects.json': { '/Plone/x': '/Plone/y', '/Plone/y': '/Plone/a' },
    }),
  );
  expect(await children(site, '/')).toEqual(['/a', '/f', '/b']);
  expect(
    await site.query(
      '{ document(path: "/a") { relatedItems { path } translations { path } } route(path: "/x") { redirectTo } }',
    ),
  ).toEqual({
    document: { relatedItems: [{ path: '/b' }], translations: [{ path: '/b' }] },
    route: { redirectTo: '/a' },
  });
  expect(await (await site.request('/f/@@download/file')).text()).toBe('bytes');
});

test('REST answers: order from `items`, relations by address, and links to the old site made local', async () => {
  const site = await startSite(
    folderOf({
      '.index.json': item('', { items: [item('/z'), item('/members')] }),
      'members.json': item('/members', {
        relatedItems: [{ '@id': `${OLD}/z` }],
        text: html(`<a href="${OLD}/z#top">z</a> <a href="${OLD}ish/z">other</a>`),
      }),
      'z.json': item('/z'),
    }),
  );
  expect(await children(site, '/')).toEqual(['/z', '/members']);
  expect(
    (await site.query('{ document(path: "/members") { relatedItems { path } text { html } } }'))
      .document,
  ).toEqual({
    relatedItems: [{ path: '/z' }],
    text: { html: `<a href="/z#top">z</a> <a href="${OLD}ish/z">other</a>` },
  });
});

test('a list too large to parse whole is streamed, and its cut-off end is noticed', async () => {
  const text = JSON.stringify([
    item(''),
    ...['/a', '/b', '/c'].map((path) => item(path, { filler: 'é '.repeat(1_200_000) })),
  ]);
  expect(await importSite(folderOf({ 'all.json': text }), { data: tempFolder() })).toMatchObject({
    items: 4,
  });
  await expect(
    importSite(folderOf({ 'all.json': text.slice(0, -1) }), { data: tempFolder() }),
  ).rejects.toThrow(/ends in the middle/);
});

test('undeclared fields are inferred, and a value that fits no field is still exported', async () => {
  const site = await startSite(
    exportOf({
      '/a': {
        '@type': 'thing',
        size: 1,
        big: 2 ** 40,
        mixed: 'x',
        day: '2024-05-01',
        url: 'u',
        constructor: 'c',
        kind: { token: 't', title: 'T' },
      },
      '/b': { '@type': 'thing', size: 1.5, mixed: [1], rows: [{ a_b: 1 }] },
      '/c': { '@type': 'Event', start: 'next week' },
    }),
  );
  expect(
    (
      await site.query(
        '{ allThing(orderBy: [{ size: ASC }]) { nodes { size big mixed day urlField constructor kind rows { aB } } } }',
      )
    ).allThing.nodes,
  ).toEqual([
    {
      size: 1,
      big: 2 ** 40,
      mixed: 'x',
      day: '2024-05-01',
      urlField: 'u',
      constructor: 'c',
      kind: 't',
      rows: null,
    },
    {
      size: 1.5,
      big: null,
      mixed: [1],
      day: null,
      urlField: null,
      constructor: null,
      kind: null,
      rows: [{ aB: 1 }],
    },
  ]);
  expect(site.warnings).toEqual([
    expect.stringContaining('type thing'),
    expect.stringMatching(/^\/c: start: .*"next week"/),
  ]);
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  expect(JSON.parse(readFileSync(join(folder, 'content', uid('/c'), 'data.json'))).start).toBe(
    'next week',
  );
});

test('a model change converts stored values, and changing back restores those that did not fit', async () => {
  const site = await startSite(
    exportOf({ '/a': { '@type': 'thing', code: '7' }, '/b': { '@type': 'thing', code: 'seven' } }),
  );
  const codesAs = async (kind) => {
    const changed = await startSite(undefined, {
      data: site.data,
      types: [defineType({ portalType: 'thing', fields: { code: { kind } } })],
    });
    return (await changed.query('{ allThing { nodes { code } } }')).allThing.nodes.map(
      (node) => node.code,
    );
  };
  expect(await codesAs('int')).toEqual([7, null]);
  expect(await codesAs('textLine')).toEqual(['7', 'seven']);
});

test('a later export moves and retracts a folder, and stored items inside follow', async () => {
  const site = await startSite(
    exportOf({ '/old': {}, '/old/file': { '@type': 'File', review_state: null }, '/taken': {} }),
  );
  await importSite(
    exportOf({ '/new': { UID: uid('/old'), review_state: 'private' }, '/taken': { UID: 'other' } }),
    { data: site.data, ...quiet },
  );
  await expect.poll(() => children(site, '/new')).toEqual(['/new/file']);
  expect(pathsOf((await site.query('{ search { nodes { path } } }')).search)).toEqual([
    '/',
    '/taken-1',
    '/taken',
  ]);
});

test('a missing folder gets a private stand-in', async () => {
  const site = await startSite(exportOf({ '/gone/page': {} }));
  expect(site.warnings).toEqual([expect.stringContaining('/gone is not in the export')]);
  expect(await site.query('{ content(path: "/gone/page") { parent { path } } }')).toEqual({
    content: { parent: null },
  });
});

test('no blob is read from outside the export', async () => {
  const outside = join(folderOf({ secret: 'secret' }), 'secret');
  const file = (blob_path) => ({ '@type': 'File', file: { blob_path, filename: 'f' } });
  const source = exportOf({ '/a': file(`${'../'.repeat(30)}${outside}`), '/b': file('link') });
  symlinkSync(outside, join(source, 'content', 'link'));
  expect((await startSite(source)).summary.files).toEqual({ found: 0, missing: 2 });
});

describe('a malformed export names its fault and changes nothing', async () => {
  const site = await startSite(exportOf({ '/kept': {} }));
  const good = {
    '/fine': { '@type': 'File', file: inlineFile('x', 'x', 'text/plain') },
    '/bad': {},
  };
  test.each(
    [
      [
        exportOf(good, { [`content/${uid('/bad')}/data.json`]: '{\n"a": 1,,' }),
        /data\.json:2: not valid JSON/,
      ],
      [folderOf({ 'a.json': '[{\n"a": NaN}]' }), /a\.json:2: .*NaN is not a number/],
      [exportOf({ ...good, '/bad': { '@type': null } }), /no "@type"/],
      [exportOf({ ...good, '/bad': { UID: uid('/fine') } }), /same UID/],
      [exportOf({ ...good, '/bad': { '@id': '/a/../b' } }), /not a path/],
      [exportOf({ ...good, '/bad': { effective: '01/02/2030' } }), /"effective" is "01\/02\/2030"/],
      [
        exportOf({ ...good, '/bad': { deep: JSON.parse(`${'['.repeat(200)}${']'.repeat(200)}`) } }),
        /100 levels/,
      ],
      [
        exportOf(good, { 'relations.json': [{ from_uuid: 1 }] }),
        /relations\.json, entry 1: from_uuid/,
      ],
      [exportOf(good, { metadata: { _data_files_: ['gone/data.json'] } }), /data\.json is missing/],
      [folderOf({ 'notes.txt': '' }), /not a Plone export/],
    ].map(([source, message]) => [message, source]),
  )('%s', async (message, source) => {
    const [files, health] = [readdirSync(site.data), await site.rest('/@health')];
    await expect(importSite(source, { data: site.data })).rejects.toThrow(message);
    expect([readdirSync(site.data), await site.rest('/@health')]).toEqual([files, health]);
    const fresh = join(tempFolder(), 'new');
    await expect(importSite(source, { data: fresh })).rejects.toThrow(message);
    expect(existsSync(fresh)).toBe(false);
  });
});

test('a store of a newer format is refused', async () => {
  const data = tempFolder();
  const root = open({ path: join(data, 'site.mdb') });
  root.openDB('meta', { encoding: 'json' }).putSync('format', 99);
  await root.close();
  await expect(serve({ data, port: 0 })).rejects.toThrow(/format 99/);
});

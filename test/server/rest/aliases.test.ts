import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAliasCsv, writeAliasCsv } from '../../../server/site/content/alias-csv.ts';
import { ADMIN, addItem, addUser, startDemo } from '../../support/site.ts';

const site = await startDemo();
const route = async (path) =>
  (await site.query('query($path: String!) { route(path: $path) { redirectTo } }', { path }, ADMIN))
    .route?.redirectTo;
const listed = async (query) =>
  (await site.rest(`/@aliases?${query}`, ADMIN)).items.map(({ path }) => path);

test('moves leave aliases for descendants, chains collapse and a return makes no loop', async () => {
  await site.send('PATCH', '/news', { id: 'press' });
  await site.query('mutation { moveContent(path: "/press", to: "/media") { path } }', {}, ADMIN);
  expect([await route('/news/tickets'), await route('/press/tickets')]).toEqual([
    '/media/press/tickets',
    '/media/press/tickets',
  ]);
  const old = await site.request('/++api++/news/tickets/@breadcrumbs?a=1');
  expect([old.status, old.headers.get('location')]).toEqual([
    302,
    `${site.url}/++api++/media/press/tickets/@breadcrumbs?a=1`,
  ]);
  expect((await site.send('PATCH', '/news', {})).status).toBe(307);
  await site.send('POST', '/@move', { source: '/media/press' });
  expect([await route('/press'), await route('/media/press')]).toEqual([null, '/press']);
  await addItem(site, '/news');
  expect(await listed('query=/news')).not.toContain('/news');
});

test('for one item, by its editors', async () => {
  const [editor, member] = [await addUser(site, 'ed', ['Editor']), await addUser(site, 'mia')];
  const body = { items: [{ path: '/where' }, { path: '/map' }] };
  expect([
    (await site.send('POST', '/venue/@aliases', body, member)).status,
    (await site.send('POST', '/venue/@aliases', body, editor)).status,
  ]).toEqual([401, 204]);
  expect((await site.send('POST', '/programme/@aliases', body, editor)).body.message).toMatch(
    /another item/,
  );
  expect(
    (await site.send('DELETE', '/programme/@aliases', { items: ['/map'] }, editor)).body.failed,
  ).toEqual(['/map']);
  await site.query('mutation { removeAliases(paths: ["/map"]) }', {}, editor);
  expect(
    (await site.rest('/venue/@aliases', editor)).items.map(({ path, manual }) => [path, manual]),
  ).toEqual([
    ['/location', false],
    ['/where', true],
  ]);
  expect((await site.request('/@aliases', editor)).status).toBe(401);
});

test('in bulk, all or none, with filters', async () => {
  const add = (...rows) =>
    site.send('POST', '/@aliases', {
      items: rows.map(([path, to, datetime]) => ({ path, 'redirect-to': to, datetime })),
    });
  const refused = await add(
    ['/ok', '/venue'],
    ['/x', '/y'],
    ['/y', '/x'],
    ['/venue', '/programme'],
    ['plain', '/venue'],
    ['/z', 'javascript:alert(1)'],
  );
  expect(refused.body.errors.map(({ field }) => field)).toEqual([
    '/x',
    '/y',
    '/venue',
    'plain',
    '/z',
  ]);
  expect(await route('/ok')).toBeUndefined();
  await add(['/old-a', '/old-b', '2020-01-01'], ['/old-b', '/where', '2021-01-01']);
  expect(await route('/old-a')).toBe('/venue');
  expect(await listed('end=2022-01-01&start=2020-06-01')).toEqual(['/old-b']);
  expect(await listed('query=venue&manual=true&b_start=1&b_size=1')).toEqual(['/old-b']);
});

test('the CSV that it writes imports back unchanged', async () => {
  await site.send('POST', '/venue/@aliases', { items: [{ path: '/é;=1+1,"a" 100%' }] });
  const download = async () =>
    Buffer.from(
      await (await site.request('/@aliases', { ...ADMIN, Accept: 'text/csv' })).arrayBuffer(),
    );
  const csv = await download();
  await site.send('DELETE', '/@aliases', { items: await listed('b_size=100') });
  const body = new FormData();
  body.append('file', new Blob([csv]), 'redirects.csv');
  expect((await site.request('/@aliases', ADMIN, { method: 'POST', body })).status).toBe(204);
  expect((await download()).toString()).toBe(csv.toString());
});

test('any path survives CSV, and no cell of it can start a formula', () => {
  const path = fc
    .string({ unit: fc.constantFrom(...'=+-@,;"\t\n %2Fé|\u00a0') })
    .map((tail) => `/${tail}`);
  const entry = fc.record({
    path,
    redirectTo: path,
    manual: fc.boolean(),
    at: fc.constant('2024-05-01T08:00:00+00:00'),
  });
  const property = fc.property(fc.array(entry), (entries) => {
    const csv = writeAliasCsv(entries);
    expect(csv).not.toMatch(/(^|[,;\t\n])"?[=+@-]/);
    expect(readAliasCsv(Buffer.from(csv))).toMatchObject(entries.map(({ at: _, ...rest }) => rest));
  });
  fc.assert(property, { seed: 5 });
});

test.each([
  ['no heading', Buffer.from('/café,/venue,2024-12-25,True')],
  [
    'a title, empty rows and semicolons',
    Buffer.from(
      '\ufeffOur redirects;;\r\n;;\r\nOld path;New path;Datetime;Manual\r\n/café;/venue;25.12.2024;WAHR\r\n;;;\r\n',
    ),
  ],
  ['a month by name', Buffer.from('/café,/venue,25-Dec-2024,True')],
  ['UTF-16 and tabs', Buffer.from('\ufeff/café\t/venue\t12/25/2024\tTRUE', 'utf16le')],
  [
    'Windows-1252 and other columns first',
    Buffer.from('manual,date,new path,old path\n"yes",25/12/2024, /venue ,"/café"', 'latin1'),
  ],
])('a file with %s reads the same', (_, bytes) => {
  expect(readAliasCsv(bytes)).toMatchObject([
    { path: '/café', redirectTo: '/venue', at: '2024-12-25', manual: true },
  ]);
});

test('a date that could be two is refused by line', () => {
  expect(() => readAliasCsv(Buffer.from('\n/a,/b,01/02/2024'))).toThrow(/line 2: .*either number/);
});

test('an alias never leads to another item than the one that was asked for', async () => {
  const statusOf = async (path, entry) =>
    (await site.send('POST', `${path}/@aliases`, { items: [{ path: '/aim', ...entry }] })).status;
  expect([
    await statusOf('', {}),
    await statusOf('/venue', { 'redirect-to': '/programme' }),
    await statusOf('/venue', { 'redirect-to': '/venue' }),
  ]).toEqual([400, 400, 204]);
});

test('full URLs are percent-decoded, as they come from an address bar', async () => {
  const { '@id': target } = await addItem(site, '/café');
  const items = [{ path: `${site.url}/old%20page`, 'redirect-to': target }];
  expect((await site.send('POST', '/@aliases', { items })).status).toBe(204);
  expect((await site.request('/old%20page', ADMIN)).headers.get('location')).toBe(target);
});

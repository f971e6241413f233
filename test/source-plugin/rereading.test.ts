// With a cache, an item is read again only if something says that it has changed. Plone's
// `modified` says so for few changes, and these sites leave it alone.
import { expect, onTestFinished, test, vi } from 'vitest';
import { CacheDatabase } from '../../source-plugin/copy/database.ts';
import { SiteCopy } from '../../source-plugin/copy/site-copy.ts';
import { exportOf, tempFolder, uid } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { type Call, type Content, collect, faultySite, pages } from './support/faulty-site.ts';

async function cachedSite(
  paths: string[],
  more = {},
  fault?: (call: Call, content: Content) => void,
) {
  // Each run reads the first item of each type, to notice a new field.
  const content = pages('/0', ...paths);
  const { url, calls } = await faultySite(content, (call) => fault?.(call, content));
  const options = { baseUrl: url, cache: tempFolder(), ...more };
  /** The nodes by path, and which were read whole. */
  async function run() {
    calls.length = 0;
    const nodes = Object.fromEntries((await collect(options)).map((node) => [node._path, node]));
    const read = calls
      .filter(({ url }) => url.searchParams.has('fullobjects'))
      .flatMap(({ url }) => url.searchParams.getAll('UID'))
      .filter((uid) => uid !== 'uid-0')
      .sort();
    return { nodes, read };
  }
  return { content, url, run };
}

test('a change of state alone has the item read again, and no other', async () => {
  const { content, run } = await cachedSite(['/a', '/b']);
  content.set('/a', { review_state: 'private' });
  await run();
  expect((await run()).read).toEqual([]);
  content.set('/a', { review_state: 'published' });
  const { nodes, read } = await run();
  expect([nodes['/a/'].review_state, read]).toEqual(['published', ['uid-a']]);
});

test.for([
  ['its URL', (url: string) => ({ relatedItems: [{ '@id': `${url}/target` }] })],
  ['its path', () => ({ teaser: { href: '/target' } })],
  ['its UID', () => ({ text: { data: '<a href="../resolveuid/uid-target">x</a>' } })],
] as const)(
  'an item that names another by %s is read again when that one changes or goes',
  async ([, holding]) => {
    const { content, url, run } = await cachedSite(['/holder', '/other', '/target']);
    content.set('/holder', holding(url));
    await run();
    expect((await run()).read).toEqual([]);
    content.set('/target', { title: 'New' });
    expect((await run()).read).toEqual(['uid-holder', 'uid-target']);
    content.delete('/target');
    expect((await run()).read).toEqual(['uid-holder']);
  },
);

test('with an expansion, any change has all items read again, and no change has none', async () => {
  const { content, run } = await cachedSite(['/a', '/b'], { expansions: ['workflow'] });
  await run();
  expect((await run()).read).toEqual([]);
  content.set('/a', { title: 'New' });
  expect((await run()).read).toEqual(['uid-a', 'uid-b']);
});

test("a folder's children are read again when it turns their next and previous links on", async () => {
  let folder = { modified: '2020-01-01T00:00:00Z', nextPreviousEnabled: false };
  // A summary does not have that field.
  const { run } = await cachedSite(['/f', '/f/a', '/other'], {}, ({ url }, content) => {
    content.set('/f', url.searchParams.has('fullobjects') ? folder : { modified: folder.modified });
  });
  await run();
  folder = { modified: '2020-01-02T00:00:00Z', nextPreviousEnabled: true };
  expect((await run()).read).toEqual(['uid-f', 'uid-f-a']);
});

test('an item of a Dexgate goes when it expires, though nothing was written', async () => {
  const expires = new Date(Date.now() + 3_600_000);
  const site = await startSite(exportOf({ '/brief': { expires } }));
  const options = { baseUrl: site.url, cache: tempFolder() };
  const paths = async () => (await collect(options)).map(({ _path }) => _path);
  expect(await paths()).toEqual(['/', '/brief/']);
  vi.useFakeTimers({ toFake: ['Date'], now: expires.getTime() + 1000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(await paths()).toEqual(['/']);
});

test('a copy counts a row only as it is now, and one run at a time has it', async () => {
  const folder = tempFolder();
  const database = await CacheDatabase.open(folder, false);
  onTestFinished(() => database.close());
  await expect(CacheDatabase.open(folder, false)).rejects.toMatchObject({ code: 'CACHE_IN_USE' });
  const copy = new SiteCopy(database);
  const summary = { '@id': 'http://site/a', '@type': 'Document', UID: 'a' };
  for (const modified of [1000, 2000])
    await copy.write(() => copy.list({ summary, stamp: `${modified}`, modified, isContent: true }));
  expect([copy.idsWithUid('a'), copy.countModified(0, 3000)]).toEqual([[summary['@id']], 1]);
  await copy.write(() => copy.setDefaultPage('http://site', summary['@id']));
  expect(copy.defaultPages.get('http://site')).toBe(summary['@id']);
  await copy.write(() => copy.unlist(summary['@id']));
  expect(copy.defaultPages.get('http://site')).toBeUndefined();
  expect([copy.idsWithUid('a'), copy.countModified(0, 3000)]).toEqual([[], 0]);
});

test("a Dexgate's default pages are known from the first listing", async () => {
  const metadata = { default_page: { [uid('/f')]: { default_page: 'start' } } };
  const site = await startSite(
    exportOf({ '/f': { '@type': 'Folder' }, '/f/start': {} }, { metadata }),
  );
  const nodes = await collect({ baseUrl: site.url });
  expect(nodes.find(({ _path }) => _path === '/f/')._defaultPage).toBe(`${site.url}/f/start`);
});

test("a Dexgate's new order is taken over", async () => {
  const site = await startSite(exportOf({ '/a': {}, '/b': {}, '/c': {} }));
  const options = { baseUrl: site.url, cache: tempFolder() };
  const order = async () => (await collect(options))[0].children.map((id) => id.at(-1)).join('');
  expect(await order()).toBe('abc');
  await site.send('PATCH', '/', { ordering: { obj_id: 'c', delta: 'top' } });
  expect(await order()).toBe('cab');
});

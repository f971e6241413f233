// With a cache, an item is read again only if something says that it has changed. Plone's
// `modified` says so for few changes, and these sites leave it alone.
import { expect, test } from 'vitest';
import { tempFolder } from '../support/files.ts';
import { collect, faultySite, pages } from './support/faulty-site.ts';

async function cachedSite(...paths: string[]) {
  // Each run reads the first item of each type, to notice a new field.
  const content = pages('/0', ...paths);
  const { url, calls } = await faultySite(content);
  const options = { baseUrl: url, cache: tempFolder() };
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
  const { content, run } = await cachedSite('/a', '/b');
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
  'an item that names another by %s is read again when that one changes',
  async ([, holding]) => {
    const { content, url, run } = await cachedSite('/holder', '/other', '/target');
    content.set('/holder', holding(url));
    await run();
    expect((await run()).read).toEqual([]);
    content.set('/target', { title: 'New' });
    expect((await run()).read).toEqual(['uid-holder', 'uid-target']);
  },
);

// The main job on an untidy site. DEXGATE_TEST_PLONES names the versions, or says `all`.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { BUILT, dexgateServe } from '../support/cli.ts';
import { tempFolder } from '../support/files.ts';
import { expectIncrementalEqualsCold } from '../support/random-edits.ts';
import { clientOf, pathsOf, startSite } from '../support/site.ts';
import { buildGatsbyExample } from './support/gatsby.ts';
import { compareMirror } from './support/mirror-differences.ts';
import { asAdmin, PLONE_ADMIN } from './support/plone.ts';
import { PLONE_VERSIONS } from './support/plone-install.ts';
import { startUntidySite, UNTIDY_ZONE } from './support/untidy-site.ts';

const asked = process.env.DEXGATE_TEST_PLONES ?? '6.0,6.2';
const seed = Number(process.env.DEXGATE_TEST_SEED ?? 1);

const SEARCHES = [
  'SearchableText=harbour',
  'SearchableText=press',
  'use_site_search_settings=1',
  'portal_type=News+Item&sort_on=effective',
  'Subject=papers&sort_on=sortable_title',
];

describe.each(asked === 'all' ? PLONE_VERSIONS : asked.split(','))('Plone %s', (version) => {
  let [plone, served, mirror] = [];
  beforeAll(async () => {
    plone = await startUntidySite(version, seed);
    served = await dexgateServe(['--mirror', plone.url], { ...BUILT, cwd: tempFolder() });
    mirror = clientOf(served.url);
  });
  afterAll(async () => {
    await served?.stop();
    await plone?.stop();
  });

  test("the README's command serves it, with one warning of the stale entry", async () => {
    const data = await mirror.query(`{
      _site { title logo scales { name width height } }
      navigation { path }
      about: content(path: "/about") { defaultPage { path } children(first: 3) { nodes { path } } }
      news: allNewsItem(orderBy: [{ effective: DESC }]) { nodes { path } }
      papers: collection(path: "/board-papers") { results { nodes { path } } }
      markdown: document(path: "/about/markdown") { text { html } }
      welcome: document(path: "/about/welcome") { text { html } }
      link(path: "/about/to-nowhere") { remoteUrl }
      allProduct(where: { city: { eq: "Köln" } }) { nodes { weight launch photo { width } } }
      weight: __type(name: "Product") { fields { name type { name } } }
      visit: content(path: "/en/visit") { translations { path } }
    }`);
    expect(data).toMatchObject({
      _site: {
        title: 'Harbour Society',
        logo: `${served.url}/@@site-logo/crest.png`,
        scales: expect.arrayContaining([{ name: 'banner', width: 900, height: 300 }]),
      },
      about: { defaultPage: { path: '/about/welcome' } },
      markdown: { text: { html: '<p>Some <strong>bold</strong> words</p>' } },
      link: { remoteUrl: '/no-such-page' },
      allProduct: {
        nodes: [{ weight: 2, launch: '2030-01-14T20:30:00+00:00', photo: { width: 500 } }],
      },
      weight: { fields: expect.arrayContaining([{ name: 'weight', type: { name: 'Float' } }]) },
      visit: { translations: [{ path: '/de/besuch' }] },
    });
    expect([data.about.children, data.news, data.papers.results].map(pathsOf)).toEqual([
      ['/about/history', '/about/plain', '/about/welcome'],
      ['/news/fresh', '/news/last-week', '/news/ends-soon'],
      ['/board/annual-report', '/board/archive/founding', '/board/statutes'],
    ]);
    expect(data.welcome.text.html.match(/(?<=(href|src)=")[^"]*/g)).toEqual([
      '/contact-info',
      '/board/minutes',
      '/news/fresh#top',
      `${served.url}/media/wide.png/@@images/image/mini`,
    ]);
    expect((await fetch(data._site.logo)).headers.get('content-type')).toBe('image/png');
    expect((await mirror.request('/board')).status).toBe(401);
    expect(served.printed().match(/items are gone|listed but not found/g)).toHaveLength(1);
  });

  test.each(['no', "a Manager's"])(
    'with %s credentials, a visitor gets what Plone gives',
    async (whose) => {
      const site =
        whose === 'no'
          ? mirror
          : await startSite(undefined, { mirror: { url: plone.url, auth: PLONE_ADMIN } });
      const options = { zone: UNTIDY_ZONE, searches: SEARCHES };
      const { unlisted, counts } = await compareMirror(plone.url, site.url, options);
      await site.close?.();
      expect(unlisted).toEqual([]);
      expect(counts).toMatchObject({ menus: 9, searches: SEARCHES.length, pictures: 22 });
      expect(counts.items).toBeGreaterThan(45);
    },
  );

  test('the smallest batches give the same nodes', async () => {
    const options = { baseUrl: plone.url, onWarning() {} };
    const nodes = await collect(options);
    expect(nodes[0].children[0]).toBe(`${plone.url}/about`);
    expect(await collect({ ...options, baseUrl: `${plone.url}/++api++`, batchSize: 1 })).toEqual(
      nodes,
    );
  });

  test('the Gatsby example builds from it', async () => {
    const built = await buildGatsbyExample(plone.url, { clean: true });
    const page = (path) => readFileSync(join(built, path, 'index.html'), 'utf8');
    expect(page('about/markdown')).toContain('<strong>bold</strong>');
    expect(page('news/fresh')).toContain('Fresh');
    expect(page('board-papers')).toContain('href="/board/statutes/"');
    expect(['board/minutes', 'about/lost'].filter((path) => existsSync(join(built, path)))).toEqual(
      [],
    );
  });

  test('menu and search settings are followed without credentials', async () => {
    const site = await startSite(undefined, {
      mirror: { url: plone.url, interval: 3600, secret: 's' },
    });
    const change = (values) =>
      asAdmin(
        'PATCH',
        `${plone.url}/@registry`,
        Object.fromEntries(Object.entries(values).map(([name, value]) => [`plone.${name}`, value])),
      );
    const upstream = clientOf(plone.url);
    const gist = async (side) => {
      const answers = await Promise.all(
        ['/@navigation', '/@search?use_site_search_settings=1&Subject=papers'].map((path) =>
          side.rest(path),
        ),
      );
      return answers.map(({ items }) => items.map((item) => item['@id'].slice(side.url.length)));
    };
    const before = await gist(upstream);
    await change({
      nonfolderish_tabs: true,
      sort_tabs_on: 'getId',
      sort_tabs_reversed: true,
      // Any other order makes the search of older Plones fail.
      ...(version >= '6.2' && { sort_on: 'sortable_title' }),
    });
    await site.send('POST', '/@sync');
    const after = await gist(upstream);
    expect(after.map((list, at) => `${list}` === `${before[at]}`)).toEqual([
      false,
      version < '6.2',
    ]);
    await expect.poll(() => gist(site)).toEqual(after);
    await site.close();
  });

  test('after random edits, incremental builds and mirrors equal cold ones', async () => {
    await served.stop();
    const batches = Number(process.env.DEXGATE_TEST_BATCHES ?? 2);
    await expectIncrementalEqualsCold(plone.url, PLONE_ADMIN, { seed, batches });
  });
});

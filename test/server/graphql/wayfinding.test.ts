import fc from 'fast-check';
import { parseFragment } from 'parse5';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { seoHtml, seoOf } from '../../../schema/page/seo/seo.ts';
import { exportOf, inlineFile, relation, uid } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const png = await sharp({ create: { width: 40, height: 20, channels: 3, background: 'red' } })
  .png()
  .toBuffer();
const file = (name) => inlineFile(png, name, 'image/png');
const picture = (name) => ({ '@type': 'Image', review_state: null, image: file(name) });
const link = (remoteUrl) => ({ '@type': 'Link', remoteUrl, creators: ['admin'] });
const WWW = 'https://www.example.org';

const source = exportOf(
  {
    '/en': { '@type': 'Folder', language: 'en', seo_description: 'From the folder' },
    '/en/start': { title: 'Wel\u00adcome', language: 'en' },
    '/de': { '@type': 'Folder', language: 'de' },
    '/de/start': { language: 'de' },
    '/fr': { language: 'fr', review_state: 'private', is_folderish: true },
    '/fr/picture': picture('hidden.png'),
    '/photo': picture('linked.png'),
    '/tuned': {
      ...{ seo_title: 'For search', seo_noindex: true, seo_canonical_url: 'https://a.example/' },
      ...{ opengraph_title: 'For sharing', opengraph_image: file('shared.png') },
      preview_image: file('preview.png'),
    },
    '/news': { '@type': 'Folder', nextPreviousEnabled: true },
    '/news/a': { '@type': 'News Item', image: file('lead.png') },
    '/news/b': { review_state: 'private' },
    ...Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`/news/b${n}`, { review_state: 'private' }]),
    ),
    '/news/c': { expires: '2001-01-01T00:00:00+00:00' },
    '/news/d': { '@type': 'News Item', image: file('lead.png') },
    '/fair': {
      ...{ '@type': 'Event', whole_day: true, location: 'Quay 1' },
      ...{ start: '2030-05-01T22:00:00+00:00', end: '2030-05-02T21:59:59+00:00' },
    },
    '/shop': link('https://shop.example/'),
    '/to-news': link(`../resolveuid/${uid('/news')}`),
    '/to-hidden': link(`../resolveuid/${uid('/fr')}`),
    '/to-script': link('javascript:1'),
  },
  {
    metadata: {
      default_page: Object.fromEntries(
        ['/en', '/de'].map((path) => [uid(path), { default_page: 'start' }]),
      ),
    },
    'relations.json': [
      relation('/news/a', 'preview_image_link', '/photo'),
      relation('/news/d', 'preview_image_link', '/fr/picture'),
    ],
    'translations.json': [
      { canonical: uid('/en/start'), translations: { de: uid('/de/start'), fr: uid('/fr') } },
    ],
  },
);
const site = await startSite(source, {
  settings: { title: 'Harbour', frontendUrl: `${WWW}/`, timeZone: 'Europe/Berlin' },
});
const at = async (path, fields, headers) =>
  (await site.query(`{ content(path: "${path}") { ${fields} } }`, {}, headers)).content;

test.each([
  ['/news/a', 'linked.png'],
  ['/news/d', 'lead.png'],
  ['/tuned', 'preview.png'],
  ['/photo', 'linked.png'],
  ['/news', undefined],
])('the card of %s shows %s', async (path, filename) => {
  expect((await at(path, '_image { filename }'))._image?.filename).toBe(filename);
});

test.each(['/en', '/en/start'])('%s is one page with its default page or folder', async (path) => {
  expect(
    await at(path, '_seo { title description canonical alternates { language url } }'),
  ).toEqual({
    _seo: {
      title: 'Welcome',
      description: 'From the folder',
      canonical: `${WWW}/en`,
      alternates: ['en', 'de'].map((language) => ({ language, url: `${WWW}/${language}` })),
    },
  });
});

test("an editor's SEO fields win, and an expired page asks not to be indexed", async () => {
  const { _seo } = await at('/tuned', '_seo { title canonical noindex image { filename } html }');
  expect(_seo).toMatchObject({
    ...{ title: 'For search', canonical: 'https://a.example/', noindex: true },
    image: { filename: 'shared.png' },
  });
  expect(_seo.html).toContain('<meta property="og:title" content="For sharing">');
  expect((await fetch(/og:image" content="([^"]+)/.exec(_seo.html)[1])).status).toBe(200);
  expect((await at('/news/c', '_seo { noindex }'))._seo.noindex).toBe(true);
});

test.each([
  ['/', { '@type': 'WebSite', name: 'Harbour', url: `${WWW}/` }],
  ['/news', { breadcrumb: { itemListElement: [{ name: 'Harbour' }, { item: `${WWW}/news` }] } }],
  ['/news/a', { '@type': 'NewsArticle', headline: 'a', publisher: { name: 'Harbour' } }],
  ['/fair', { '@type': 'Event', startDate: '2030-05-02', endDate: '2030-05-02' }],
])('%s has its JSON-LD', async (path, expected) => {
  expect(JSON.parse((await at(path, '_seo { jsonLd }'))._seo.jsonLd)).toMatchObject(expected);
});

test("no words of an editor's can leave their element", () => {
  const words = fc
    .array(fc.constantFrom('</script>', '<!--', '<script>', '</title>', '">', '&lt;', '\\', 'a'))
    .map((pieces) => `a${pieces.join('')}`);
  const property = fc.property(words, (title) => {
    const seo = seoOf({
      ...{ url: WWW, portalType: 'Document', title, value: () => title },
      ...{ translations: [], breadcrumbs: [], site: { title, url: WWW } },
    });
    const elements = parseFragment(seoHtml(seo)).childNodes.filter((node) => node.tagName);
    expect(elements).toHaveLength(3 + seo.meta.length);
    expect(elements[0].childNodes[0].value).toBe(title);
    expect(JSON.parse(elements.at(-1).childNodes[0].value).name).toBe(title);
  });
  fc.assert(property, { seed: 1 });
});

test('previous and next skip what is not listed, and follow the order and the switch', async () => {
  const around = async (path, headers) =>
    Object.values(await at(path, '_previous { path } _next { path }', headers)).map(
      (one) => one?.path,
    );
  expect(await around('/news/a')).toEqual([undefined, '/news/d']);
  expect(await around('/news/a', ADMIN)).toEqual([undefined, '/news/b']);
  await site.send('PATCH', '/news', { ordering: { obj_id: 'd', delta: 'top' } });
  expect(await around('/news/a')).toEqual(['/news/d', undefined]);
  await site.send('PATCH', '/news', { nextPreviousEnabled: false });
  expect(await around('/news/a')).toEqual([undefined, undefined]);
});

test('in a menu a Link leads to its target, except for its creator', async () => {
  const links = async (headers) =>
    (await site.rest('/@navigation', headers)).items
      .filter(({ title }) => /^(shop|to-)/.test(title))
      .map((entry) => entry['@id'].replace(site.url, ''))
      .sort();
  expect(await links()).toEqual(['/news', '/to-hidden', '/to-script', 'https://shop.example/']);
  expect(await links(ADMIN)).toEqual(['/shop', '/to-hidden', '/to-news', '/to-script']);
  const { navigation } = await site.query('{ navigation { path targetUrl } }');
  expect(navigation.filter(({ targetUrl }) => targetUrl)).toEqual([
    { path: '/shop', targetUrl: 'https://shop.example/' },
    { path: '/to-news', targetUrl: '/news' },
  ]);
});

test('a mirror keeps such Links in its menu', async () => {
  const upstream = await startSite(
    exportOf({ '/news': {}, '/to-news': link(`../resolveuid/${uid('/news')}`) }),
  );
  const mirror = await startSite(undefined, { mirror: { url: upstream.url } });
  const query = '{ navigation { path targetUrl } }';
  expect(await mirror.query(query)).toEqual(await upstream.query(query));
});

const REDIRECTS = `query ($first: Int, $after: String) {
  _redirects(first: $first, after: $after) { totalCount nodes { from to content { path } } pageInfo { hasNextPage endCursor } }
}`;
const alias = (path, to) => ({ path, 'redirect-to': to });
const addAliases = async (items) =>
  expect((await site.send('POST', '/@aliases', { items })).status).toBe(204);

test('redirects name nothing hidden, nor a path that an item has taken', async () => {
  await addAliases([
    ...[alias('/away', 'https://a.example/'), alias('/index.php?id=7', '/news')],
    ...[alias('/secret', '/fr'), alias('/past', '/news/c'), alias('/taken', '/news')],
    ...[alias('/fr/moved', '/news'), alias('/secret/moved', '/news')],
  ]);
  await addItem(site, '/taken');
  await site.send('POST', '/taken/@workflow/publish', {});
  expect((await site.query(REDIRECTS))._redirects).toMatchObject({
    totalCount: 2,
    nodes: [
      { from: '/away', to: 'https://a.example/', content: null },
      { from: '/index.php?id=7', to: '/news', content: { path: '/news' } },
    ],
  });
  expect((await site.query(REDIRECTS, {}, ADMIN))._redirects.totalCount).toBe(6);
  expect(await site.error(REDIRECTS, { after: 'nonsense' })).toContain('not a cursor');
});

test('paging through redirects skips none, though the last one read is removed', async () => {
  const paths = Array.from({ length: 450 }, (_, n) => `/old/${n}${'é'.repeat(n % 3 ? 0 : 900)}`);
  await addAliases(paths.map((path) => alias(path, '/news')));
  const seen = [];
  for (let pageInfo = { hasNextPage: true }; pageInfo.hasNextPage; ) {
    const { _redirects } = await site.query(REDIRECTS, { first: 211, after: pageInfo.endCursor });
    seen.push(..._redirects.nodes.map(({ from }) => from));
    await site.send('DELETE', '/@aliases', { items: [{ path: seen.at(-1) }] });
    ({ pageInfo } = _redirects);
  }
  expect(seen.filter((path) => path.startsWith('/old/')).sort()).toEqual(paths.sort());
});

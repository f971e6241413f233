import { expect, test } from 'vitest';
import { checkSite, exportSite } from '../../../server/index.ts';
import { exportOf, tempFolder } from '../../support/files.ts';
import { ADMIN, addUser, startSite } from '../../support/site.ts';

const source = exportOf(
  { '/page': {}, '/other': {}, '/draft': { review_state: 'private' } },
  {
    'redirects.json': {
      '/Plone/donate': 'https://give.example/x%20y?from=us',
      '/Plone/spenden': '/Plone/donate',
      '/Plone/old.php?id=3': '/Plone/page',
      '/Plone/old.php?next=http://a//b': '/Plone/page',
      '/Plone/old.php?id=4': '/Plone/draft',
      '/Plone/old.php': '/Plone/other',
      '/Plone/evil': 'javascript://%0aalert(1)',
    },
  },
);

const EXPECTED = {
  '/donate': 'https://give.example/x%20y?from=us',
  '/spenden?a=1': 'https://give.example/x%20y?from=us&a=1',
  '/donate/below': null,
  '/old.php?id=3': '/page',
  '/old.php?next=http://a//b': '/page',
  '/old.php?id=4': null,
  '/old.php?id=5': '/other?id=5',
  '/evil': null,
};

async function locations(site) {
  const found = {};
  for (const path of Object.keys(EXPECTED))
    found[path] = (await site.request(path)).headers.get('location')?.replace(site.url, '') ?? null;
  return found;
}

const site = await startSite(source);

test('an imported alias may lead to another site, or have a query', async () => {
  expect(await locations(site)).toEqual(EXPECTED);
  expect(site.warnings).toEqual([expect.stringContaining('/Plone/evil is left out')]);
  expect(
    await site.query(`{
      away: route(path: "/donate") { redirectTo }
      asked: route(path: "/old.php?id=3") { redirectTo }
      hidden: route(path: "/old.php?id=4") { redirectTo } }`),
  ).toEqual({
    away: { redirectTo: EXPECTED['/donate'] },
    asked: { redirectTo: '/page' },
    hidden: null,
  });
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('such aliases come through an export, a mirror and a CSV file', async () => {
  const folder = `${tempFolder()}/export`;
  await exportSite(folder, { data: site.data });
  expect(await locations(await startSite(folder))).toEqual(EXPECTED);

  const { token } = (await site.send('POST', '/@tokens', { title: 'Mirror' })).body;
  const mirror = await startSite(undefined, { mirror: { url: site.url, token } });
  expect(await locations(mirror)).toEqual(EXPECTED);

  const csv = await (await site.request('/@aliases', { ...ADMIN, Accept: 'text/csv' })).text();
  const { items } = await site.rest('/@aliases', ADMIN);
  expect((await site.send('DELETE', '/@aliases', { items })).status).toBe(204);
  expect((await site.request('/donate')).status).toBe(404);
  await site.request(
    '/@aliases',
    { ...ADMIN, 'Content-Type': 'text/csv' },
    { method: 'POST', body: csv },
  );
  expect(await locations(site)).toEqual(EXPECTED);
});

test("an item's editor cannot send its visitors to another site", async () => {
  const editor = await addUser(site, 'editor', ['Editor']);
  for (const to of ['https://give.example/', '/donate']) {
    const items = [{ path: '/gift', 'redirect-to': to }];
    expect((await site.send('POST', '/page/@aliases', { items }, editor)).status).toBe(400);
  }
});

import { describe, expect, test } from 'vitest';
import { mirrorSite } from '../../server/index.ts';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { cleanUps, tempFolder } from '../support/files.ts';
import { frontOf } from '../support/front.ts';
import { pollingMirror } from '../support/random-edits.ts';
import { ADMIN, pathsOf, startSite } from '../support/site.ts';
import { asAdmin, PLONE_ADMIN, startPlone } from './support/plone.ts';

const plone = await startPlone();
cleanUps.push(() => plone.stop());

async function classicSite() {
  const url = await plone.createSite('classic');
  await asAdmin('POST', `${url}/@addons/plone.restapi/install`);
  return url;
}

async function publishedPage(folder, id, more = {}) {
  const page = await asAdmin('POST', folder, { '@type': 'Document', id, title: id, ...more });
  await asAdmin('POST', `${page['@id']}/@workflow/publish`);
  return page;
}

describe.each(['POST', 'GET'])('a poll that may use %s', (method) => {
  test('notices a retraction that a publication evens out, and an expiry, without listing all', async () => {
    const url = await classicSite();
    for (const id of ['a', 'b', 'c']) await publishedPage(url, id);
    await asAdmin('POST', `${url}/b/@workflow/retract`);
    const front = await frontOf({ url: new URL(url).origin });
    front.fault = (path) => (method === 'GET' && path.includes('querystring') ? 405 : undefined);
    const config = { data: tempFolder(), mirror: { url: front.url + new URL(url).pathname } };
    const poll = await pollingMirror(config);
    await poll();
    const mirror = await startSite(undefined, { data: config.data });
    const listed = async () => {
      front.calls.length = 0;
      await poll();
      return pathsOf(
        (await mirror.query('{ allDocument(orderBy: [{ path: ASC }]) { nodes { path } } }'))
          .allDocument,
      );
    };
    // An edit would show them all, so the probe for edits is told of none.
    front.rewrite = (path) => path.replace(/modified\.query=20/g, 'modified.query=19');
    await asAdmin('POST', `${url}/a/@workflow/retract`);
    await asAdmin('POST', `${url}/b/@workflow/publish`);
    expect(await listed()).toEqual(['/b', '/c']);
    expect(
      front.calls.filter(
        (path) => /b_size=1000/.test(path) && !/UID(\.query)?=|modified\.|path\.depth=1/.test(path),
      ),
    ).toEqual([]);
    await asAdmin('PATCH', `${url}/c`, {
      effective: '2000-01-01T00:00:00Z',
      expires: '2001-01-01T00:00:00Z',
    });
    expect(await listed()).toEqual(['/b']);
  });
});

test('two edits within one second, and a new field, are noticed under ++api++', async () => {
  const url = await classicSite();
  for (const id of ['a', 'b', 'c']) await publishedPage(url, id);
  const options = { baseUrl: `${url}/++api++`, cache: tempFolder() };
  for (let edit = 0; edit < 8; edit++) {
    await asAdmin('PATCH', `${url}/a`, { rights: `edit ${edit}` });
    expect((await collect(options))[1].rights).toBe(`edit ${edit}`);
  }

  const [withLogin, without] = [{ url, auth: PLONE_ADMIN }, { url }].map((mirror) => ({
    data: tempFolder(),
    mirror,
  }));
  for (const config of [withLogin, without]) await mirrorSite(config);
  await asAdmin('POST', `${url}/@types/Document`, {
    factory: 'Integer',
    title: 'Floors',
    required: false,
  });
  expect(await collect(options)).toEqual(await collect({ baseUrl: options.baseUrl }));
  await asAdmin('PATCH', `${url}/b`, { floors: 3 });
  for (const config of [withLogin, without]) {
    await mirrorSite(config);
    const mirror = await startSite(undefined, { data: config.data });
    expect(
      await mirror.query('{ allDocument(where: { floors: { gt: 2 } }) { nodes { path } } }'),
    ).toEqual({ allDocument: { nodes: [{ path: '/b' }] } });
  }
});

test('a closed classic site says how to open it, and credentials do not open it to visitors', async () => {
  const url = await plone.createSite('classic');
  await publishedPage(url, 'a');
  await expect(mirrorSite({ data: tempFolder(), mirror: { url } })).rejects.toThrow(
    'Install the plone.restapi add-on',
  );
  const mirror = await startSite(undefined, { mirror: { url, auth: PLONE_ADMIN } });
  const count = async (headers) =>
    (await mirror.query('{ search { totalCount } }', {}, headers)).search.totalCount;
  expect([await count(), await count(ADMIN), mirror.warnings]).toEqual([
    0,
    2,
    [expect.stringContaining('Install the plone.restapi add-on')],
  ]);
});

test('translations, default pages and aliases come along', async () => {
  const url = await classicSite();
  await asAdmin('PATCH', `${url}/@controlpanels/language`, { available_languages: ['en', 'de'] });
  await asAdmin('POST', `${url}/@addons/plone.app.multilingual/install`);
  const english = await publishedPage(`${url}/en`, 'page');
  await publishedPage(`${url}/de`, 'seite', { translation_of: english.UID, language: 'de' });
  // Plone makes an item of this name its folder's default page.
  await publishedPage(`${url}/en`, 'index_html');
  await asAdmin('POST', `${url}/en/page/@aliases`, { items: [{ path: '/short' }] });
  const mirror = await startSite(undefined, { mirror: { url, auth: PLONE_ADMIN } });
  expect(
    await mirror.query(
      '{ page: content(path: "/en/page") { translations { path } } en: content(path: "/en") { defaultPage { path } } route(path: "/en/short") { redirectTo } }',
    ),
  ).toEqual({
    page: { translations: [{ path: '/de/seite' }] },
    en: { defaultPage: { path: '/en/index_html' } },
    route: { redirectTo: '/en/page' },
  });
});

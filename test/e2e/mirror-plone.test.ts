import { expect, test } from 'vitest';
import { mirrorSite } from '../../server/index.ts';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { cleanUps, tempFolder } from '../support/files.ts';
import { expectIncrementalEqualsCold } from '../support/random-edits.ts';
import { ADMIN, startSite } from '../support/site.ts';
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

test('after random edits, incremental nodes and mirrors equal cold ones', async () => {
  const url = await classicSite();
  await asAdmin('PATCH', `${url}/@controlpanels/dexterity-types/Document`, {
    'volto.blocks': true,
  });
  await expectIncrementalEqualsCold(url, PLONE_ADMIN, {
    seed: Number(process.env.DEXGATE_TEST_SEED ?? 1),
    batches: Number(process.env.DEXGATE_TEST_BATCHES ?? 10),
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

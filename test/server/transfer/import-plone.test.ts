// What real Plone sites and their export add-ons write.
import { expect, test } from 'vitest';
import { exportOf, folderOf, html, uid } from '../../support/files.ts';
import { pathsOf, startSite } from '../../support/site.ts';

const OLD = 'http://old.example/Plone';
const page = (path, more) => ({
  '@id': OLD + path,
  '@type': 'Document',
  UID: uid(path),
  review_state: 'published',
  ...more,
});
const listed = async (site) => pathsOf((await site.query('{ search { nodes { path } } }')).search);

test('Archetypes names are read as Dexterity ones, so their dates keep items out of listings', async () => {
  const site = await startSite(
    folderOf({
      'Plone.json': [
        page('/now', {
          subject: ['a'],
          creation_date: '2012-01-01T00:00:00+00:00',
          effectiveDate: null,
        }),
        page('/over', { expirationDate: '2015-01-01T00:00:00+00:00' }),
        page('/soon', { effectiveDate: '2999-01-01T00:00:00+00:00' }),
        page('/mail', { '@type': 'mail', subject: 'Hello', startDate: 'Monday' }),
      ],
    }),
  );
  expect(await listed(site)).toEqual(['/', '/now', '/mail']);
  expect(await site.rest('/now')).toMatchObject({
    subjects: ['a'],
    created: '2012-01-01T00:00:00+00:00',
  });
  expect(await site.rest('/mail')).toMatchObject({ subject: 'Hello', startDate: 'Monday' });
});

test('the author and comment of the last revision are not served', async () => {
  const revised = { 'exportimport.versions': {}, changeNote: 'Legal said no', changeActor: 'zoe' };
  const site = await startSite(exportOf({ '/a': revised }));
  expect(JSON.stringify(await site.rest('/a'))).not.toMatch(/Legal|zoe/);
});

test('skipped items, comments and files of other tools do not stop an import', async () => {
  const comment = page('/a/@comments/1', { '@type': 'Discussion Item' });
  const site = await startSite(
    folderOf({
      'Plone.json': [null, page('/a'), null],
      'search.json': { '@id': `${OLD}/@search`, items: [comment, page('/b')] },
      'export_settings.json': { registry: {} },
    }),
  );
  expect(site.summary).toMatchObject({ items: 2, unread: ['export_settings.json'] });
  await expect(startSite(folderOf({ 'Plone.json': [{ title: 'b' }, page('/a')] }))).rejects.toThrow(
    /entry 1/,
  );
});

test.each([[[]], [[page('', { '@type': 'Plone Site', review_state: null })]]])(
  'collective.exportimport: the front page is kept, with or without the site among the items (%#)',
  async (root) => {
    const site = await startSite(
      folderOf({
        'Plone.json': [...root, page('/front-page')],
        'export_defaultpages.json': [{ uuid: 'plone_site_root', default_page: 'front-page' }],
      }),
    );
    expect(
      await site.query('{ content(path: "/") { defaultPage { path } } navigation { path } }'),
    ).toEqual({
      content: { defaultPage: { path: '/front-page' } },
      navigation: [],
    });
  },
);

test('relative links in rich text start from the folder, as in Plone', async () => {
  const links = (...urls) => urls.map((url) => `<a href="${url}">x</a>`).join('');
  const others = ['gone', '#top', 'mailto:b', '//b'];
  const site = await startSite(
    exportOf({
      '/f': { is_folderish: true, text: html(links('a')) },
      '/f/a': { is_folderish: false, text: html(links('b#top', '../c%20d/', ...others)) },
      '/f/b': {},
      '/c d': {},
    }),
  );
  const htmlOf = async (path) =>
    (await site.query(`{ document(path: "${path}") { text { html } } }`)).document.text.html;
  expect(await htmlOf('/f')).toBe(links('/f/a'));
  expect(await htmlOf('/f/a')).toBe(links('/f/b#top', '/c%20d', ...others));
});

test("a multilingual site's default language is taken from its root folder", async () => {
  const language = '##DEFAULT##';
  const site = await startSite(
    exportOf({
      '/': { language },
      '/de/seite': { language },
      '/de': { '@type': 'LRF', language },
      '/en': { '@type': 'LRF', language: 'en' },
    }),
  );
  const { search } = await site.query(
    '{ search(where: { language: { eq: "de" } }) { nodes { path } } }',
  );
  expect(pathsOf(search)).toEqual(['/de', '/de/seite']);
});

test.each([0, 9_000_000])(
  'one Windows byte does not garble a UTF-8 list (%i bytes more)',
  async (size) => {
    const title = 'é€'.repeat(size / 30 + 1);
    const [head, tail] = JSON.stringify([page('/a', { title, description: '|' })]).split('|');
    const bytes = [Buffer.from(`\ufeff${head}`), Buffer.of(0x92), Buffer.from(tail.padEnd(size))];
    const site = await startSite(folderOf({ 'Plone.json': Buffer.concat(bytes) }));
    const read = await site.rest('/a');
    expect([read.title === title, read.description]).toEqual([true, '’']);
  },
);

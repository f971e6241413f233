import { describe, expect, test } from 'vitest';
import { exportOf, folderOf, html } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const VOLTO_ADDABLE = ['Document', 'Event', 'File', 'Image', 'Link', 'News Item'];

const addable = async (site, path = '') =>
  (await site.rest(`${path}/@types`, ADMIN))
    .filter((type) => type.addable)
    .map(({ id }) => id)
    .sort();

const formOf = async (site, type) =>
  Object.keys((await site.rest(`/@types/${type}`, ADMIN)).properties);

test('an empty store becomes a Volto site with a front page, and stays one', async () => {
  const site = await startSite(null, { volto: true });
  const { blocks, blocks_layout } = await site.rest('/');
  expect(blocks_layout.items.map((id) => blocks[id]['@type'])).toContain('title');
  await addItem(site, '/page', { '@type': 'Document' });
  expect(await addable(site, '/page')).toEqual(VOLTO_ADDABLE);
  expect(await formOf(site, 'Event')).toEqual(expect.arrayContaining(['blocks', 'nav_title']));
  expect(await formOf(site, 'Event')).not.toContain('text');
  await site.close();

  const again = await startSite(null, { volto: true, data: site.data });
  expect((await again.rest('/')).blocks).toEqual(blocks);
  expect(again.warnings).toEqual([]);
});

test('a store that exists keeps its model, and says so', async () => {
  const classic = await startSite();
  await classic.close();
  const site = await startSite(null, { volto: true, data: classic.data });
  expect(await formOf(site, 'Document')).not.toContain('blocks');
  expect(site.warnings).toEqual([expect.stringContaining('keeps its content types')]);
});

test('each of several languages gets a public folder, also one that is added later', async () => {
  const first = await startSite(null, { volto: true, settings: { languages: ['en', 'de'] } });
  await addItem(first, '/it', { '@type': 'Document' });
  await first.close();
  const settings = { languages: ['en', 'de', 'fr'] };
  const site = await startSite(null, { volto: true, data: first.data, settings });
  expect(await site.rest('/fr')).toMatchObject({ '@type': 'LRF', language: { token: 'fr' } });
  const { items } = await site.rest('/de/@translations');
  expect(items.map(({ language }) => language).sort()).toEqual(['en', 'fr']);
  await site.close();
  settings.languages.push('it');
  const { warnings } = await startSite(null, { volto: true, data: first.data, settings });
  expect(warnings).toEqual([expect.stringContaining('/it is needed')]);
});

describe('an imported site', () => {
  const blocks = { blocks: {}, blocks_layout: { items: [] }, is_folderish: true };
  const exportWith = (...items) =>
    exportOf(
      Object.fromEntries(
        items.map((item, at) => [`/item-${at}`, { '@type': 'Document', ...item }]),
      ),
    );

  test("gets Volto's types if its pages have blocks, and keeps every GraphQL name", async () => {
    const site = await startSite(exportWith({ ...blocks, preview_caption_link: null }));
    expect(await addable(site)).toEqual(VOLTO_ADDABLE);
    const page = await formOf(site, 'Document');
    expect(page).toEqual(expect.arrayContaining(['blocks', 'preview_image_link']));
    expect(page).not.toContain('text');
    // Its items show that this site's pages have none.
    expect(page).not.toContain('nav_title');
    const news = await formOf(site, 'News%20Item');
    expect(news).toEqual(expect.arrayContaining(['blocks', 'nav_title']));
    expect(news).not.toContain('image');

    // A form that is saved unchanged must not remove what it shows as off.
    const panel = '/@controlpanels/dexterity-types/Document';
    const { data } = await site.rest(panel, ADMIN);
    expect(data['plone.richtext']).toBe(false);
    expect((await site.send('PATCH', panel, data)).status).toBe(204);
    await site.query(`{
      allDocument { nodes { tableOfContents ... on PloneRichtext { text { html } } } }
      allNewsItem { nodes { imageCaption } }
    }`);
    await site.send('PATCH', panel, { 'plone.richtext': true });
    expect(await formOf(site, 'Document')).toContain('text');

    const mirror = await startSite(null, { mirror: { url: site.url } });
    expect(await formOf(mirror, 'Event')).toContain('blocks');
    expect(await formOf(mirror, 'Event')).not.toContain('text');
  });

  test('keeps the rich text that it has, or that a later import brings', async () => {
    const event = { '@type': 'Event', text: html('<p>Old</p>') };
    const first = await startSite(exportWith(blocks, event));
    expect(await formOf(first, 'Event')).toContain('text');
    expect(await formOf(first, 'Event')).not.toContain('blocks');
    await first.close();
    const site = await startSite(exportWith({ text: html('<p>Late</p>') }), { data: first.data });
    expect(await formOf(site, 'Document')).toContain('text');
  });

  test('follows its profile', async () => {
    const profile = folderOf({
      'types/Folder.xml':
        '<object name="Folder"><property name="global_allow">True</property></object>',
    });
    const site = await startSite(exportWith(blocks), { profiles: [profile] });
    expect(await addable(site)).toEqual([...VOLTO_ADDABLE, 'Folder'].sort());
  });

  test('stays classic if its pages have no blocks, or if the store exists', async () => {
    const classic = await startSite(exportWith({ text: null }));
    await classic.close();
    const site = await startSite(exportWith(blocks), { data: classic.data });
    expect(await addable(site)).toContain('Folder');
    expect(await formOf(site, 'Document')).toContain('text');
  });
});

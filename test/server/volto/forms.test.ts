// What Volto's forms ask of the REST API.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folderOf } from '../../support/files.ts';
import { ADMIN, addItem, addUser, startSite } from '../../support/site.ts';

const profile = folderOf({
  'types.xml': '<object name="portal_types"><object name="talk"/></object>',
  'types/talk.xml': `<object name="talk"><property name="model_source">
    <model xmlns:form="http://namespaces.plone.org/supermodel/form"><schema>
      <field name="room" type="z3c.relationfield.schema.RelationChoice"/>
      <field name="slides" type="z3c.relationfield.schema.RelationList">
        <form:widget type="plone.app.z3cform.widget.RelatedItemsFieldWidget">
          <pattern_options>
            <element key="selectableTypes"><element>File</element></element>
            <element key="maximumSelectionSize">2</element>
          </pattern_options>
          <frontendOptions>{"widget": "slides"}</frontendOptions>
        </form:widget>
      </field>
    </schema></model></property></object>`,
});
const settings = { languages: ['en', 'de'], timeZone: 'Asia/Kolkata' };
const site = await startSite(null, { volto: true, settings, profiles: [profile] });
const member = await addUser(site, 'member');

const addPage = (path, more) => addItem(site, path, { '@type': 'Document', ...more });
const form = async (type, folder = '', who = ADMIN) =>
  (await site.rest(`${folder}/@types/${type}`, who)).properties;
const ok = async (...request) => {
  const { status, body } = await site.send(...request);
  expect(status, JSON.stringify(body)).toBeLessThan(300);
  return body;
};
const blocksOf = (blocks) => ({ blocks, blocks_layout: { items: Object.keys(blocks) } });

function stopClockAt(moment) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(moment) });
  onTestFinished(() => vi.useRealTimers());
}

test("a relation names Volto's object browser, or the widget that its profile gives", async () => {
  const browser = (mode) => ({
    frontendOptions: { widget: 'object_browser', widgetProps: { mode, return: 'single' } },
  });
  expect((await form('Document')).preview_image_link.widgetOptions).toEqual(browser('image'));
  const { room, slides } = await form('talk');
  expect(room.widgetOptions).toEqual(browser('link'));
  expect(slides.widgetOptions).toEqual({
    frontendOptions: { widget: 'slides' },
    pattern_options: { selectableTypes: ['File'], maximumSelectionSize: 2 },
  });
});

test('an alias may come as one string, and an empty size lists them all', async () => {
  await addPage('/en/known');
  await ok('POST', '/en/known/@aliases', { items: '/one' });
  const items = Array.from({ length: 30 }, (_, n) => `/old-${n}`);
  await ok('POST', '/en/known/@aliases', { items });
  const all = await ok('GET', '/en/known/@aliases?q=&b_start=0&b_size=&manual=&datetime=');
  expect(all.items).toHaveLength(31);
  expect((await site.send('POST', '/en/known/@aliases', { items: 'two' })).status).toBe(400);
});

describe("an item's language", () => {
  const languageAt = async (path) => (await ok('GET', path)).language?.token;

  test("is its folder's, unless it is given", async () => {
    await addPage('/de/eltern');
    await ok('PATCH', '/de/eltern', { language: null });
    await addPage('/de/eltern/kind');
    await addPage('/de/foreign', { language: 'en' });
    await addPage('/shared');
    expect(
      await Promise.all(['/de/eltern/kind', '/de/foreign', '/shared'].map(languageAt)),
    ).toEqual(['de', 'en', undefined]);
    expect((await form('Document', '/de/eltern')).language.default).toBe('de');
    expect((await form('Document')).language.default).toBe('en');
  });

  test('follows a move or a copy, and no two translations share one', async () => {
    for (const path of ['/en/pair', '/en/pair/inner', '/de/paar']) await addPage(path);
    await ok('POST', '/en/pair/@translations', { id: '/de/paar' });
    await ok('POST', '/en/@copy', { source: '/de/paar' });
    expect(await languageAt('/en/paar')).toBe('en');
    await ok('POST', '/de/@move', { source: '/en/pair' });
    expect(await languageAt('/de/pair/inner')).toBe('de');
    expect((await ok('GET', '/de/paar/@translations')).items).toEqual([]);
  });

  test('is only suggested on a site with one language', async () => {
    const single = await startSite(null, { settings: { defaultLanguage: 'fi' } });
    await addItem(single, '/folder', { language: 'sv' });
    const { properties } = await single.rest('/@types/Document', ADMIN);
    expect(properties.language.default).toBe('fi');
    expect((await addItem(single, '/folder/inner')).language).toBeFalsy();
  });
});

test("an event starts with the site's present hour, and lasts for one", async () => {
  stopClockAt('2031-03-04T10:10:00Z');
  const dates = { start: '2031-03-04T09:30:00+00:00', end: '2031-03-04T10:30:00+00:00' };
  const { start, end } = await form('Event');
  expect({ start: start.default, end: end.default }).toEqual(dates);
  expect(await addPage('/en/now', { '@type': 'Event' })).toMatchObject(dates);
  const later = await addPage('/en/later', { '@type': 'Event', start: '2032-01-01T08:00:00Z' });
  expect(later.end).toBe('2032-01-01T09:00:00+00:00');
});

test('history keeps the order of what happened within one second', async () => {
  stopClockAt('2031-03-04T10:10:00Z');
  await addPage('/en/quick');
  await ok('PATCH', '/en/quick', { title: 'Two' });
  await ok('POST', '/en/quick/@workflow/publish', {});
  await ok('PATCH', '/en/quick', { title: 'Three' });
  await ok('PATCH', '/en/quick', { title: 'Four' });
  await ok('POST', '/en/quick/@workflow/retract', {});
  const history = await ok('GET', '/en/quick/@history');
  expect(history.map(({ version, action }) => version ?? action)).toEqual([
    'retract',
    3,
    2,
    'publish',
    1,
    0,
    'Create',
  ]);
});

test('a type holds no types, all or some', async () => {
  const panel = '/@controlpanels/dexterity-types/box';
  await ok('POST', '/@controlpanels/dexterity-types', { title: 'Box' });
  await addPage('/en/box', { '@type': 'box' });
  const inside = async (filter_content_types, allowed_content_types) => {
    await ok('PATCH', panel, { filter_content_types, allowed_content_types });
    return (await ok('GET', '/en/box/@types')).filter((one) => one.addable).map(({ id }) => id);
  };
  expect(await inside('some', [{ token: 'Image', title: 'Image' }])).toEqual(['Image']);
  expect(await inside('all')).toContain('Event');
  expect(await inside(true)).toEqual(['Image']);
  expect(await inside('none', ['Image'])).toEqual([]);
  expect((await site.send('PATCH', panel, { filter_content_types: 'few' })).status).toBe(400);
});

test("new items get their type's layout, which shows nothing of a hidden item", async () => {
  const panel = '/@controlpanels/dexterity-types';
  await ok('POST', panel, { title: 'Recipe', 'volto.blocks.editable.layout': true });
  await addPage('/en/before', { '@type': 'recipe' });
  await addPage('/en/draft', { title: 'Secret sauce' });
  const shown = await form('recipe');
  expect(shown.blocks.behavior).toContain('generated');
  const href = [{ '@id': `${site.url}/en/draft`, title: 'Secret sauce' }];
  const layout = blocksOf({ t: { '@type': 'title' }, e: { '@type': 'teaser', href } });
  await ok('PATCH', '/@types/recipe', {
    properties: {
      blocks: { default: layout.blocks },
      blocks_layout: { default: layout.blocks_layout },
      language: { default: 'en' },
    },
  });
  await ok('PATCH', '/en/draft', { id: 'moved' });

  const after = await addPage('/de/after', { '@type': 'recipe' });
  expect(after).toMatchObject({ blocks_layout: layout.blocks_layout, language: { token: 'de' } });
  expect(after.blocks.e.href[0]['@id']).toBe(`${site.url}/en/moved`);
  expect((await ok('GET', '/en/before')).blocks).toEqual({});
  expect(JSON.stringify((await form('recipe')).blocks.default)).toContain('Secret');
  expect(JSON.stringify(await form('recipe', '', member))).not.toMatch(/Secret|moved|draft/);

  for (const blocks of [{ title: 'Other' }, { factory: 'Text' }])
    expect((await site.send('PATCH', '/@types/recipe', { properties: { blocks } })).status).toBe(
      400,
    );
  expect((await site.send('PATCH', '/@types/recipe/effective', { default: 'soon' })).status).toBe(
    400,
  );
  await ok('PATCH', '/@types/recipe/blocks', { default: null });
  expect((await form('recipe')).blocks.default).toEqual({});
});

test('@blocktypes counts blocks, also nested ones, for those who manage the site', async () => {
  const map = { '@type': 'maps' };
  const grid = { '@type': 'gridBlock', ...blocksOf({ a: map, b: { data: blocksOf({ c: map }) } }) };
  await addPage('/en/atlas', blocksOf({ grid }));
  await addPage('/de/karte', blocksOf({ map }));
  expect(await ok('GET', '/@blocktypes')).toMatchObject({ maps: 3, gridBlock: 1 });
  expect(await ok('GET', '/@blocktypes/maps?path=/en')).toEqual([
    { '@id': `${site.url}/en/atlas`, count: 2, title: 'atlas' },
  ]);
  expect((await site.send('GET', '/@blocktypes', undefined, member)).status).toBe(401);
});

// Journeys through the fields of an item's form, and through the forms that make a type.
import { expect, test } from 'vitest';
import { picture } from '../e2e/differential/sites.ts';
import { addItem } from '../support/site.ts';
import { choose, fill, saveSettings, toast } from './support/forms.ts';
import {
  add,
  addPublicPage,
  blocksOf,
  PARAGRAPH,
  save,
  shows,
  TITLE,
  typeInto,
} from './support/steps.ts';
import { onPlone, startVolto, visit } from './support/volto.ts';

const { api, open, asOnPlone } = await startVolto();
const read = async (path) => (await api.send('GET', path)).body;

test('an Editor picks a preview image, which a teaser shows and a later edit keeps', async () => {
  await addItem(api, '/teal.png', { '@type': 'Image', image: await picture(900, 600) });
  await addPublicPage(api, '/harbour');
  await addPublicPage(
    api,
    '/overview',
    blocksOf({ '@type': 'teaser', href: [{ '@id': '/harbour' }], overwrite: false }),
  );
  const editor = await open('editor', '/harbour/edit');
  const field = editor.locator('.field-wrapper-preview_image_link');
  await editor.locator('.sidebar-container .formtabs .item').first().click();
  await field.getByLabel('Open object browser').click();
  await editor.locator('.object-browser .breadcrumbs svg.home-icon').click();
  await editor.getByLabel('Select teal.png').click();
  await editor.locator('.object-browser button.clearSVG').click();
  await field.locator('.selected-values .label').waitFor();
  await save(editor);

  await visit(editor, '/harbour/edit');
  await typeInto(editor, PARAGRAPH, 'Boats.');
  await save(editor);
  expect((await read('/harbour')).preview_image_link).toMatchObject({ title: 'teal.png' });

  const visitor = await open('visitor', '/overview');
  const image = visitor.locator('.block.teaser img');
  await expect
    .poll(() => image.evaluate((img: HTMLImageElement) => img.naturalWidth))
    .toBeGreaterThan(0);
  expect(await image.getAttribute('src')).toContain('/teal.png/@@images/');
});

test('an Editor gives a page an alias, and takes it away', async () => {
  await addPublicPage(api, '/tickets');
  // Plone cannot list an item's aliases for Volto, so there none can be ticked.
  if (onPlone) asOnPlone(/^400 GET \/tickets\/@aliases/);
  const editor = await open('editor', '/tickets/aliases');
  await editor.locator('#alternative-url-input').fill('/prices');
  await editor.locator('#submit-alias').click();
  await toast(editor, 'Alias has been added');
  const visitor = await open('visitor', '/prices');
  expect(new URL(visitor.url()).pathname).toBe('/tickets');
  if (onPlone) return;

  await editor.locator('label', { hasText: '/prices' }).click();
  await editor.locator('#remove-alias').click();
  await editor.locator('label', { hasText: '/prices' }).waitFor({ state: 'detached' });
  expect((await read('/tickets/@aliases')).items).toEqual([]);
});

test('an Editor adds an event that recurs, from the dates that the form suggests', async () => {
  const editor = await open('editor');
  await add(editor, 'event');
  await typeInto(editor, TITLE, 'Choir');
  await editor.locator('.sidebar-container .formtabs .item').first().click();
  await editor.locator('.edit-recurrence').click();
  await choose(editor, 'freq', 'Daily');
  await editor.locator('#recurrenceEndsCount').check({ force: true });
  await editor.locator('#count').fill('4');
  await editor.locator('.recurrence-form button.save').click();
  await save(editor);
  await editor.locator('main aside .list .item').nth(3).waitFor();

  const { start, end, recurrence } = await read('/choir');
  expect(Date.parse(end) - Date.parse(start)).toBe(3_600_000);
  expect(recurrence).toMatch(/FREQ=DAILY.*COUNT=4/);
  const isOnAfter = async (days) => {
    const moment = new Date(Date.parse(start) + days * 86_400_000).toISOString();
    const query = `start.query=${moment}&start.range=min&portal_type=Event`;
    return (await read(`/@search?${query}`)).items_total > 0;
  };
  expect([await isOnAfter(2.5), await isOnAfter(3.5)]).toEqual([true, false]);

  await visit(editor, '/choir/edit');
  await typeInto(editor, TITLE, ' practice');
  await save(editor);
  expect(await read('/choir')).toMatchObject({ start, end, recurrence });
});

test('a Manager makes a type with a layout, and an Editor adds one', async () => {
  const panel = '/controlpanel/dexterity-types';
  const manager = await open('manager', panel);
  await manager.locator('#toolbar-add').click();
  await fill(manager, { title: 'Recipe' });
  await manager.locator('.modal .actions button.primary').click();
  await manager.getByRole('link', { name: 'Recipe' }).click();
  await choose(manager, 'filter_content_types', onPlone ? 'all' : 'All types');
  await saveSettings(manager);

  await visit(manager, `${panel}/recipe/layout`);
  await manager.getByRole('button', { name: 'Enable editable Blocks' }).click();
  await typeInto(manager, PARAGRAPH, 'Ingredients');
  await manager.locator('#toolbar-save').click();
  await expect
    .poll(async () => JSON.stringify((await read('/@types/recipe')).properties.blocks.default))
    .toContain('Ingredients');

  const editor = await open('editor');
  await add(editor, 'recipe');
  await typeInto(editor, TITLE, 'Soup');
  await save(editor);
  await shows(editor, 'Ingredients');
  expect((await read('/soup/@types')).filter((type) => type.addable)).not.toEqual([]);
});

test("a Manager saves a stock type's fields and settings as they are", async () => {
  const before = await read('/@types/News%20Item');
  const manager = await open('manager', '/controlpanel/dexterity-types/News%20Item/schema');
  await manager.locator('.field-wrapper-title').first().waitFor();
  await saveSettings(manager);
  await visit(manager, '/controlpanel/dexterity-types/Link');
  await manager.locator('#field-title').waitFor();
  await saveSettings(manager);
  expect(await read('/@types/News%20Item')).toEqual(before);
});

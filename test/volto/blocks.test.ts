import type { Page } from 'playwright-core';
import { expect, test, vi } from 'vitest';
import { inlineFile } from '../support/files.ts';
import {
  addBlock,
  choose,
  giveNewsLeadImages,
  pick,
  picture,
  showsPicture,
} from './support/blocks.ts';
import {
  addPage,
  addPublicPage,
  blocksOf,
  PARAGRAPH,
  save,
  shows,
  slate,
  typeInto,
} from './support/steps.ts';
import { onPlone, startVolto } from './support/volto.ts';

const { api, open } = await startVolto();
await giveNewsLeadImages(api);
const image = inlineFile((await picture('quay.png')).buffer, 'quay.png', 'image/png');
await addPublicPage(api, '/regatta', {
  '@type': 'News Item',
  title: 'Regatta',
  description: 'Forty boats',
  image,
});
await addPublicPage(api, '/dredging', { '@type': 'News Item', title: 'Dredging' });

async function edit(path: string, more = {}) {
  await addPage(api, path, more);
  return open('editor', `${path}/edit`);
}

/** Selects a paragraph's first word, and presses a button of the toolbar above it. */
async function format(page: Page, word: string, button: string) {
  await page.locator(PARAGRAPH, { hasText: word }).dblclick({ position: { x: 10, y: 10 } });
  // Volto notes the selection by a timer, and shows no sign of having done so.
  await page.waitForTimeout(1000);
  await page.locator(`.slate-inline-toolbar [title="${button}"]`).click({ timeout: 5000 });
}

/** A block that gets the focus moves the cursor a moment later, which may undo a selection. */
const untilDone = (steps: () => Promise<void>) => vi.waitFor(steps, { timeout: 90_000 });

test('text with a heading, a list and a link, and a table of contents', async () => {
  const paragraphs = blocksOf(...['Knots', 'bowline', 'race day'].map(slate));
  const page = await edit('/text', { description: 'All about ropes', ...paragraphs });
  await untilDone(async () => {
    await format(page, 'race', 'Add link');
    await page.locator('.link-form-container input').pressSequentially('/regatta', { delay: 50 });
    await page.keyboard.press('Enter');
    await page.locator('.block.slate a', { hasText: 'race' }).waitFor({ timeout: 5000 });
  });
  await untilDone(() => format(page, 'Knots', 'Title'));
  await untilDone(() => format(page, 'bowline', 'Bulleted list'));
  await addBlock(page, 'description', 'Description');
  await addBlock(page, 'toc', 'Table of Contents');
  await save(page);

  await shows(page, 'All about ropes');
  await shows(page, 'Knots', 'main h2');
  await shows(page, 'Knots', '.table-of-contents');
  await shows(page, 'bowline', 'main ul');

  // The link is stored by UID, so it follows its target.
  await api.send('PATCH', '/regatta', { id: 'race' });
  await page.reload();
  const href = await page
    .locator('main')
    .getByRole('link', { name: 'race', exact: true })
    .getAttribute('href');
  await api.send('PATCH', '/race', { id: 'regatta' });
  expect(href).toBe('/race');
});

test('a table, HTML, a video and a map', async () => {
  const page = await edit('/embeds');
  await addBlock(page, 'slateTable', 'Table');
  await typeInto(page, '.block-editor-slateTable td [contenteditable=true]', 'Moorings');
  const html = await addBlock(page, 'html', 'HTML');
  await html.locator('textarea').fill('<p>Mind the <em>gap</em></p>');
  const video = await addBlock(page, 'video', 'Video');
  await video.locator('input').fill('https://www.youtube.com/watch?v=abcdefghijk');
  await video.locator('input').press('Enter');
  const map = await addBlock(page, 'maps', 'Maps');
  await map.locator('input').fill('<iframe src="https://www.google.com/maps/embed?pb=1"></iframe>');
  await map.locator('input').press('Enter');
  await save(page);

  await shows(page, 'Moorings', 'main table');
  await shows(page, 'gap', 'main em');
  await page.locator('.block.video .embed').waitFor();
  await page.locator('.block.maps iframe[src$="embed?pb=1"]').waitFor();
  // Plone does not find the words of this table.
  if (onPlone) return;
  const found = await api.send('GET', '/@search?SearchableText=Moorings');
  expect(found.body.items.map(({ title }) => title)).toEqual(['embeds']);
});

test('an uploaded image, the lead image, a teaser and a grid', async () => {
  const page = await edit('/pictures', { '@type': 'News Item', image });
  const block = await addBlock(page, 'image', 'Image');
  await block
    .locator('input[type=file]')
    .first()
    .setInputFiles(await picture('crane.png'));
  await showsPicture(page, '.block-editor-image img[src*=crane]');
  await addBlock(page, 'leadimage', 'Lead Image');
  await addBlock(page, 'teaser', 'Teaser');
  await page.locator('#sidebar-properties').getByLabel('Open object browser').first().click();
  await pick(page, 'Regatta');
  const grid = await addBlock(page, 'gridBlock', 'Grid');
  await grid.getByText('2 columns').click();
  await grid.getByLabel('Add block in position 0').click();
  await page.locator('.blocks-chooser input').fill('Text');
  await page.locator('.blocks-chooser button.slate').click();
  await typeInto(page, '.block-editor-gridBlock [contenteditable=true]', 'Port side');
  await save(page);

  await showsPicture(page, '.block.image img[src*="/pictures/crane.png/@@images/"]');
  await showsPicture(page, '.block.image img[src*="/pictures/@@images/"]');
  await showsPicture(page, '.block.teaser img[src*="/regatta/@@images/"]');
  await shows(page, 'Forty boats', '.block.teaser');
  await shows(page, 'Port side', '.block.gridBlock');
});

test('a listing, by default of the page’s items and then of a query', async () => {
  await addPage(api, '/list');
  await addPage(api, '/list/inside', { title: 'Inside' });
  const page = await open('editor', '/list/edit');
  await addBlock(page, 'listing', 'Listing');
  await shows(page, 'Inside', '.block.listing');
  await choose(page, '.query-widget', 'Type');
  await choose(page, '.query-widget .fields:first-child > .field:last-of-type', 'News Item');
  await choose(page, '#select-listingblock-sort-on', 'Sortable Title');
  await choose(page, '#field-variation', 'Summary');
  await save(page);

  const titles = page.locator('.block.listing .listing-item :is(h2, h3)');
  await expect.poll(() => titles.allTextContents()).toContain('Regatta');
  expect(await titles.first().textContent()).toBe('Dredging');
  expect(await titles.allTextContents()).not.toContain('Inside');
  await showsPicture(page, '.block.listing img[src*="/regatta/@@images/"]');
});

test('a search block, which a visitor narrows by a facet and by words', async () => {
  await addPublicPage(api, '/find');
  const editor = await open('editor', '/find/edit');
  await addBlock(editor, 'search', 'Search');
  await editor.getByLabel('Add Facet').click();
  await choose(editor, '[id^=field-field-]', 'Type');
  await choose(editor, '[id^=field-type-]', 'Checkbox');
  await save(editor);

  const page = await open('visitor', '/find');
  const titles = page.locator('.block.search .listing-item :is(h2, h3)');
  await page.locator('.checkbox-facet').getByText('News Item').click();
  await expect
    .poll(async () => (await titles.allTextContents()).sort())
    .toEqual(['Dredging', 'Regatta']);
  await page.locator('.block.search .search-input input').fill('boats');
  await expect.poll(() => titles.allTextContents()).toEqual(['Regatta']);
});

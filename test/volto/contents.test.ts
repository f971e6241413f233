import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { choose, picture, showsPicture } from './support/blocks.ts';
import { add, addPage, blocksOf, save, shows } from './support/steps.ts';
import { startVolto, visit } from './support/volto.ts';

const { api, open } = await startVolto();
const NOTES = {
  name: 'Tide notes.txt',
  mimeType: 'text/plain',
  buffer: Buffer.from('High at six'),
};

async function addFolder(path: string, ids: string[]) {
  await addPage(api, path);
  for (const id of ids) await addPage(api, `${path}/${id}`);
}

const rowOf = (page: Page, path: string) => page.locator(`tr[aria-label="${path}"]`);
const read = async (path: string) => (await api.send('GET', path)).body;
const idsIn = async (path: string) =>
  (await read(path)).items.map((item) => item['@id'].split('/').pop());

/** Ticks the rows, and presses one of the buttons above the table. */
async function act(page: Page, action: string, ...paths: string[]) {
  for (const path of paths) await rowOf(page, path).locator('svg.unchecked').click();
  await page.locator('.top-menu').getByRole('button', { name: action, exact: true }).click();
}

async function confirm(page: Page) {
  await page.locator('.modal .actions .primary').click();
  await page.locator('.modal').waitFor({ state: 'detached' });
}

test('a File and an Image are added by their forms', async () => {
  const page = await open('editor');
  await add(page, 'file');
  await page.locator('#field-title').fill('Notes');
  await page.locator('#field-file').setInputFiles(NOTES);
  await shows(page, NOTES.name);
  await save(page);
  const href = await page.getByRole('link', { name: NOTES.name }).getAttribute('href');
  expect(await (await page.request.get(href)).text()).toBe('High at six');

  await visit(page, '/');
  await add(page, 'image');
  await page.locator('#field-title').fill('Crane');
  await page.locator('#field-image').setInputFiles(await picture('crane.png'));
  await shows(page, 'crane.png');
  await save(page);
  await showsPicture(page, 'main img[src*="@@images"]');
});

test('files are uploaded, dragged into order, sorted and filtered', async () => {
  await addFolder('/shed', ['rope']);
  const page = await open('editor', '/shed/contents');
  await page.locator('.top-menu button.upload').click();
  await page.locator('.modal input[type=file]').setInputFiles([NOTES, await picture('buoy.png')]);
  await page.locator('.upload-row').nth(1).waitFor();
  await confirm(page);
  await rowOf(page, '/shed/buoy.png').waitFor();
  expect(await idsIn('/shed')).toEqual(['rope', 'tide-notes.txt', 'buoy.png']);
  expect((await read('/shed/buoy.png'))['@type']).toBe('Image');

  await rowOf(page, '/shed/rope').locator('.drag.handle').hover();
  await page.mouse.down();
  for (const id of ['tide-notes.txt', 'buoy.png']) {
    const { x, y, height } = await rowOf(page, `/shed/${id}`).boundingBox();
    await page.mouse.move(x + 30, y + height - 5, { steps: 4 });
  }
  await page.mouse.up();
  await expect.poll(() => idsIn('/shed')).toEqual(['tide-notes.txt', 'buoy.png', 'rope']);

  await page.locator('.configuration-svg').first().click();
  await page.locator('.sort_id').hover();
  await page.locator('.sort_id_ascending').click();
  await expect.poll(() => idsIn('/shed')).toEqual(['buoy.png', 'rope', 'tide-notes.txt']);

  await page.locator('.top-menu').getByPlaceholder('Filter…').fill('rop');
  await expect.poll(() => page.locator('tbody tr').count()).toBe(1);
});

test('items are renamed, tagged, given properties and published together', async () => {
  await addFolder('/fleet', ['ketch', 'yawl']);
  const page = await open('manager', '/fleet/contents');
  await act(page, 'Rename', '/fleet/ketch');
  await page.locator('#field-0_title').fill('Sloop');
  await page.locator('#field-0_id').fill('sloop');
  await confirm(page);
  const both = ['/fleet/sloop', '/fleet/yawl'];

  await act(page, 'Tags', ...both);
  await page.locator('#field-tags_to_add input').fill('boats');
  await page.keyboard.press('Enter');
  await confirm(page);
  await act(page, 'Properties', ...both);
  await page.locator('#field-rights').fill('Public domain');
  await page.locator('.modal').getByText('Exclude from navigation').click();
  await confirm(page);
  await act(page, 'State', ...both);
  await choose(page, '#field-state', 'Publish');
  await confirm(page);

  const common = {
    subjects: ['boats'],
    rights: 'Public domain',
    exclude_from_nav: true,
    review_state: 'published',
  };
  await expect
    .poll(() => Promise.all(both.map(read)))
    .toMatchObject([{ ...common, title: 'Sloop' }, common]);
});

test('items are copied, cut and deleted, with a warning of links that would break', async () => {
  await addFolder('/yard', ['mast', 'keel', 'store']);
  const link = {
    type: 'link',
    data: { url: (await read('/yard/keel'))['@id'] },
    children: [{ text: 'keel' }],
  };
  const paragraph = { '@type': 'slate', value: [{ type: 'p', children: [link] }] };
  await addPage(api, '/guide', { title: 'Builder’s guide', ...blocksOf(paragraph) });

  const page = await open('manager', '/yard/contents');
  await act(page, 'Copy', '/yard/mast');
  await act(page, 'Paste');
  await rowOf(page, '/yard/copy_of_mast').waitFor();
  await act(page, 'Cut', '/yard/keel');
  await rowOf(page, '/yard/store').getByRole('link', { name: 'store' }).click();
  await rowOf(page, '/yard/mast').waitFor({ state: 'detached' });
  await act(page, 'Paste');

  await act(page, 'Delete', '/yard/store/keel');
  await shows(page, 'Builder’s guide', '.modal');
  await confirm(page);
  await expect.poll(() => idsIn('/yard/store')).toEqual([]);
  expect(await idsIn('/yard')).toEqual(['mast', 'store', 'copy_of_mast']);

  await visit(page, '/yard/mast/delete');
  await page.getByRole('button', { name: 'Ok' }).click();
  await expect.poll(() => idsIn('/yard')).toEqual(['store', 'copy_of_mast']);
});

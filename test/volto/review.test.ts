import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { addUser } from '../support/site.ts';
import { addPage, blocksOf, PARAGRAPH, save, shows, slate, typeInto } from './support/steps.ts';
import { startVolto, visit } from './support/volto.ts';

const { api, open, asOnPlone } = await startVolto();
const read = async (path: string) => (await api.send('GET', path)).body;

async function transitionsOn(page: Page) {
  await page.locator('#toolbar-more').click();
  await page.locator('.state-select .react-select__control').first().click();
  return page.locator('.react-select__option');
}

test('an Editor submits a page, a Reviewer publishes it and a visitor reads it', async () => {
  await addPage(api, '/notice', blocksOf(slate('The lock is closed.')));
  const offered = await transitionsOn(await open('editor', '/notice'));
  await offered.getByText('Submit for publication').waitFor();
  expect(await offered.allTextContents()).not.toContain('Publish');
  await offered.getByText('Submit for publication').click();
  await expect.poll(async () => (await read('/notice')).review_state).toBe('pending');

  const reviewer = await open('reviewer', '/notice');
  await (await transitionsOn(reviewer)).getByText('Publish', { exact: true }).click();
  await shows(reviewer, 'Workflow updated.', 'body');
  await shows(await open('visitor', '/notice'), 'The lock is closed.');
});

test('a Manager shares a private page with a Member, who may then edit it', async () => {
  await addUser(api, 'mia', ['Member'], { fullname: 'Mia Berg' });
  await addPage(api, '/minutes');
  const manager = await open('manager', '/minutes/sharing');
  await manager.getByPlaceholder('Search for user or group').fill('mia');
  await manager.keyboard.press('Enter');
  await manager.locator('.checkbox:has([value="mia:Editor"])').click();
  await manager.locator('#page-sharing').getByRole('button', { name: 'Save' }).click();
  await shows(manager, 'Permissions updated', 'body');

  // Volto asks the site's root for the tags, and Mia may not edit the root.
  asOnPlone(/^403 GET \/@vocabularies\/.*Keywords/);
  const mia = await open('mia', '/minutes/edit');
  await typeInto(mia, PARAGRAPH, 'All were present.');
  await save(mia);
  await shows(mia, 'All were present.');
});

test('the history shows what an edit changed, and takes it back', async () => {
  await addPage(api, '/tariff', blocksOf(slate('Ten crowns')));
  const page = await open('editor', '/tariff/edit');
  await typeInto(page, PARAGRAPH, ' nightly');
  await page.locator('#field-changeNote').fill('Say for how long');
  await save(page);

  async function useMenu(row: string, entry: string) {
    await visit(page, '/tariff/historyview');
    const menu = page.locator('tbody tr', { hasText: row }).locator('.dropdown');
    await menu.click();
    await menu.getByText(entry).click();
  }
  await useMenu('Say for how long', 'View changes');
  await shows(page, 'nightly', '#page-diff .addition');
  await useMenu('Initial version', 'View this revision');
  await shows(page, /^Ten crowns$/);
  await useMenu('Initial version', 'Revert to this revision');
  await expect.poll(async () => (await read('/tariff')).blocks.b1.plaintext).toBe('Ten crowns');
});

test('a page is locked while it is edited, and a Manager may take the lock', async () => {
  await addPage(api, '/roster');
  const editor = await open('editor', '/roster');
  await editor.locator('#toolbar a.edit').click();
  await expect.poll(async () => (await read('/roster/@lock')).creator).toBe('editor');
  await editor.locator('#toolbar button.cancel').click();
  await expect.poll(async () => (await read('/roster/@lock')).locked).toBe(false);
  await editor.locator('#toolbar a.edit').click();
  await expect.poll(async () => (await read('/roster/@lock')).locked).toBe(true);

  const manager = await open('manager', '/roster');
  await shows(manager, 'This item was locked by editor', 'body');
  await manager.locator('#toolbar button.unlock').click();
  await manager.locator('#toolbar a.edit').click();
  await typeInto(manager, PARAGRAPH, 'Mia has the night watch.');
  await save(manager);
  await shows(manager, 'Mia has the night watch.');
});

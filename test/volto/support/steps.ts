// What an editor does in many journeys, and the content that they start from.
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { addItem } from '../../support/site.ts';

export const slate = (text: string) => ({
  '@type': 'slate',
  plaintext: text,
  value: [{ type: 'p', children: [{ text }] }],
});

/** The fields of a page that has its title and then these blocks. */
export function blocksOf(...more: object[]) {
  const entries = [{ '@type': 'title' }, ...more].map((block, index) => [`b${index}`, block]);
  return {
    blocks: Object.fromEntries(entries),
    blocks_layout: { items: entries.map(([key]) => key) },
  };
}

/** Makes a private page over REST. Its title is its id, and it has an empty paragraph. */
export const addPage = (api, path: string, more = {}) =>
  addItem(api, path, { '@type': 'Document', ...blocksOf(slate('')), ...more });

export async function addPublicPage(api, path: string, more = {}) {
  const page = await addPage(api, path, more);
  expect((await api.send('POST', `${path}/@workflow/publish`, {})).status).toBe(200);
  return page;
}

/** Opens the form for a new item, by its type's title in lower case with hyphens: `news-item`. */
export async function add(page: Page, type: string) {
  await page.locator('#toolbar-add').click();
  await page.locator(`#toolbar-add-${type}`).click();
  await page.locator('#toolbar-save').waitFor();
}

/** Slate learns of a click a moment later, and until then would put the letters elsewhere. */
export async function typeInto(page: Page, selector: string, text: string) {
  await page.locator(selector).last().click();
  await page.waitForTimeout(300);
  await page.keyboard.type(text, { delay: 10 });
}

export const TITLE = '.block.title [contenteditable=true]';
export const PARAGRAPH = '.block.slate [contenteditable=true]';

/** Saves a form, and waits for the item's view. */
export async function save(page: Page) {
  await page.locator('#toolbar-save').click();
  await page.waitForURL((url) => !/\/(add|edit)$/.test(url.pathname));
  await page.locator('#toolbar-more').waitFor();
}

/** Waits until the words are on the page, by default in its main part. */
export const shows = (page: Page, text: string | RegExp, within = 'main') =>
  page.locator(within).getByText(text).filter({ visible: true }).first().waitFor();

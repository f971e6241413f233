import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { expect } from 'vitest';

/** A file for an upload field. */
export const picture = async (name: string) => ({
  name,
  mimeType: 'image/png',
  buffer: await sharp({ create: { width: 900, height: 600, channels: 3, background: 'teal' } })
    .png()
    .toBuffer(),
});

/** Waits until the browser has fetched and decoded a picture. */
export async function showsPicture(page: Page, selector: string) {
  const image = page.locator(selector).first();
  await image.scrollIntoViewIfNeeded();
  await expect.poll(() => image.evaluate((img) => img.naturalWidth)).toBeGreaterThan(0);
}

/** Adds a block at the page's end, or in place of an empty paragraph there, and gives it. */
export async function addBlock(page: Page, type: string, title: string) {
  const last = page.locator('[class^=block-editor-]:not(.contained)').last();
  await last.click({ position: { x: 5, y: 5 } });
  await last.locator('button.block-add-button').click();
  await page.locator('.blocks-chooser input').fill(title);
  await page.locator(`.blocks-chooser button.${type}`).click();
  const block = page.locator(`.block-editor-${type}`).last();
  await block.waitFor();
  return block;
}

/** Picks an entry of one of Volto's drop-down lists. */
export async function choose(page: Page, list: string, option: string) {
  await page.locator(`${list} .react-select__control`).last().click();
  await page.locator('.react-select__option').getByText(option, { exact: true }).click();
}

/** Picks an item at the top of the site in the object browser, once that is open. */
export async function pick(page: Page, title: string) {
  const browser = page.locator('.object-browser');
  await browser.locator('.breadcrumbs .home-icon').click();
  await browser.getByLabel(`Select ${title}`, { exact: true }).click();
  await browser.locator('button.clearSVG').click();
  await browser.waitFor({ state: 'detached' });
}

/** No type of a new Volto site has a lead image. */
export async function giveNewsLeadImages(api) {
  const panel = '/@controlpanels/dexterity-types/News%20Item';
  expect((await api.send('PATCH', panel, { 'plone.leadimage': true })).status).toBeLessThan(300);
}

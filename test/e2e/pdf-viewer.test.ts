import { expect, test } from 'vitest';
import { exportOf, inlineFile } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { launchBrowser } from './support/browser.ts';

const PDF = `%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]>>endobj
trailer<</Root 1 0 R>>`;
const SCRIPT = '<script>localStorage.ran = "yes"</script>';

const labelledPdf = (text) => ({
  '@type': 'File',
  review_state: null,
  file: inlineFile(text, 'a.pdf', 'application/pdf'),
});
const site = await startSite(
  exportOf({
    '/real': labelledPdf(PDF),
    '/html': labelledPdf(`<!doctype html>${SCRIPT}`),
    '/svg': labelledPdf(`<svg xmlns="http://www.w3.org/2000/svg">${SCRIPT}</svg>`),
  }),
);
const browser = await launchBrowser();

/** Opens the file, and waits until Chromium's viewer has read it. */
async function viewerAt(path, state) {
  const page = await browser.newPage();
  await page.goto(site.url + path);
  const viewer = () => page.frames().find((frame) => frame.url().startsWith('chrome-extension:'));
  await expect.poll(() => viewer()?.locator(state).count(), { timeout: 30_000 }).toBe(1);
  return page;
}

test("a PDF opens in the browser's viewer", () => viewerAt('/real', 'viewer-thumbnail'));

test.each(['/html', '/svg'])('%s, labelled as a PDF, runs no script', async (path) => {
  const page = await viewerAt(path, 'viewer-error-dialog');
  await page.goto(`${site.url}/@health`);
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
});

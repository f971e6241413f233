import { expect, test } from 'vitest';
import { addItem } from '../support/site.ts';
import { addPage, addPublicPage, blocksOf, shows, slate } from './support/steps.ts';
import { PASSWORD, startVolto, visit } from './support/volto.ts';

const { url, api, open, asOnPlone } = await startVolto();
await addPublicPage(api, '/harbour', { title: 'Harbour' });
await addPublicPage(api, '/harbour/tides', {
  title: 'Tides',
  subjects: ['water'],
  ...blocksOf(slate('The lighthouse keeper reads the gauge.')),
});
await addPublicPage(api, '/imprint', { title: 'Imprint', exclude_from_nav: true });
await addPage(api, '/plans', { title: 'Plans', ...blocksOf(slate('A second lighthouse.')) });

test('a visitor finds public pages by the menu, the search, a tag and the site map', async () => {
  // The search page asks for all tags, which are for editors only.
  asOnPlone(/^401 GET \/@vocabularies\/.*Keywords/);
  const page = await open('visitor');
  const menu = page.locator('#navigation .menu a.item');
  await expect.poll(() => menu.allTextContents()).toEqual(['Home', 'Harbour']);
  await menu.last().click();
  await page.getByRole('heading', { name: 'Harbour' }).waitFor();

  const hits = page.locator('#content-core .tileHeadline');
  await page.locator('input[name=SearchableText]').fill('lighthouse');
  await page.keyboard.press('Enter');
  await expect.poll(() => hits.allTextContents()).toEqual(['Tides']);
  await hits.getByRole('link').click();
  await shows(page, 'reads the gauge');
  await shows(page, 'Harbour', '.breadcrumbs');
  await page.getByRole('link', { name: 'water' }).click();
  await expect.poll(() => hits.allTextContents()).toEqual(['Tides']);

  await visit(page, '/sitemap');
  await shows(page, 'Tides');
  expect(await page.locator('main').innerText()).not.toContain('Plans');
});

test('a crawler gets robots.txt, and a sitemap of the public pages', async () => {
  expect(await (await fetch(`${url}/robots.txt`)).text()).toMatch(/^User-agent/im);
  const zipped = await fetch(`${url}/sitemap1.xml.gz`);
  const sitemap = await new Response(
    zipped.body.pipeThrough(new DecompressionStream('gzip')),
  ).text();
  expect(sitemap).toContain(`<loc>${url}/harbour/tides</loc>`);
  expect(sitemap).not.toContain('plans');
});

test('an old address and a Link lead on, and an unknown address does not', async () => {
  await addPublicPage(api, '/harbour/fees');
  await api.send('PATCH', '/harbour/fees', { id: 'dues' });
  await addItem(api, '/harbour/go', { '@type': 'Link', remoteUrl: `${url}/harbour/tides` });
  await api.send('POST', '/harbour/go/@workflow/publish', {});

  const page = await open('visitor', '/harbour/fees');
  expect(page.url()).toBe(`${url}/harbour/dues`);
  await page.goto('/harbour/go');
  await shows(page, 'reads the gauge');

  asOnPlone(/^404 GET \/nowhere/);
  expect((await visit(page, '/nowhere')).status()).toBe(404);
  await shows(page, 'This page does not seem to exist');
});

test('logging in opens a private page, and logging out closes it', async () => {
  asOnPlone(/^401 POST \/@login$/, /^401 GET \/plans/);
  const page = await open('visitor', '/plans/login');
  async function logIn(password: string) {
    await page.locator('#login').fill('editor');
    await page.locator('#password').fill(password);
    await page.locator('#login-form-submit').click();
  }
  await logIn('a wrong one');
  await shows(page, 'Login Failed', 'body');
  await logIn(PASSWORD);
  await shows(page, 'A second lighthouse.');

  await page.locator('#toolbar-personal').click();
  await page.locator('#toolbar-logout').click();
  await page.locator('#toolbar-personal').waitFor({ state: 'detached' });
  expect((await visit(page, '/plans')).status()).toBe(401);
});

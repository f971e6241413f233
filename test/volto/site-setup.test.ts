import { expect, test } from 'vitest';
import { picture } from '../e2e/differential/sites.ts';
import { choose, fill, saveSettings } from './support/forms.ts';
import { addPublicPage, shows } from './support/steps.ts';
import { onPlone, startVolto, visit } from './support/volto.ts';

const { api, open, asOnPlone } = await startVolto();
await addPublicPage(api, '/harbour-page');
await addPublicPage(api, '/harbour-news', { '@type': 'News Item' });

const record = async (name) => (await api.send('GET', `/@registry/plone.${name}`)).body;

async function panel(id) {
  const page = await open('manager', `/controlpanel/${id}`);
  await page.locator('#page-controlpanel form').waitFor();
  return page;
}

test('Site Setup lists the panels, and says what serves them', async () => {
  const page = await open('manager', '/controlpanel');
  await shows(page, onPlone ? 'Plone 6' : 'this is Dexgate');
  for (const id of ['site', 'navigation', 'search', 'language', 'imaging', 'dexterity-types'])
    await page.locator(`a[href="/controlpanel/${id}"]`).waitFor();
  expect(await page.locator('a[href="/controlpanel/socialmedia"]').count()).toBe(Number(onPlone));
});

test('site: a title, a logo and the text for robots', async () => {
  const page = await panel('site');
  await fill(page, { site_title: 'Harbour Society', robots_txt: 'Disallow: /tides' });
  const buffer = Buffer.from((await picture(40, 20)).data, 'base64');
  await page
    .locator('.field-wrapper-site_logo input[type=file]')
    .setInputFiles({ name: 'crest.png', mimeType: 'image/png', buffer });
  await page.locator('#field-site_logo-image').waitFor();
  await saveSettings(page);

  const visitor = await open('visitor');
  const logo = visitor.getByRole('img', { name: 'Harbour Society' });
  await expect.poll(() => logo.evaluate((img: HTMLImageElement) => img.naturalWidth)).toBe(40);
  expect(await (await visitor.request.get('/robots.txt')).text()).toBe('Disallow: /tides');
});

test('navigation: a type leaves the menu', async () => {
  const menu = async () => (await open('visitor')).locator('#navigation').innerText();
  expect(await menu()).toMatch(/harbour-news/i);
  const page = await panel('navigation');
  await page
    .locator('#field-displayed_types .react-select__multi-value', { hasText: 'News Item' })
    .locator('.react-select__multi-value__remove')
    .click();
  await saveSettings(page);
  expect(await menu()).toMatch(/harbour-page/i);
  expect(await menu()).not.toMatch(/harbour-news/i);
});

test('search: a type leaves the results', async () => {
  const page = await panel('search');
  await choose(page, 'types_not_searched', 'News Item');
  expect(await page.locator('.react-select__multi-value').allInnerTexts()).not.toContain('');
  await choose(page, 'sort_on', 'alphabetically');
  await saveSettings(page);
  expect(await record('sort_on')).toBe('sortable_title');
  asOnPlone(/^401 GET .*\.Keywords/);
  const visitor = await open('visitor', '/search?SearchableText=harbour');
  await shows(visitor, 'harbour-page', '#content-core');
  expect(await visitor.locator('#content-core').innerText()).not.toContain('harbour-news');
});

test('date and time: a zone', async () => {
  const page = await panel('date-and-time');
  await choose(page, 'portal_timezone', 'Europe/Lisbon');
  await saveSettings(page);
  expect(await record('portal_timezone')).toBe('Europe/Lisbon');
});

test('image handling: a new scale', async () => {
  const page = await panel('imaging');
  await choose(page, 'allowed_sizes', 'card 30:30');
  await saveSettings(page);
  const image = await picture(90, 60);
  const { body } = await api.send('POST', '/', { '@type': 'Image', title: 'Boat', image });
  expect(body.image.scales.card).toMatchObject({ width: 30, height: 20 });
});

test('security: visitors may register', async () => {
  const page = await panel('security');
  await page.locator('label[for=field-enable_self_reg]').click();
  await saveSettings(page);
  const { body } = await api.send('GET', '/@actions', undefined, {});
  expect(body.user.map(({ id }) => id)).toContain('join');
});

test('users and groups: with many users, they are listed after a search', async () => {
  const page = await panel('usergroup');
  await page.locator('label[for=field-many_users]').click();
  await saveSettings(page);
  await visit(page, '/controlpanel/users');
  await page.locator('#user-search-input').fill('reviewer');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.locator('td.fullname').allInnerTexts())
    .toEqual([expect.stringContaining('reviewer')]);
});

test('language: a second one', async () => {
  const page = await panel('language');
  await choose(page, 'available_languages', onPlone ? 'Deutsch' : 'German');
  await saveSettings(page);
  expect(await record('available_languages')).toEqual(['en', 'de']);
  // Plone makes the folders only once plone.app.multilingual is installed.
  if (onPlone) await api.send('POST', '/@addons/plone.app.multilingual/install', {});
  expect(await (await open('visitor', '/de')).title()).toContain('Deutsch');
});

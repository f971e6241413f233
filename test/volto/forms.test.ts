import { expect, test } from 'vitest';
import {
  addBlock,
  choose,
  giveNewsLeadImages,
  pick,
  picture,
  showsPicture,
} from './support/blocks.ts';
import {
  add,
  addPage,
  blocksOf,
  PARAGRAPH,
  save,
  shows,
  slate,
  TITLE,
  typeInto,
} from './support/steps.ts';
import { startVolto, visit } from './support/volto.ts';

const { api, open } = await startVolto();
await giveNewsLeadImages(api);
const read = async (path: string) => (await api.send('GET', path)).body;

test('a News Item gets a picture, tags and a related item, which then lists it', async () => {
  await addPage(api, '/pier', { title: 'Pier', subjects: ['Bauten für Häfen'] });
  const page = await open('editor');
  await add(page, 'news-item');
  await typeInto(page, TITLE, 'Über die Brücke');
  await page.locator('#field-image').setInputFiles(await picture('bridge.png'));
  await choose(page, '#field-subjects', 'Bauten für Häfen');
  await page.locator('.field-wrapper-relatedItems').getByLabel('Open object browser').click();
  await pick(page, 'Pier');
  await save(page);

  await shows(page, 'Bauten für Häfen', 'body');
  expect(await read('/uber-die-brucke')).toMatchObject({
    subjects: ['Bauten für Häfen'],
    relatedItems: [{ title: 'Pier' }],
    image: { filename: 'bridge.png', width: 900 },
  });

  // Saving it again sends back what was read, the picture's details included.
  await page.locator('#toolbar a.edit').click();
  await addBlock(page, 'leadimage', 'Lead Image');
  await save(page);
  await showsPicture(page, '.block.image img[src*="/uber-die-brucke/@@images/"]');

  await visit(page, '/pier/links-to-item');
  await shows(page, 'Über die Brücke', 'main table');
});

test('a Link is added by its form', async () => {
  const page = await open('editor');
  await add(page, 'link');
  await page.locator('#field-title').fill('Weather');
  await page.locator('#field-remoteUrl').fill('https://weather.example.org/');
  await save(page);
  await shows(page, 'weather.example.org');
  expect((await read('/weather')).remoteUrl).toBe('https://weather.example.org/');
});

test('a new short name moves the page, and leaves no lock', async () => {
  await addPage(api, '/south');
  const page = await open('manager', '/south/edit');
  await page.locator('#field-id').fill('east');
  await save(page);
  await page.waitForURL('**/east');
  expect(await read('/east')).toMatchObject({ title: 'south', lock: { locked: false } });
});

test('a Manager edits the front page', async () => {
  // The root of a Plone without example content has no blocks, and then shows none.
  await api.send('PATCH', '/', blocksOf(slate('Our site.')));
  const page = await open('manager', '/edit');
  await addBlock(page, 'slate', 'Text');
  await typeInto(page, PARAGRAPH, 'Welcome aboard.');
  await save(page);
  await shows(await open('visitor'), 'Welcome aboard.');
});

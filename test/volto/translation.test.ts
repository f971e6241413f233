import { expect, test } from 'vitest';
import { toast } from './support/forms.ts';
import { add, addPage, PARAGRAPH, save, shows, TITLE, typeInto } from './support/steps.ts';
import { startVolto } from './support/volto.ts';

const { api, open } = await startVolto({ languages: ['en', 'de'] });
const read = async (path) => (await api.send('GET', path)).body;

test('an Editor writes a page and translates it, and a visitor changes language', async () => {
  const editor = await open('editor', '/en');
  await add(editor, 'document');
  await typeInto(editor, TITLE, 'Garden');
  await typeInto(editor, PARAGRAPH, 'Roses.');
  await save(editor);

  await editor.locator('#toolbar-add').click();
  await editor.getByRole('link', { name: 'Translate to deutsch' }).click();
  await editor.waitForURL('**/de/add?type=Document');
  await editor.locator(`.new-translation ${TITLE}`).waitFor();
  await typeInto(editor, `.new-translation ${TITLE}`, 'Garten');
  await save(editor);
  await shows(editor, 'Roses.');
  expect((await read('/de/garten')).language.token).toBe('de');

  for (const path of ['/en/garden', '/de/garten'])
    await api.send('POST', `${path}/@workflow/publish`, {});
  const visitor = await open('visitor', '/en/garden');
  await visitor.locator('.language-selector').getByText('Deutsch').click();
  await visitor.waitForURL('**/de/garten');
  await shows(visitor, 'Garten');
});

test('an Editor links two pages as translations, and parts them', async () => {
  await addPage(api, '/en/house');
  await addPage(api, '/de/haus');
  const linked = async () =>
    (await read('/en/house/@translations')).items.map((one) => one.language);
  const editor = await open('editor', '/en/house/manage-translations');
  await editor.getByLabel('Link translation for deutsch').click();
  await editor.locator('.object-browser .breadcrumbs svg.home-icon').click();
  await editor.getByLabel('Browse Deutsch').click();
  await editor.getByLabel('Select haus').click();
  await editor.locator('.object-browser button.clearSVG').click();
  await toast(editor, 'Translation linked');
  expect(await linked()).toEqual(['de']);

  await editor.getByLabel('Unlink translation for deutsch').click();
  await toast(editor, 'Translation linking removed');
  expect(await linked()).toEqual([]);
});

import { expect, test } from 'vitest';
import {
  addPublicPage,
  blocksOf,
  PARAGRAPH,
  save,
  shows,
  slate,
  typeInto,
} from './support/steps.ts';
import { onPlone, startVolto, visit } from './support/volto.ts';

const { api, open, asOnPlone } = await startVolto();
if (onPlone) await api.send('POST', '/@addons/plone.app.iterate/install');

/** Volto asks for it once more as it leaves. */
const COPY_IS_GONE = /^404 GET \/working_copy_of_/;

async function choose(page, entry: string, url: RegExp) {
  await page.locator('#toolbar-more').click();
  await page.getByRole('button', { name: entry }).click();
  await page.waitForURL(url);
}

async function editCopyOf(path: string, words: string) {
  const editor = await open('editor', path);
  await choose(editor, 'Create working copy', /working_copy_of_/);
  await shows(editor, 'This is a working copy of', 'body');
  await editor.locator('#toolbar a.edit').click();
  await typeInto(editor, PARAGRAPH, words);
  await save(editor);
  await shows(editor, words.trim());
  return editor;
}

test('an Editor changes a published page in private, and then applies the change', async () => {
  await addPublicPage(api, '/prices', blocksOf(slate('Five euros.')));
  const editor = await editCopyOf('/prices', ' Children are free.');
  const visitor = await open('visitor', '/prices');
  await shows(visitor, 'Five euros.');
  expect(await visitor.locator('main').innerText()).not.toContain('Children');
  asOnPlone(/^401 GET \/working_copy_of_prices/);
  await visit(visitor, '/working_copy_of_prices');
  await shows(visitor, 'Unauthorized');

  asOnPlone(COPY_IS_GONE);
  await choose(editor, 'Apply working copy', /\/prices$/);
  await visit(visitor, '/prices');
  await shows(visitor, 'Children are free.');
});

test('an Editor drops a working copy', async () => {
  await addPublicPage(api, '/pets', blocksOf(slate('No dogs.')));
  const editor = await editCopyOf('/pets', ' No cats.');
  asOnPlone(COPY_IS_GONE);
  await choose(editor, 'Remove working copy', /\/pets$/);
  expect((await api.send('GET', '/working_copy_of_pets')).status).toBe(404);
  expect(JSON.stringify((await api.send('GET', '/pets')).body.blocks)).not.toContain('cats');
});

test('a Manager changes the front page through a working copy', async () => {
  const manager = await open('manager', '/');
  await choose(manager, 'Create working copy', /working_copy_of_/);
  await api.send('PATCH', new URL(manager.url()).pathname, blocksOf(slate('A new front page.')));
  asOnPlone(COPY_IS_GONE);
  await choose(manager, 'Apply working copy', /:\d+\/?$/);
  await shows(await open('visitor', '/'), 'A new front page.');
});

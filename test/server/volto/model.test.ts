import { expect, test } from 'vitest';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const addable = async (site, path = '') =>
  (await site.rest(`${path}/@types`, ADMIN))
    .filter((type) => type.addable)
    .map(({ id }) => id)
    .sort();

const formOf = async (site, type) =>
  Object.keys((await site.rest(`/@types/${type}`, ADMIN)).properties);

test('an empty store becomes a Volto site with a front page, and stays one', async () => {
  const site = await startSite(null, { volto: true });
  const { blocks, blocks_layout } = await site.rest('/');
  expect(blocks_layout.items.map((id) => blocks[id]['@type'])).toContain('title');
  await addItem(site, '/page', { '@type': 'Document' });
  expect(await addable(site, '/page')).toEqual([
    'Document',
    'Event',
    'File',
    'Image',
    'Link',
    'News Item',
  ]);
  expect(await formOf(site, 'Event')).toEqual(expect.arrayContaining(['blocks', 'nav_title']));
  expect(await formOf(site, 'Event')).not.toContain('text');
  await site.close();

  const again = await startSite(null, { volto: true, data: site.data });
  expect((await again.rest('/')).blocks).toEqual(blocks);
  expect(again.warnings).toEqual([]);
});

test('a store that exists keeps its model, and says so', async () => {
  const classic = await startSite();
  await classic.close();
  const site = await startSite(null, { volto: true, data: classic.data });
  expect(await formOf(site, 'Document')).not.toContain('blocks');
  expect(site.warnings).toEqual([expect.stringContaining('keeps its content types')]);
});

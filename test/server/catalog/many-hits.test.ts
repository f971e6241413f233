import { expect, test } from 'vitest';
import { folderOf } from '../../support/files.ts';
import { pathsOf, startSite } from '../../support/site.ts';

test('among over a thousand hits, the best come first', async () => {
  const titles = { 700: 'tide tide tide', 300: 'tide' };
  const pages = Array.from({ length: 1100 }, (_, at) => ({
    '@id': `/p${at}`,
    '@type': 'Document',
    review_state: 'published',
    title: titles[at] ?? 'Other',
    description: 'tide',
  }));
  const site = await startSite(folderOf({ 'items.json': pages }));
  const { search } = await site.query(
    '{ search(text: "tide", first: 2) { totalCount nodes { path } } }',
  );
  expect([search.totalCount, ...pathsOf(search)]).toEqual([1100, '/p700', '/p300']);
});

import { expect, test } from 'vitest';
import { PAGE_QUERY, readFromCaches } from '../support/graphql-clients.ts';
import { startSite } from '../support/site.ts';
import { markedSite } from './marked-site.ts';

const { folder, marks } = markedSite();
const site = await startSite(folder);
const { search } = await site.query(
  '{ search(first: 100) { nodes { path _body { html markdown text } } } }',
);

test.each(['html', 'markdown', 'text'])('the word in each block reaches _body.%s', (form) => {
  const bodies = new Map(search.nodes.map(({ path, _body }) => [path, _body[form]]));
  expect(marks.length).toBeGreaterThan(400);
  expect(marks.filter(({ path, word }) => !bodies.get(path)?.includes(word))).toEqual([]);
});

test("Apollo's and urql's caches give each page its own blocks", async () => {
  const paths = search.nodes.map(({ path }) => path);
  const served = [];
  for (const path of paths) served.push(await site.query(PAGE_QUERY, { path }));
  expect(await readFromCaches(site, paths)).toEqual({ apollo: served, urql: served });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildGatsbyExample } from '../e2e/support/gatsby.ts';
import { openGraphiql } from '../e2e/support/graphiql.ts';
import { startSite } from '../support/site.ts';
import { CORPUS } from './corpus.ts';

const site = await startSite(join(CORPUS, 'sites/volto-demo'));

test('GraphiQL queries it with no network', async () => {
  const { run, result, problems } = await openGraphiql(site.url);
  await run();
  await expect.poll(result).toContain('Welcome to Plone 6');
  expect(problems).toEqual([]);
});

test('the Gatsby example builds a page for each item, the same twice in a row', async () => {
  const pagesOf = (built) =>
    Object.fromEntries(
      readdirSync(built, { recursive: true })
        .filter((file) => file.endsWith('index.html'))
        .map((file) => [
          `/${file}`,
          /<main.*<\/main>/s.exec(readFileSync(join(built, file), 'utf8'))?.[0],
        ]),
    );
  const first = pagesOf(await buildGatsbyExample(site.url, { clean: true }));
  const { search } = await site.query('{ search(first: 100) { nodes { path } } }');
  for (const { path } of search.nodes)
    expect(first[join(path, 'index.html')], path).toContain('<h1');
  expect(pagesOf(await buildGatsbyExample(site.url))).toEqual(first);
});

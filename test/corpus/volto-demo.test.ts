import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildGatsbyExample } from '../e2e/support/gatsby.ts';
import { openGraphiql } from '../e2e/support/graphiql.ts';
import { startSite } from '../support/site.ts';
import { checkExample, SITE_URL } from './example-checks.ts';
import { markedSite } from './marked-site.ts';

const { folder, marks } = markedSite();
const site = await startSite(folder);

test('GraphiQL queries it with no network', async () => {
  const { run, result, problems } = await openGraphiql(site.url);
  await run();
  await expect.poll(result).toContain('Welcome to Plone 6');
  expect(problems).toEqual([]);
});

describe('the Gatsby example', () => {
  const build = (clean) => buildGatsbyExample(site.url, { clean, siteUrl: SITE_URL });
  let built: string;
  checkExample(async () => {
    built = await build(true);
    return built;
  }, marks);

  const pages = () =>
    Object.fromEntries(
      readdirSync(built, { recursive: true })
        .filter((file) => file.endsWith('index.html'))
        .map((file) => [
          `/${file}`,
          /<main.*<\/main>/s.exec(readFileSync(join(built, file), 'utf8'))?.[0],
        ]),
    );

  test("the home page has its own slider, and none of the theme's settings", () => {
    expect(pages()['/index.html']).toContain('aria-label="Next slide"');
    expect(pages()['/index.html']).not.toContain('class="details"');
  });

  test('each item has a page, the same in a second build', async () => {
    const first = pages();
    const { search } = await site.query('{ search(first: 100) { nodes { path } } }');
    for (const { path } of search.nodes)
      expect(first[join(path, 'index.html')], path).toContain('<h1');
    await build(false);
    expect(pages()).toEqual(first);
  });
});

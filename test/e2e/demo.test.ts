import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startDemo } from '../support/site.ts';
import { buildGatsbyExample } from './support/gatsby.ts';
import { openGraphiql } from './support/graphiql.ts';

const site = await startDemo();

test('GraphiQL opens with examples and runs them, with no network', async () => {
  const { run, result, problems } = await openGraphiql(site.url);
  await run();
  await expect.poll(result).toContain('"title": "Harbour Conf"');
  expect(problems).toEqual([]);
});

test('the example frontend prints the programme', async () => {
  const env = { ...process.env, DEXGATE_URL: `${site.url}/graphql` };
  const { stdout } = await promisify(execFile)(
    'npx',
    ['tsx', 'examples/frontend/programme.ts', 'operations'],
    { env },
  );
  expect(stdout).toBe('2031-05-13 14:00  Backups you can restore (Mei Tanaka, 40 min)\n');
});

test('the example frontend tells the blocks of a page apart', async () => {
  const env = { ...process.env, DEXGATE_URL: `${site.url}/graphql` };
  const { stdout } = await promisify(execFile)('npx', ['tsx', 'examples/frontend/outline.ts'], {
    env,
  });
  expect(stdout).toMatch(
    /^TitleBlock: Harbour Conf.*^Picture "A lighthouse at sunrise".*^Listing of \d+ items/ms,
  );
});

test('the Gatsby example builds from it, without the private page', async () => {
  // The queries in the Gatsby manual run as pages of this build, which fails if one is wrong.
  const queries = [...readFileSync('docs/gatsby.md', 'utf8').matchAll(/^```graphql\n(.*?)^```/gms)];
  const folder = 'examples/gatsby/src/pages/manual';
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [index, [, query]] of queries.entries()) {
    const page = `import { graphql } from 'gatsby';\nexport default function Page() { return null; }\nexport const query = graphql\`${query}\`;`;
    writeFileSync(join(folder, `query-${index}.jsx`), page);
  }
  const built = await buildGatsbyExample(site.url, { clean: true });
  expect(readFileSync(join(built, 'page-data/manual/query-0/page-data.json'), 'utf8')).toContain(
    'Tickets are on sale',
  );
  expect(readFileSync(join(built, 'presenters/jose-nunez/index.html'), 'utf8')).toContain(
    'José Núñez',
  );
  expect(readFileSync(join(built, 'index.html'), 'utf8')).not.toContain('Planning');
  expect(existsSync(join(built, 'planning'))).toBe(false);
});

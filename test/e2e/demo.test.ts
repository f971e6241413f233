import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startDemo } from '../support/site.ts';
import { buildGatsbyExample } from './support/gatsby.ts';
import { openGraphiql } from './support/graphiql.ts';

const site = await startDemo();

test('GraphiQL opens with examples and runs them, with no network', async () => {
  const { run, result, problems } = await openGraphiql(site.url);
  await run();
  await expect.poll(result, { timeout: 20_000 }).toContain('"title": "Harbour Conf"');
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

test('the Gatsby example builds from it, without the private page', async () => {
  const built = await buildGatsbyExample(site.url, { clean: true });
  expect(readFileSync(join(built, 'presenters/jose-nunez/index.html'), 'utf8')).toContain(
    'José Núñez',
  );
  expect(readFileSync(join(built, 'index.html'), 'utf8')).not.toContain('Planning');
  expect(existsSync(join(built, 'planning'))).toBe(false);
});

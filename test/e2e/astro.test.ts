import { expect, test } from 'vitest';
import { startDemo } from '../support/site.ts';
import { expectLiveUpdates } from './support/dev-server.ts';
import { SITE_ZONE } from './support/events.ts';
import { cleanExample, editDemo, expectDemo, expectEdits } from './support/example-site.ts';

const site = await startDemo({ settings: { timeZone: SITE_ZONE } });

test('the Astro example builds, and then follows an edit, a retraction and a deletion', async () => {
  const example = await cleanExample('astro', 'dist', ['.astro', 'node_modules/.astro', 'public']);
  await example.build(site.url);
  expectDemo(example, site);

  await editDemo(site);
  expect(await example.build(site.url)).toContain('2 removed');
  expectEdits(example);
});

test('`astro dev` follows the site', async () => {
  await cleanExample('astro', 'dist', ['.astro']);
  await expectLiveUpdates('astro', ['node_modules/astro/astro.js', 'dev', '--host=127.0.0.1']);
});

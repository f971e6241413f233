import { expect, test } from 'vitest';
import { startDemo } from '../support/site.ts';
import { expectLiveUpdates } from './support/dev-server.ts';
import { SITE_ZONE } from './support/events.ts';
import { cleanExample, editDemo, expectDemo, expectEdits } from './support/example-site.ts';

const site = await startDemo({ settings: { timeZone: SITE_ZONE } });

test('the Eleventy example builds, and then follows an edit, a retraction and a deletion', async () => {
  const example = await cleanExample('eleventy', '_site', ['.cache']);
  await example.build(site.url);
  expectDemo(example, site);

  await editDemo(site);
  await example.build(site.url);
  expectEdits(example);

  await expect(example.build(`${site.url}/nowhere`)).rejects.toThrow(`${site.url}/nowhere`);
  expectEdits(example);
});

test('`eleventy --serve` follows the site', async () => {
  await cleanExample('eleventy', '_site', []);
  await expectLiveUpdates('eleventy', ['node_modules/@11ty/eleventy/cmd.cjs', '--serve']);
});

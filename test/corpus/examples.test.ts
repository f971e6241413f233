import { describe } from 'vitest';
import { cleanExample } from '../e2e/support/example-site.ts';
import { startSite } from '../support/site.ts';
import { checkExample, SITE_URL } from './example-checks.ts';
import { markedSite } from './marked-site.ts';

const { folder, marks } = markedSite();
const site = await startSite(folder);

describe.each([
  ['astro', 'dist', ['.astro', 'node_modules/.astro', 'public']],
  ['eleventy', '_site', ['.cache']],
])('the %s example', (name, output, leftovers) => {
  checkExample(async () => {
    const example = await cleanExample(name, output, leftovers);
    await example.build(site.url, { SITE_URL });
    return example.built;
  }, marks);
});

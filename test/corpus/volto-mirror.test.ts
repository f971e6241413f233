import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compareMirror } from '../e2e/support/mirror-differences.ts';
import { PLONE_ADMIN, startPlone } from '../e2e/support/plone.ts';
import { cleanUps, tempFolder } from '../support/files.ts';
import { basic, startSite } from '../support/site.ts';
import { CORPUS } from './corpus.ts';

test('a visitor gets from a mirror of the Volto demo what Plone gives', {
  timeout: 900_000,
}, async () => {
  const plone = await startPlone();
  cleanUps.push(() => plone.stop());
  const url = await plone.createSite('volto');
  const zip = join(tempFolder(), 'site.zip');
  execFileSync('python3', ['-m', 'zipfile', '-c', zip, '.'], {
    cwd: join(CORPUS, 'sites/volto-demo'),
  });
  const body = new FormData();
  body.append('file', new Blob([readFileSync(zip)], { type: 'application/zip' }), 'site.zip');
  const headers = {
    ...basic(PLONE_ADMIN.username, PLONE_ADMIN.password),
    Accept: 'application/json',
  };
  expect((await fetch(`${url}/@import`, { method: 'POST', headers, body })).status).toBe(200);

  const mirror = await startSite(undefined, { mirror: { url } });
  const searches = [
    'SearchableText=accordion',
    'use_site_search_settings=1',
    'Subject=main+folder&sort_on=getId',
  ];
  expect(await compareMirror(url, mirror.url, { searches })).toEqual({
    unlisted: [],
    counts: { items: 54, menus: 3, listings: 21, searches: 3, pictures: expect.any(Number) },
  });
  expect(mirror.warnings).toEqual([]);
});

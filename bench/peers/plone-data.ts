// Loads the seeded site into a Plone once, and keeps its database.
import { execFile } from 'node:child_process';
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { FormData, request } from 'undici';
import { asAdmin, launch, PLONE_ADMIN } from '../../test/e2e/support/plone.ts';
import { cached, siteKey } from '../cache.ts';
import { siteItems } from '../site.ts';
import { writeExport } from '../write-export.ts';

export const SITE_ID = 'site';

export interface PloneData {
  /** The site has no blobs, so this one file is all of it. */
  dataFile: string;
  importSeconds: number;
}

export async function ploneData(count: number): Promise<PloneData> {
  const folder = await cached(`plone-${siteKey(count)}`, async (target) => {
    const zope = await launch();
    try {
      const site = await createSite(zope.url);
      const seconds = await timedImport(site, await zippedExport(zope.home, count));
      await writeFile(join(target, 'import-seconds'), String(seconds));
      await copyFile(join(zope.home, 'var/Data.fs'), join(target, 'Data.fs'));
    } finally {
      await zope.stop();
    }
  });
  return {
    dataFile: join(folder, 'Data.fs'),
    importSeconds: Number(await readFile(join(folder, 'import-seconds'), 'utf8')),
  };
}

async function createSite(origin: string): Promise<string> {
  const site = `${origin}/${SITE_ID}`;
  await asAdmin('POST', `${origin}/@sites/classic`, {
    site_id: SITE_ID,
    title: 'Benchmark',
    default_language: 'en',
    portal_timezone: 'UTC',
    setup_content: false,
  });
  await asAdmin('POST', `${site}/@addons/plone.restapi/install`);
  await asAdmin('PATCH', `${site}/@controlpanels/dexterity-types/Folder`, {
    'plone.richtext': true,
  });
  return site;
}

async function zippedExport(scratch: string, count: number): Promise<Blob> {
  const [cwd, zip] = [join(scratch, 'export'), join(scratch, 'export.zip')];
  writeExport(cwd, siteItems(count));
  // Plone needs Python anyway, and `zip` may be missing.
  await promisify(execFile)('python3', ['-m', 'zipfile', '-c', zip, '.'], { cwd });
  return new Blob([await readFile(zip)], { type: 'application/zip' });
}

async function timedImport(site: string, zip: Blob): Promise<number> {
  const form = new FormData();
  form.set('file', zip, 'export.zip');
  const started = performance.now();
  const { statusCode, body } = await request(`${site}/@import`, {
    method: 'POST',
    headers: {
      accept: 'application/json',
      authorization: `Basic ${btoa(`${PLONE_ADMIN.username}:${PLONE_ADMIN.password}`)}`,
    },
    body: form,
    // The answer takes longer than the five minutes that `fetch` waits.
    headersTimeout: 0,
  });
  const text = await body.text();
  if (statusCode !== 200) throw new Error(`Plone's import answered ${statusCode}: ${text}`);
  return (performance.now() - started) / 1000;
}

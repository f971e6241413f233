// The same requests to a real Plone and to Dexgate. docs/rest.md lists what may differ.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { STOCK_SCALES } from '../../schema/scales.ts';
import { exportSite } from '../../server/index.ts';
import { tempFolder } from '../support/files.ts';
import { basic } from '../support/site.ts';
import { comparer, tally } from './differential/compare.ts';
import { DIFFERENCES } from './differential/differences.ts';
import { addEvents, compareEvents, eventZones } from './differential/events.ts';
import { ask, pairOf, VIEWERS } from './differential/pair.ts';
import { criteriaBody, searchParams, WORKING_OPERATIONS } from './differential/random-queries.ts';
import { classicReads, transport, voltoReads } from './differential/reads.ts';
import { siteSetup } from './differential/site-setup.ts';
import {
  classicSite,
  FOLDERS,
  multilingualSite,
  operation,
  voltoSite,
} from './differential/sites.ts';
import * as volto from './differential/volto.ts';
import * as writes from './differential/writes.ts';
import { PLONE_ADMIN, startPlone, VOLTO_PROFILE } from './support/plone.ts';

const seed = Number(process.env.DEXGATE_TEST_SEED ?? 7);

let plone = null;
beforeAll(async () => {
  plone = await startPlone();
});
afterAll(() => plone?.stop());

function siteOf(distribution, build, config) {
  const pair = {};
  beforeAll(async () => {
    Object.assign(pair, await pairOf(plone, distribution, build, config));
  });
  return pair;
}

function compare(pair, scenarios) {
  test.each(Object.entries(scenarios))('%s', async (_, scenario) => {
    const unlisted = [];
    const on = (sides) => comparer(sides, unlisted);
    await scenario(Object.assign(on(pair), { on }), pair);
    expect(unlisted).toEqual([]);
  });
}

/** Gives how many were found. */
async function sameItems(pair, isSorted, ...request) {
  const [theirs, ours] = await Promise.all(
    [pair.plone, pair.ours].map(async (url) => {
      const { status, body } = await ask(url, ...request);
      expect(status, JSON.stringify(body)).toBe(200);
      const paths = body.items.map((item) => item['@id'].slice(url.length));
      return isSorted ? paths : paths.sort();
    }),
  );
  expect(ours).toEqual(theirs);
  return ours.length;
}

const CARRIED =
  /^(@type|UID|title|description|review_state|subjects|creators|effective|expires|start|end|location|text|remoteUrl|query|blocks_layout)$/;

function testExport(pair, distribution) {
  test('a new Plone imports our export, with the same items', async () => {
    const [folder, zip] = [tempFolder(), join(tempFolder(), 'export.zip')];
    await exportSite(folder, { data: pair.data });
    execFileSync('python3', ['-m', 'zipfile', '-c', zip, '.'], { cwd: folder });
    const [url, form] = [await plone.createSite(distribution), new FormData()];
    form.set('file', new Blob([readFileSync(zip)], { type: 'application/zip' }), 'export.zip');
    const admin = basic(PLONE_ADMIN.username, PLONE_ADMIN.password);
    const headers = { ...admin, accept: 'application/json' };
    const imported = await fetch(`${url}/@import`, { method: 'POST', headers, body: form });
    expect(imported.status, await imported.text()).toBe(200);

    const [theirs, ours] = await Promise.all(
      [url, pair.ours].map(async (site) => {
        const { body } = await ask(
          site,
          'manager',
          'GET /@search?fullobjects=1&include_items=1&b_size=500',
          undefined,
          site === url ? admin : {},
        );
        const local = JSON.stringify(body.items)
          .replaceAll(site, '')
          .replace(/<img .*?>/g, '')
          // Plone's importer drops the seconds.
          .replace(/:\d\d\+00:00/g, '');
        const items = JSON.parse(local).filter((item) => item['@id'] !== '');
        return Object.fromEntries(
          items.map((item) => [
            item['@id'],
            {
              ...Object.fromEntries(
                Object.entries(item).filter(([key, value]) => CARRIED.test(key) && value !== null),
              ),
              children: item.is_folderish && item.items.map((child) => child['@id']),
              related: item.relatedItems?.map((other) => other['@id']),
              bytes: (item.file ?? item.image)?.size,
              blocks: Object.values(item.blocks ?? {})
                .map((block) => block.url ?? block.plaintext)
                .sort(),
            },
          ]),
        );
      }),
    );
    expect(Object.keys(ours).length).toBeGreaterThan(3);
    expect(theirs).toEqual(ours);
  });
}

describe('a classic site', () => {
  const pair = siteOf('classic', classicSite);
  const viewer = fc.constantFrom(...VIEWERS);

  test('random @search queries find the same items', async () => {
    let found = 0;
    const params = searchParams(new URL(pair.plone).pathname);
    const property = fc.asyncProperty(viewer, params, async (who, query) => {
      if (await sameItems(pair, query.has('sort_on'), who, `GET /@search?${query}`)) found++;
    });
    await fc.assert(property, { seed, numRuns: 400, unbiased: true });
    expect(found).toBeGreaterThan(200);
  });

  test('random @querystring-search queries find the same items', async () => {
    const effective = new Set();
    const context = fc.constantFrom('', FOLDERS[1]);
    const property = fc.asyncProperty(viewer, context, criteriaBody, async (who, path, body) => {
      // To leave the asking page out, Plone overwrites this criterion.
      fc.pre(path === '' || !body.query.some(({ i }) => i === 'UID'));
      if (await sameItems(pair, body.sort_on, who, `POST ${path}/@querystring-search`, body))
        for (const { o } of body.query) effective.add(o);
    });
    await fc.assert(property, { seed, numRuns: 600, unbiased: true });
    expect([...effective].sort()).toEqual(WORKING_OPERATIONS.map(operation).sort());
  });

  const { blocks: _, translations: __, workingCopies: ___, ...edits } = writes;
  compare(pair, { classicReads, transport, ...edits });
  testExport(pair, 'classic');
});

describe('a Volto site', () => {
  // plone.volto sets its scales in the registry, which a profile's reader leaves alone.
  const scales = STOCK_SCALES.filter(({ name }) => name !== 'listing');
  const pair = siteOf('volto', voltoSite, { profiles: [VOLTO_PROFILE], scales });
  compare(pair, {
    voltoReads,
    blocks: writes.blocks,
    workingCopies: writes.workingCopies,
    ...volto.SCENARIOS,
  });
  test('an import without a profile has the forms of its site', () => volto.sameForms(pair));
  testExport(pair, 'volto');
  // Last, since a new Plone could not import items of this type.
  compare(pair, { newType: volto.newType });
});

describe('a multilingual site', () => {
  compare(siteOf('classic', multilingualSite), {
    translations: writes.translations,
    languages: volto.languages,
    siteSetup,
  });
});

describe('a site of random events', () => {
  const zones = eventZones();
  const pair = siteOf('classic', (builder) => addEvents(builder, zones, seed));
  test.each(zones)('in %s, searches and calendars give the same items, order and dates', (zone) =>
    compareEvents(pair, zone, seed),
  );
});

test('the documented differences are those that were met, among 500 requests or more', () => {
  const manual = readFileSync('docs/rest.md', 'utf8').split('## Differences')[1];
  const documented = [...manual.matchAll(/^\| `(\w+)` /gm)].map(([, name]) => name);
  console.log(`${tally.requests} requests, ${tally.identical} with identical answers`);
  expect([...tally.met].sort()).toEqual(Object.keys(DIFFERENCES).sort());
  expect(documented).toEqual(Object.keys(DIFFERENCES));
  expect(tally.requests).toBeGreaterThan(500);
});

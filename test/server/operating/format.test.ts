// A data folder and a backup as format 1 wrote them. They must open for ever, so never remake them.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkSite, restoreSite } from '../../../server/index.ts';
import { tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, basic, pathsOf, startSite } from '../../support/site.ts';

const STORED = 'fixtures/format-1';

function unpack(data) {
  cpSync(join(STORED, 'blobs'), join(data, 'blobs'), { recursive: true });
  writeFileSync(join(data, 'site.mdb'), gunzipSync(readFileSync(join(STORED, 'site.mdb.gz'))));
}

test.each([
  ['store', unpack],
  ['backup', (data) => restoreSite(join(STORED, 'backup'), { data })],
])('a %s of format 1 opens whole', async (_, putInto) => {
  const data = tempFolder();
  await putInto(data);
  expect(await checkSite({ data })).toEqual({ items: 305, faults: [] });
  const site = await startSite(undefined, { data, adminPassword: undefined });
  const found = async (text, viewer) =>
    pathsOf(
      (await site.query(`{ search(text: "${text}") { nodes { path } } }`, {}, viewer)).search,
    );
  expect(await found('word123')).toEqual(['/pages/p123']);
  expect(await found('lighthouse')).toEqual([]);
  expect(await found('lighthouse', basic('mia', 'long enough'))).toEqual(['/plan']);
  expect(await site.query('{ route(path: "/draft") { redirectTo } }', {}, ADMIN)).toEqual({
    route: { redirectTo: '/plan' },
  });
  expect((await site.rest('/plan/@history/0', ADMIN)).title).toBe('First');
  expect((await site.rest('/ada'))['@type']).toBe('conference.presenter');
  expect(await (await site.request('/notes/@@download/file')).text()).toBe('Tide tables');
  expect((await site.rest('/@changes?since=0&b_size=1000', ADMIN)).items.length).toBeGreaterThan(
    300,
  );
  await addItem(site, '/new');
  expect((await checkSite({ data })).faults).toEqual([]);
});

// A data folder and a backup as format 1 wrote them. They must open for ever, so never remake them.
import { expect, test } from 'vitest';
import { checkSite, restoreSite } from '../../../server/index.ts';
import { tempFolder } from '../../support/files.ts';
import { OLD_BACKUP, unpackOldStore } from '../../support/old-store.ts';
import { ADMIN, addItem, basic, pathsOf, startSite } from '../../support/site.ts';

test.each([
  ['store', unpackOldStore],
  ['backup', (data) => restoreSite(OLD_BACKUP, { data })],
])('a %s of format 1 opens whole', async (_, putInto) => {
  const data = tempFolder();
  await putInto(data);
  const lines = [];
  const onProgress = (line) => lines.push(line);
  for (let run = 0; run < 2; run++)
    expect(await checkSite({ data, onProgress })).toEqual({ items: 305, faults: [] });
  expect(lines).toEqual([
    'Upgrading the store to format 2: 0 of 305 items',
    'Upgrading the store to format 2: 305 of 305 items',
  ]);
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

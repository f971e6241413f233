import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stockModel } from '../../../schema/types/stock.ts';
import { BY_POSITION, below } from '../../../server/catalog/query.ts';
import { checkSite, DexgateError, defineSubscriber } from '../../../server/index.ts';
import { createContent } from '../../../server/site/content/create.ts';
import { userViewer } from '../../../server/site/security/viewer.ts';
import { Site } from '../../../server/site/site.ts';
import { cleanUps, exportOf, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, pathsOf, startSite } from '../../support/site.ts';

const refuse = (event) =>
  defineSubscriber({
    event,
    handle({ item }) {
      if (item.fields.title === 'refused') throw new DexgateError('BAD_INPUT', 'No.');
    },
  });

test('writes that arrive together succeed or fail each on its own', async () => {
  const site = await startSite(undefined, { subscribers: [refuse('created'), refuse('copied')] });
  await addItem(site, '/source');
  await addItem(site, '/source/inner');
  const kinds = fc.array(fc.constantFrom('kept', 'kept', 'refused', 'copy'), { minLength: 12 });
  let round = 0;
  const property = fc.asyncProperty(kinds, async (writes) => {
    const folder = `/f${round++}`;
    await addItem(site, folder);
    const answers = await Promise.all(
      writes.map((kind) =>
        kind === 'copy'
          ? site.send('POST', `${folder}/@copy`, { source: '/source' })
          : site.send('POST', folder, { '@type': 'Document', title: kind, subjects: [kind] }),
      ),
    );
    expect(answers.map(({ status }) => status < 300)).toEqual(writes.map((k) => k !== 'refused'));
    const count = (kind) => writes.filter((one) => one === kind).length;
    const total = async (query) =>
      (await site.rest(`${folder}/@search?${query}`, ADMIN)).items_total;
    expect(await total('path.depth=1')).toBe(count('kept') + count('copy'));
    expect(await total('SearchableText=inner')).toBe(count('copy'));
    expect(await total('Subject=refused')).toBe(0);
  });
  await fc.assert(property, { seed: 6, numRuns: 20 });
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('a write that fails takes no index entries of the others in its batch with it', async () => {
  const site = new Site(tempFolder());
  cleanUps.push(() => site.close());
  site.prepare(stockModel(), () => {});
  const manager = userViewer('admin', ['Manager']);
  const add = (edit, title) =>
    createContent(edit, edit.find('/'), { portalType: 'Document', fields: { title } });
  // Each searches for its position, and so writes out what the earlier ones have left to be indexed.
  const outcomes = await Promise.allSettled(
    ['first', 'refused', 'third', 'refused'].map((title) =>
      site.edit(manager, (edit) => {
        add(edit, title);
        if (title === 'refused') throw new Error('No.');
      }),
    ),
  );
  expect(outcomes.map(({ status }) => status === 'fulfilled')).toEqual([true, false, true, false]);
  const found = site.gate(manager).all({ query: below('/'), order: [BY_POSITION] });
  expect(found.map(({ path, position }) => [path, position])).toEqual([
    ['/first', 0],
    ['/third', 1],
  ]);
});

test('reads go on during a long write, and see none of it until they see all', async () => {
  const pages = Array.from({ length: 1500 }, (_, n) => [`/a/p${n}`, {}]);
  const folder = { '@type': 'Folder' };
  const site = await startSite(
    exportOf({ '/a': folder, '/b': folder, ...Object.fromEntries(pages) }),
  );
  let [moved, done] = [0, false];
  const counting = defineSubscriber({ event: 'moved', handle: () => void moved++ });
  const server = await startSite(undefined, { data: site.data, subscribers: [counting] });
  const look = () => server.query('{ search(where: { path: { under: "/b" } }) { totalCount } }');

  const move = server.send('POST', '/b/@move', { source: '/a' }).finally(() => {
    done = true;
  });
  const [totals, progress, others] = [new Set(), new Set(), []];
  while (!done) {
    totals.add((await look()).search.totalCount);
    if (moved > 0 && others.length === 0) others.push(addItem(server, '/meanwhile'));
    progress.add(moved);
  }
  await Promise.all([move, ...others]);
  totals.add((await look()).search.totalCount);
  expect([...totals]).toEqual([0, 1501]);
  expect([...progress].filter((count) => count > 0 && count < 1501)).not.toEqual([]);
  const { search } = await server.query(
    '{ search(text: "meanwhile") { nodes { path } } }',
    {},
    ADMIN,
  );
  expect(pathsOf(search)).toEqual(['/meanwhile']);
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

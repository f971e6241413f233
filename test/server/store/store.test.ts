import { existsSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packSite } from '../../../server/index.ts';
import { Blobs } from '../../../server/store/blobs.ts';
import { Cache } from '../../../server/store/cache.ts';
import { Snapshot } from '../../../server/store/dump.ts';
import { Store } from '../../../server/store/store.ts';
import { itemTopic } from '../../../server/store/topics.ts';
import { cleanUps, inlineFile, tempFolder } from '../../support/files.ts';
import { addItem, startSite } from '../../support/site.ts';

function newStore() {
  const store = new Store(tempFolder());
  cleanUps.push(() => store.close());
  return store;
}

test('a change of the model outdates all that is cached, and a lock does not', () => {
  const store = newStore();
  const outdatesItems = (change) => {
    const { clock } = store.view;
    store.write(() => store.log(change));
    return !store.view.isFresh(itemTopic(1), clock);
  };
  expect([{ kind: 'lock', uid: 'a' }, { kind: 'model' }].map(outdatesItems)).toEqual([false, true]);
});

test('a blocking write is refused while another is paused, since it would wait for ever', async () => {
  const store = newStore();
  let state = 'waiting';
  const paused = store.commit(function* () {
    for (state = 'running'; state === 'running'; ) yield;
  });
  await expect.poll(() => state).toBe('running');
  expect(() => store.write(() => {})).toThrow('paused');
  state = 'done';
  await paused;
});

test("after a snapshot, a replica's other processes drop all that they have cached", async () => {
  const writer = newStore();
  const replica = newStore();
  for (const store of [writer, writer, replica])
    store.write(() => store.log({ kind: 'lock', uid: 'a' }));
  const worker = new Store(replica.folder);
  cleanUps.push(() => worker.close());
  const { clock } = worker.view;
  const snapshot = new Snapshot(writer.view);
  await replica.replay([[...snapshot.rows()]], true);
  snapshot.close();
  worker.refresh();
  expect([worker.revision, worker.view.isFresh(itemTopic(1), clock)]).toEqual([2, false]);
});

test('a store that takes files and is closed leaves no handle open', async () => {
  const handles = () => readdirSync('/dev/fd').length;
  const before = handles();
  for (let round = 0; round < 20; round++) {
    const store = new Store(tempFolder());
    const uploads = new Blobs(tempFolder());
    store.blobs.takeOne(uploads, (await uploads.put([Buffer.from('a')])).hash);
    await store.close();
  }
  expect(handles() - before).toBeLessThan(10);
});

test('a store of a newer format does not open', async () => {
  const store = new Store(tempFolder());
  store.write(() => store.tables.meta.putSync('format', 1000));
  await store.close();
  expect(() => new Store(store.folder)).toThrow('Upgrade Dexgate');
});

test('a cache that is cleared forgets its young and its old values', () => {
  const cache = new Cache(4);
  for (const key of 'abc') cache.set(key, 1);
  expect([...'abc'].map((key) => cache.get(key))).toEqual([1, 1, 1]);
  cache.clear();
  expect([...'abc'].filter((key) => cache.get(key))).toEqual([]);
});

test('pack removes old scratch files, and nothing else that is old', async () => {
  const site = await startSite();
  await addItem(site, '/file', { '@type': 'File', file: inlineFile('kept', 'a.txt') });
  const { data } = site;
  await site.close();
  await expect.poll(() => readdirSync(data).join()).not.toContain('upload-');
  for (const name of ['upload-old', 'upload-new']) mkdirSync(join(data, name));
  writeFileSync(join(data, 'notes.txt'), '');
  for (const name of readdirSync(data, { recursive: true }))
    if (name !== 'upload-new') utimesSync(join(data, name), 0, 0);
  const before = readdirSync(data, { recursive: true });
  await packSite({ data });
  expect(before.filter((name) => !existsSync(join(data, name)))).toEqual(['upload-old']);
});

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import * as encoder from '../../../schema/pictures/encode.ts';
import { CappedFolder } from '../../../server/site/files/capped-folder.ts';
import { FairQueue } from '../../../server/site/files/fair-queue.ts';
import { exportOf, tempFolder } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';
import { bytesAt, canvas, imageItem, pictureAt } from './support.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const copiesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => /\.png$/.test(name));

const site = await startSite(
  exportOf({ '/picture': imageItem(await canvas(400, 300).png().toBuffer()) }),
  { limits: { pictureCache: 600_000 } },
);
const { step, crop } = await pictureAt(
  site,
  '/picture',
  'step: responsive { src } crop: responsive(aspectRatio: 1) { src }',
);
const invented = (width) => step.src.replace('400x300', `${width}x7`);

test('invented sizes stay under their cap, and evict no step of a ladder', async () => {
  for (const url of [step.src, crop.src]) await bytesAt(url);
  await Promise.all(Array.from({ length: 60 }, (_, index) => bytesAt(invented(index + 20))));
  await expect.poll(() => copiesIn(join(site.data, 'scales/custom')).length).toBeLessThan(11);
  const encode = vi.spyOn(encoder, 'encodePicture');
  for (const url of [step.src, crop.src]) expect((await fetch(url)).status).toBe(200);
  expect(encode).not.toHaveBeenCalled();
});

test('a step of a ladder does not wait for invented sizes', async () => {
  const { encodePicture } = encoder;
  let release = (_?: unknown) => {};
  const held = new Promise((resolve) => (release = resolve));
  const encode = vi.spyOn(encoder, 'encodePicture').mockImplementation(async (path, variant) => {
    if (variant.height === 7) await held;
    return encodePicture(path, variant);
  });
  const flood = [201, 202, 203, 204].map((width) => fetch(invented(width)));
  await expect.poll(() => encode.mock.calls.length).toBe(1);
  expect((await fetch(step.src.replace('.png', '.webp'))).status).toBe(200);
  release();
  await Promise.all(flood);
});

test('a restart trims what it finds, and keeps what was asked for again', async () => {
  const path = tempFolder();
  const roomy = new CappedFolder(path, 1e9);
  for (let index = 10; index < 30; index++) await roomy.put(`${index}.png`, Buffer.from('x'));
  vi.useFakeTimers({ toFake: ['Date'], now: statSync(path).ctimeMs + 120_000 });
  await roomy.has('10.png');
  vi.useRealTimers();
  await new CappedFolder(path, 3 * 8192).put('30.png', Buffer.from('x'));
  await expect
    .poll(() => copiesIn(path).sort())
    .toEqual([join('10', '10.png'), join('30', '30.png')]);
});

/** Each job takes a second of fake time, and leaves its client's name in `done`. */
function queueWith(rules) {
  vi.useFakeTimers();
  const usual = { atOnce: 1, share: Infinity, burstMs: 0, maxWaiting: 99, maxWaitMs: 1e6 };
  const queue = new FairQueue({ ...usual, ...rules });
  const done = [];
  const refused = [];
  function add(client, count = 1, isWanted = true) {
    const work = () => new Promise((resolve) => setTimeout(resolve, 1000, client));
    for (let index = 0; index < count; index++)
      queue
        .add(client, work, () => isWanted)
        .then(
          () => done.push(client),
          (error) => refused.push(`${client} ${error.details.status}`),
        );
  }
  return { add, done, refused };
}

test('a full queue refuses the greediest client, and serves the others first', async () => {
  const { add, done, refused } = queueWith({ maxWaiting: 3 });
  add('greedy', 4);
  add('modest');
  add('gone', 1, false);
  await vi.runAllTimersAsync();
  expect(done).toEqual(['greedy', 'modest', 'greedy', 'greedy']);
  expect(refused).toEqual(['greedy 503', 'gone 503']);
});

test('after a burst a queue works for its share of the time, and nobody waits for ever', async () => {
  const { add, done, refused } = queueWith({ share: 0.25, burstMs: 6000, maxWaitMs: 41_000 });
  add('greedy', 50);
  await vi.advanceTimersByTimeAsync(5500);
  expect(done).toHaveLength(5);
  await vi.runAllTimersAsync();
  expect([done.length, refused.length]).toEqual([14, 36]);
});

test("a modest client does not sit out a greedy one's rests", async () => {
  const { add, done } = queueWith({ share: 0.25, burstMs: 6000 });
  add('greedy', 50);
  await vi.advanceTimersByTimeAsync(9500);
  add('modest', 2);
  await vi.advanceTimersByTimeAsync(2100);
  expect(done.slice(-2)).toEqual(['modest', 'modest']);
});

// The same seeded arguments for every system.
import type { Load } from './load.ts';
import { folderCount, htmlOf, pathOf, type Random, seeded, TAGS, wordAt, wordsOf } from './site.ts';
import type { Call, NewPage, System } from './system.ts';

/** Enough to reach nearly every folder of a site of 100,000 items. */
const CALLS = 20_000;

const folder = (random: Random, count: number): string => pathOf(random(folderCount(count)));

const tag = (random: Random): string => TAGS[random(TAGS.length)] ?? '';

/** From rank 100, which a fifth of the pages have, to rank 1,000. Commoner ones are stop words. */
const word = (random: Random): string => wordAt(Math.floor(100 * 10 ** (random(1000) / 1000)));

const newPage = (random: Random, count: number): NewPage => ({
  parent: folder(random, count),
  title: wordsOf(random, 4),
  description: wordsOf(random, 15),
  html: htmlOf(random),
  tag: tag(random),
});

export const argumentsOf = {
  page: folder,
  listing: tag,
  search: (random: Random): [string, string] => [word(random), word(random)],
};

export type Workload = 'page' | 'listing' | 'search' | 'create' | 'mixed';

function callOf(
  workload: Workload,
  system: System,
  random: Random,
  count: number,
  index: number,
): Call {
  switch (workload) {
    case 'page':
      return system.page(folder(random, count)).call;
    case 'listing':
      return system.listing(tag(random)).call;
    case 'search':
      return system.search(argumentsOf.search(random)).call;
    case 'create':
      return system.create(newPage(random, count));
    case 'mixed': {
      const share = random(99);
      const read = share < 80 ? 'page' : share < 95 ? 'listing' : 'search';
      return callOf(index % 100 === 99 ? 'create' : read, system, random, count, index);
    }
  }
}

export function loadOf(workload: Workload, system: System, count: number): Load {
  const random = seeded(2);
  return {
    origin: system.origin,
    calls: Array.from({ length: workload === 'create' ? CALLS / 4 : CALLS }, (_, index) =>
      callOf(workload, system, random, count, index),
    ),
    connections: workload === 'create' ? 16 : 8,
  };
}

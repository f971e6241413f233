// One seeded site: nested folders, 250-word pages, tags and relations.
import { createHash } from 'node:crypto';

export interface BenchItem {
  index: number;
  uid: string;
  path: string;
  /** `/` for the top level. */
  parent: string;
  shortName: string;
  /** Its place among its siblings. */
  position: number;
  type: 'Folder' | 'Document';
  state: 'published' | 'private';
  title: string;
  description: string;
  html: string;
  tag: string;
  /** Distinct, and in no relation to `index`. */
  effective: string;
  /** The path of an earlier item. */
  related: string | undefined;
}

export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

const SYLLABLES = [...'bdfgklmnprstv'].flatMap((start) => [...'aiu'].map((end) => start + end));
const VOCABULARY = 50_000;
const PER_FOLDER = 20;

export const TAGS = Array.from({ length: 30 }, (_, index) => `tag-${index}`);

/** All have six letters, so that a word, a prefix and a substring search find the same pages. */
export function wordAt(rank: number): string {
  const { length } = SYLLABLES;
  const code = (rank * 7919) % length ** 3;
  return [1, length, length ** 2]
    .map((unit) => SYLLABLES[Math.floor(code / unit) % length])
    .join('');
}

const WORDS = Array.from({ length: VOCABULARY + 1 }, (_, rank) => wordAt(rank));

/** By Zipf's law, as in real prose: the word of rank 10 is ten times as common as that of rank 100. */
export const wordsOf = (random: Random, length: number): string =>
  Array.from({ length }, () => WORDS[Math.floor(VOCABULARY ** (random(1e9) / 1e9))]).join(' ');

export const htmlOf = (random: Random): string =>
  Array.from({ length: 5 }, () => `<p>${wordsOf(random, 50)}</p>`).join(' ');

export const uidOf = (path: string): string => createHash('md5').update(path).digest('hex');

export function pathOf(index: number): string {
  const parent = Math.floor(index / PER_FOLDER) - 1;
  return `${parent < 0 ? '' : pathOf(parent)}/item-${index}`;
}

/** The folders are the first this many items. */
export const folderCount = (count: number): number => Math.ceil(count / PER_FOLDER) - 1;

/** Parents first. Only pages are private, so that no system needs inherited permissions. */
export function* siteItems(count: number, privateShare = 0.1): Generator<BenchItem> {
  const random = seeded(1);
  for (let index = 0; index < count; index++) {
    const path = pathOf(index);
    const isFolder = index < folderCount(count);
    const minute = (index * 6_180_351) % 10_000_019;
    yield {
      index,
      uid: uidOf(path),
      path,
      parent: path.slice(0, path.lastIndexOf('/')) || '/',
      shortName: `item-${index}`,
      position: index % PER_FOLDER,
      type: isFolder ? 'Folder' : 'Document',
      state: random(1000) < privateShare * 1000 && !isFolder ? 'private' : 'published',
      title: wordsOf(random, 4),
      description: wordsOf(random, 15),
      html: htmlOf(random),
      tag: TAGS[random(TAGS.length)] ?? '',
      // Plone's date indexes count whole minutes.
      effective: new Date(Date.UTC(2005, 0, 1) + minute * 60_000).toISOString(),
      related: index % 10 === 9 ? pathOf(random(index)) : undefined,
    };
  }
}

import { POSTING_BYTES } from './bucket.ts';
import {
  CHUNK_BITS,
  hasBit,
  type IdSet,
  intersect,
  isEmpty,
  listOf,
  passingChunk,
  setBit,
  size,
  subtract,
} from './id-set.ts';
import type { PostingList, Postings } from './postings.ts';
import type { WordCondition } from './query.ts';
import { matchesAsPrefix, PART_BITS } from './words.ts';

export interface Ranking {
  ids: IdSet;
  score(id: number): number;
}

/** A whole word counts this many times as much as the start of a longer one. */
const EXACT_BONUS = 3;

/** Posting lists, and the items for which they count. */
type PostingSet = [lists: PostingList[], valid: IdSet];

const offsetAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);

function sourcesOf(
  postings: Postings,
  word: string,
  asPrefix: boolean,
  within: IdSet,
): PostingSet[] {
  const merged = subtract(within, postings.unmergedIds);
  return [
    [postings.merged(word, asPrefix, merged), merged],
    [postings.unmerged(word, asPrefix), within],
  ];
}

function holdersIn(sources: PostingSet[], partBits = 0xff): IdSet {
  const found: IdSet = [];
  for (const [lists, valid] of sources) {
    for (const { chunk, bytes } of lists) {
      const candidates = valid[chunk];
      if (!candidates) continue;
      const holders = found[chunk] ?? passingChunk();
      found[chunk] = holders;
      for (let at = 0; at < bytes.length; at += POSTING_BYTES) {
        const offset = offsetAt(bytes, at);
        if ((bytes[at + 2] ?? 0) & partBits && hasBit(candidates, offset)) setBit(holders, offset);
      }
    }
  }
  return found;
}

export const holdersOf = (
  postings: Postings,
  { word, asPrefix, part }: WordCondition,
  within: IdSet,
): IdSet => holdersIn(sourcesOf(postings, word, asPrefix, within), part && PART_BITS[part]);

/** Where an id stands in a rising list that has it. */
function placeOf(ids: number[], id: number): number {
  let [low, high] = [0, ids.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ids[middle] ?? 0) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** From here on, a table of all ids is quicker than a search for each posting. */
const MANY_HITS = 1000;

function placesIn(ids: number[]): (id: number) => number {
  if (ids.length < MANY_HITS) return (id) => placeOf(ids, id);
  const places = new Uint32Array((ids.at(-1) ?? 0) + 1);
  for (const [place, id] of ids.entries()) places[id] = place;
  return (id) => places[id] ?? 0;
}

/** One word's weight in each of the hits. */
function weightsIn(
  sources: PostingSet[],
  hits: IdSet,
  count: number,
  placeFor: (id: number) => number,
): Uint16Array {
  const weights = new Uint16Array(count);
  for (const [lists, valid] of sources) {
    const wanted = lists.length > 0 ? intersect(hits, valid) : [];
    for (const { chunk, bytes, exact } of lists) {
      const candidates = wanted[chunk];
      for (let at = 0; candidates && at < bytes.length; at += POSTING_BYTES) {
        const offset = offsetAt(bytes, at);
        if (!hasBit(candidates, offset)) continue;
        const place = placeFor((chunk << CHUNK_BITS) + offset);
        const weight = (bytes[at + 2] ?? 0) * (exact ? EXACT_BONUS : 1);
        weights[place] = Math.max(weights[place] ?? 0, weight);
      }
    }
  }
  return weights;
}

/**
 * The items in `within` that have every word, with BM25 scores. A word's rarity is measured in
 * `within` alone, so that the order says nothing about items that the viewer cannot see.
 */
export function rank(postings: Postings, words: string[], within: IdSet): Ranking {
  const found: { sources: PostingSet[]; frequency: number }[] = [];
  let hits = within;
  for (const word of words) {
    const sources = sourcesOf(postings, word, matchesAsPrefix(word), within);
    const holders = holdersIn(sources);
    found.push({ sources, frequency: size(holders) });
    hits = intersect(hits, holders);
    if (isEmpty(hits)) break;
  }

  // Worked out at the first call, since a count or another order needs no scores.
  function scorer(): Ranking['score'] {
    const ids = listOf(hits);
    const placeFor = placesIn(ids);
    const scores = new Float32Array(ids.length);
    const total = size(within);
    for (const { sources, frequency } of found) {
      const rarity = Math.log(1 + (total - frequency + 0.5) / (frequency + 0.5));
      weightsIn(sources, hits, ids.length, placeFor).forEach((weight, at) => {
        scores[at] = (scores[at] ?? 0) + rarity * weight;
      });
    }
    return (id) => scores[placeFor(id)] ?? 0;
  }
  let score: Ranking['score'] | undefined;
  return {
    ids: hits,
    score(id) {
      score ??= scorer();
      return score(id);
    },
  };
}

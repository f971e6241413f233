import {
  add,
  CHUNK_BITS,
  CHUNK_SIZE,
  forEachId,
  has,
  type IdSet,
  intersect,
  size,
  subtract,
} from './id-set.ts';
import type { Postings } from './postings.ts';
import { matchesAsPrefix } from './words.ts';

export interface Ranking {
  ids: IdSet;
  score(id: number): number;
}

/** A whole word counts this many times as much as the start of a longer one. */
const EXACT_BONUS = 3;

/**
 * The items in `within` that have every word, with BM25 scores. A word's rarity is measured in
 * `within` alone, so that the order says nothing about items that the viewer cannot see.
 */
export function rank(postings: Postings, words: string[], within: IdSet): Ranking {
  const scores: Float32Array[] = [];
  let ids = within;
  for (const word of words) {
    const found: IdSet = [];
    const weights: Uint16Array[] = [];
    const noting = (candidates: IdSet) => (id: number, weight: number, exact: boolean) => {
      if (!has(candidates, id)) return;
      const chunk = weights[id >>> CHUNK_BITS] ?? new Uint16Array(CHUNK_SIZE);
      weights[id >>> CHUNK_BITS] = chunk;
      const offset = id & (CHUNK_SIZE - 1);
      chunk[offset] = Math.max(chunk[offset] ?? 0, exact ? weight * EXACT_BONUS : weight);
      add(found, id);
    };
    const merged = subtract(within, postings.unmerged.ids);
    postings.forEachMerged(word, matchesAsPrefix(word), merged, noting(merged));
    postings.forEachUnmerged(word, matchesAsPrefix(word), noting(within));

    const frequency = size(found);
    const rarity = Math.log(1 + (size(within) - frequency + 0.5) / (frequency + 0.5));
    ids = intersect(ids, found);
    if (size(ids) === 0) break;
    forEachId(ids, (id) => {
      const chunk = scores[id >>> CHUNK_BITS] ?? new Float32Array(CHUNK_SIZE);
      scores[id >>> CHUNK_BITS] = chunk;
      const offset = id & (CHUNK_SIZE - 1);
      chunk[offset] = (chunk[offset] ?? 0) + rarity * (weights[id >>> CHUNK_BITS]?.[offset] ?? 0);
    });
  }
  return { ids, score: (id) => scores[id >>> CHUNK_BITS]?.[id & (CHUNK_SIZE - 1)] ?? 0 };
}

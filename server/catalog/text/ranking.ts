import { type IdSet, isEmpty, size } from '../id-set.ts';
import { Hits } from './hits.ts';
import { type FoundWord, lookUpPhrase, phraseHolders } from './holders.ts';
import type { Phrase } from './phrases.ts';
import type { Postings } from './postings.ts';

export interface Ranking {
  ids: IdSet;
  score(id: number): number;
}

/** A whole word counts this many times as much as the start of a longer one. */
const EXACT_BONUS = 3;

/** BM25's measure of a word that `holders` of `total` items have. */
export const rarityOf = (holders: number, total: number): number =>
  Math.log(1 + (total - holders + 0.5) / (holders + 0.5));

function scorer(words: FoundWord[], ids: IdSet, total: number): Ranking['score'] {
  const hits = new Hits(ids);
  const scores = new Float32Array(hits.count);
  for (const { sets, holders } of words) {
    const rarity = rarityOf(size(holders), total);
    const weights = new Uint16Array(hits.count);
    hits.forEach(sets, (place, weight, { exact }) => {
      weights[place] = Math.max(weights[place] ?? 0, weight * (exact ? EXACT_BONUS : 1));
    });
    weights.forEach((weight, at) => {
      scores[at] = (scores[at] ?? 0) + rarity * weight;
    });
  }
  return (id) => scores[hits.placeOf(id)] ?? 0;
}

/**
 * The items in `within` that have every phrase, with BM25 scores. A word's rarity is measured in
 * `within` alone, so that the order says nothing about items that the viewer cannot see.
 */
export function rank(postings: Postings, phrases: Phrase[], within: IdSet): Ranking {
  const found: FoundWord[] = [];
  let ids = within;
  // Single words first, which leave fewer items whose order of words must be read.
  for (const phrase of phrases.toSorted((a, b) => a.words.length - b.words.length)) {
    const words = lookUpPhrase(postings, phrase, within);
    found.push(...words);
    ids = phraseHolders(postings, words, ids);
    if (isEmpty(ids)) break;
  }
  let score: Ranking['score'] | undefined;
  return {
    ids,
    score(id) {
      // Worked out at the first call, since a count or another order needs no scores.
      score ??= scorer(found, ids, size(within));
      return score(id);
    },
  };
}

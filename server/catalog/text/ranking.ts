import { type IdSet, isEmpty, size } from '../id-set.ts';
import { firstByNumber, type Sorter } from '../matches.ts';
import { Hits } from './hits.ts';
import { type FoundWord, lookUpPhrase, phraseHolders } from './holders.ts';
import type { Phrase } from './phrases.ts';
import type { Postings } from './postings.ts';

export interface Ranking {
  ids: IdSet;
  byScore: Sorter;
}

/** A whole word counts this many times as much as the start of a longer one. */
const EXACT_BONUS = 3;

/** BM25's measure of a word that `holders` of `total` items have. */
export const rarityOf = (holders: number, total: number): number =>
  Math.log(1 + (total - holders + 0.5) / (holders + 0.5));

interface Scored {
  hits: Hits;
  scores: Float32Array;
}

function scoresOf(words: FoundWord[], ids: IdSet, total: number): Scored {
  const hits = new Hits(ids);
  const scores = new Float32Array(hits.count);
  for (const { sets, holders } of words) {
    const rarity = rarityOf(size(holders), total);
    const weights = new Uint16Array(hits.count);
    hits.forEach(sets, (place, weight, { exact }) => {
      weights[place] = Math.max(weights[place] ?? 0, weight * (exact ? EXACT_BONUS : 1));
    });
    for (let at = 0; at < hits.count; at++)
      scores[at] = (scores[at] ?? 0) + rarity * (weights[at] ?? 0);
  }
  return { hits, scores };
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
  let known: Scored | undefined;
  // Worked out at the first call, since a count or another order needs no scores.
  function scored(): Scored {
    known ??= scoresOf(found, ids, size(within));
    return known;
  }
  const key = (id: number): number => scored().scores[scored().hits.placeOf(id)] ?? 0;
  return {
    ids,
    byScore: {
      key,
      numbers: (all) => all.map(key),
      descending: true,
      first: (count) => firstByNumber(scored().hits.ids, scored().scores, true, count),
    },
  };
}

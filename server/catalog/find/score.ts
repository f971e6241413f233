import type { Steps } from '../../store/transactions.ts';
import { type IdSet, size } from '../id-set.ts';
import { firstByNumber, Matches } from '../matches.ts';
import { Hits } from '../text/hits.ts';
import { type FoundWord, wordsIn } from '../text/holders.ts';
import { rarityOf } from '../text/ranking.ts';
import { frequencyOf } from '../text/weights.ts';
import type { Scope } from './forms.ts';
import { likenesses } from './likeness.ts';
import { pairFinder } from './nearness.ts';

/** BM25's `k1`, at the upper end of its usual range, since a word's forms are added up. */
const SATURATION = 2;
/** Another form of a word counts nearly as much as the one that was typed. */
const OTHER_FORM = 0.8;

/** So many of the best items get a closer look, at so many of their first words. */
const CLOSER_ITEMS = 40;
const CLOSER_WORDS = 1500;
/** A pair counts for this share of the commoner of its words. */
const PAIR_SHARE = 0.25;
/** Likeness counts for this share of the best score. */
const LIKENESS_SHARE = 0.4;

/** BM25, in which all the forms of a word are one word. */
function* scoresOf(words: FoundWord[], hits: Hits, total: number): Steps<Float32Array> {
  const scores = new Float32Array(hits.count);
  const frequencies = new Float32Array(hits.count);
  const places = new Int32Array(hits.count);
  for (const word of new Set(words)) {
    const times = words.filter((other) => other === word).length;
    const rarity = times * rarityOf(size(word.holders), total);
    let count = 0;
    hits.forEach(word.sets, (place, weight, { exact }) => {
      const before = frequencies[place] ?? 0;
      if (before === 0) places[count++] = place;
      frequencies[place] = before + frequencyOf(weight) * (exact ? 1 : OTHER_FORM);
    });
    for (let at = 0; at < count; at++) {
      const place = places[at] ?? 0;
      const frequency = frequencies[place] ?? 0;
      scores[place] = (scores[place] ?? 0) + (rarity * frequency) / (frequency + SATURATION);
      frequencies[place] = 0;
    }
    yield;
  }
  return scores;
}

function nearnesses(words: FoundWord[], sequences: number[][], total: number): number[] {
  const typed = words.slice(0, 31);
  const rarities = typed.map(({ holders }) => rarityOf(size(holders), total));
  const worths = rarities.map((rarity, at) => PAIR_SHARE * Math.min(rarity, rarities[at - 1] ?? 0));
  return sequences
    .map(pairFinder(typed.map(({ sets }) => wordsIn(sets))))
    .map((pairs) => worths.reduce((sum, worth, at) => sum + (pairs & (1 << at) ? worth : 0), 0));
}

/** The best items gain by likeness if the words are a question, and or else by nearness. */
export function* ranked(
  { postings, within }: Scope,
  words: FoundWord[],
  ids: IdSet,
  isQuestion: boolean,
): Steps<Matches> {
  const total = size(within);
  const hits = new Hits(ids);
  const scores = yield* scoresOf(words, hits, total);
  const key = (id: number): number => scores[hits.placeOf(id)] ?? 0;
  const best = firstByNumber(hits.ids, scores, true, CLOSER_ITEMS);
  const first = (count: number) => (count <= CLOSER_ITEMS ? best.slice(0, count) : undefined);
  const matches = new Matches(ids, [
    { key, numbers: (all) => all.map(key), descending: true, first },
  ]);
  if (words.length < 2 || hits.count < 2) return matches;
  const before = best.map(key);
  const sequences = best.map((id) => postings.sequences.of(id, CLOSER_WORDS));
  const gains = isQuestion
    ? likenesses(sequences, before).map((one) => one * LIKENESS_SHARE * (before[0] ?? 0))
    : nearnesses(words, sequences, total);
  for (const [at, id] of best.entries()) scores[hits.placeOf(id)] = key(id) + (gains[at] ?? 0);
  best.sort((a, b) => key(b) - key(a) || a - b);
  return matches;
}

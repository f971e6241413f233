// Which items have a word or a phrase.
import { hasBit, type IdSet, intersect, isEmpty, passingChunk, setBit } from '../id-set.ts';
import type { WordCondition } from '../query.ts';
import { offsetAt, POSTING_BYTES } from './bucket.ts';
import { withParticles } from './particles.ts';
import type { Phrase } from './phrases.ts';
import type { PostingSet, Postings } from './postings.ts';
import { PART_BITS } from './weights.ts';
import { keyOf } from './words.ts';

export function holdersIn(sets: PostingSet[], partBits = 0xff): IdSet {
  const found: IdSet = [];
  for (const { lists, valid } of sets) {
    for (const { chunk, bytes } of lists) {
      const candidates = valid[chunk];
      if (!candidates) continue;
      const holders = found[chunk] ?? passingChunk();
      let isAny = false;
      for (let at = 0; at < bytes.length; at += POSTING_BYTES) {
        const offset = offsetAt(bytes, at);
        if (!((bytes[at + 2] ?? 0) & partBits && hasBit(candidates, offset))) continue;
        setBit(holders, offset);
        isAny = true;
      }
      if (isAny) found[chunk] = holders;
    }
  }
  return found;
}

export const wordsIn = (sets: PostingSet[]): string[] => [
  ...new Set(sets.flatMap(({ lists }) => lists.map(({ word }) => word))),
];

/** The postings of a word as it was typed, and with a particle joined to it. */
export function postingsOf(
  postings: Postings,
  word: string,
  asPrefix: boolean,
  within: IdSet,
): PostingSet[] {
  const key = keyOf(word);
  return [key, ...withParticles(key)].flatMap((one) => postings.lookUp(one, asPrefix, within));
}

/** One word of a phrase, looked up. */
export interface FoundWord {
  sets: PostingSet[];
  holders: IdSet;
}

/** The items that have all the words, side by side. */
export function phraseHolders(
  postings: Postings,
  words: FoundWord[],
  within: IdSet,
  part?: WordCondition['part'],
): IdSet {
  const candidates = words.reduce((left, { holders }) => intersect(left, holders), within);
  if (words.length === 1 || isEmpty(candidates)) return candidates;
  const slots = words.map(({ sets }) => wordsIn(sets));
  return postings.sequences.sideBySide(slots, candidates, part);
}

export function lookUpPhrase(
  postings: Postings,
  { words, asPrefix, part }: Phrase & Pick<WordCondition, 'part'>,
  within: IdSet,
): FoundWord[] {
  function lookUp(word: string, isPrefix: boolean): FoundWord {
    const sets = postingsOf(postings, word, isPrefix, within);
    return { sets, holders: holdersIn(sets, part && PART_BITS[part]) };
  }
  // A phrase may have one word thousands of times.
  const known = new Map<string, FoundWord>();
  return words.map((word, at) => {
    if (asPrefix && at === words.length - 1) return lookUp(word, true);
    const found = known.get(word) ?? lookUp(word, false);
    known.set(word, found);
    return found;
  });
}

export const holdersOf = (postings: Postings, condition: WordCondition, within: IdSet): IdSet =>
  phraseHolders(postings, lookUpPhrase(postings, condition, within), within, condition.part);

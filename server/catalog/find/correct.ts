// What a word that no item has may have been meant to be.
import type { Steps } from '../../store/transactions.ts';
import { type IdSet, intersect, size } from '../id-set.ts';
import { holdersIn } from '../text/holders.ts';
import type { PostingSet } from '../text/postings.ts';
import { isProse } from '../text/vocabulary.ts';
import { keyOf } from '../text/words.ts';
import { only, type Scope, stemsOf } from './forms.ts';

const MIN_LETTERS = 3;
const ANY_MISTAKE_FROM = 4;
const TWO_MISTAKES_FROM = 8;

/** An item that also has the search's other words says more than one that does not. */
const CONTEXT_WEIGHT = 20;

function* nearWords({ postings }: Scope, key: string, mistakes: number): Steps<string[]> {
  const words = new Set<string>();
  for (const shelf of postings.shelves()) {
    for (const word of shelf.near(key, mistakes)) words.add(word);
    yield;
  }
  // Any other letter would turn so short a word into many others.
  const keepsLetters = (word: string): boolean => [...key].every((one) => word.includes(one));
  return [...words].filter((word) => key.length >= ANY_MISTAKE_FROM || keepsLetters(keyOf(word)));
}

/** The most used of the words, if the viewer may find any. */
function* likeliest(
  words: string[],
  postingsOf: (word: string) => PostingSet[],
  context: IdSet,
): Steps<string | undefined> {
  let best: string | undefined;
  let bestUse = 0;
  for (const word of words.toSorted()) {
    const holders = holdersIn(postingsOf(word));
    const use = size(holders) + CONTEXT_WEIGHT * size(intersect(holders, context));
    if (use > bestUse) {
      best = word;
      bestUse = use;
    }
    yield;
  }
  return best;
}

/** In one pass, since thousands of words may start alike. */
function byWord(sets: PostingSet[]): Map<string, PostingSet[]> {
  const groups = new Map<string, PostingSet[]>();
  for (const { lists, valid } of sets) {
    for (const list of lists) {
      const group = groups.get(list.word) ?? [];
      group.push({ lists: [list], valid });
      groups.set(list.word, group);
    }
  }
  return groups;
}

/** One mistake comes first, then an unfinished word, then a mistake in another form, then two. */
export function* correct(scope: Scope, word: string, context: IdSet): Steps<string | undefined> {
  const { postings, within } = scope;
  const key = keyOf(word);
  if (!isProse(word) || key.length < MIN_LETTERS) return undefined;
  const lookUp = (other: string): PostingSet[] =>
    only(postings.lookUp(keyOf(other), false, within), other);
  function* near(wanted: string, mistakes: number): Steps<string | undefined> {
    return yield* likeliest(yield* nearWords(scope, wanted, mistakes), lookUp, context);
  }
  let best = yield* near(key, 1);
  const longer = byWord(best ? [] : postings.lookUp(key, true, within));
  const completions = [...longer.keys()].filter(isProse);
  best ??= yield* likeliest(completions, (other) => longer.get(other) ?? [], context);
  for (const stem of stemsOf(scope, word))
    if (stem.length > ANY_MISTAKE_FROM) best ??= yield* near(stem, 1);
  if (key.length >= TWO_MISTAKES_FROM) best ??= yield* near(key, 2);
  return best;
}

// The postings of a word in all its forms: `tables` also finds `table`, in the items whose language
// has those two as one word.
import { type IdSet, intersect, isEmpty, subtract, union } from '../id-set.ts';
import { INDEX } from '../query.ts';
import type { Terms } from '../terms.ts';
import { type FoundWord, holdersIn, postingsOf, wordsIn } from '../text/holders.ts';
import type { PostingSet, Postings } from '../text/postings.ts';
import { isProse } from '../text/vocabulary.ts';
import { keyOf } from '../text/words.ts';
import { STEMMED_LANGUAGES, type Stemmer, stemmerOf } from './languages.ts';

/** Where a search looks. */
export interface Scope {
  postings: Postings;
  /** The items that the viewer may find. Nothing else has any part in the answer. */
  within: IdSet;
  /** Those of them that each stemmer serves. */
  languages: Map<Stemmer, IdSet>;
}

/** An item without a language counts as one in `fallback`. */
export function languagesIn(terms: Terms, within: IdSet, fallback: string): Scope['languages'] {
  const languages: Scope['languages'] = new Map();
  function note(code: string, ids: IdSet): void {
    const stemmer = isEmpty(ids) ? undefined : stemmerOf(code);
    if (stemmer) languages.set(stemmer, union([languages.get(stemmer) ?? [], ids]));
  }
  for (const code of STEMMED_LANGUAGES) {
    const { ids, size } = terms.having(INDEX.language, code);
    if (size > 0) note(code, intersect(within, ids));
  }
  note(fallback, subtract(within, terms.having(INDEX.has, INDEX.language).ids));
  return languages;
}

/** What all the words with a stem start with. Its last letter may differ, as in `pony` and `poni`. */
const startOf = (stem: string): string => stem.slice(0, Math.max(2, stem.length - 1));

/** The postings of just one spelling. */
export const only = (sets: PostingSet[], word: string): PostingSet[] =>
  sets.map(({ lists, valid }) => ({ lists: lists.filter((list) => list.word === word), valid }));

export function lookUpForms({ postings, within, languages }: Scope, word: string): FoundWord {
  const sets = postingsOf(postings, word, false, within);
  const known = new Set(wordsIn(sets));
  // Typed without its accents, a word may have the wrong stem.
  const spellings = [...known].filter(
    (other) => other !== word && !isEmpty(holdersIn(only(sets, other))),
  );
  for (const [stemmer, ids] of isProse(word) ? languages : []) {
    for (const stem of new Set([word, ...spellings].map(stemmer))) {
      if (stem.length < 2) continue;
      const forms = postings
        .wordsStartingWith(startOf(stem))
        .filter((form) => !known.has(form) && stemmer(form) === stem);
      if (forms.length > 0) sets.push(...postings.lookUpAll(forms, ids));
    }
  }
  return { sets, holders: holdersIn(sets) };
}

export const stemsOf = ({ languages }: Scope, word: string): string[] =>
  [...new Set([...languages.keys()].map((stemmer) => stemmer(word)))].filter(
    (stem) => stem !== keyOf(word),
  );

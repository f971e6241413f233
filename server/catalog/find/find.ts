// The search of a site's search page, which forgives other forms, mistakes and missing words.
import type { Steps } from '../../store/transactions.ts';
import { type IdSet, intersect, isEmpty, size, subtract, union } from '../id-set.ts';
import type { Matches } from '../matches.ts';
import { wordsIn } from '../text/holders.ts';
import { isUnspaced, spellingOf } from '../text/words.ts';
import {
  type Clause,
  clausesOf,
  isStopWord,
  nameOf,
  segmentsOf,
  withCorrections,
} from './clauses.ts';
import { Finder } from './finder.ts';
import type { Scope } from './forms.ts';
import { stopWordsOf } from './languages.ts';
import { ranked } from './score.ts';

export interface Findings {
  matches: Matches;
  /** The text with its mistakes corrected, which is what the matches are for. */
  didYouMean: string | undefined;
  /** Some matches lack some of the words. */
  isPartial: boolean;
  /** For each phrase that is to be marked, the spellings that may stand at each of its places. */
  phrases: string[][][];
}

/** From this many words on, a text is a question, whose best answer may lack some of them. */
const QUESTION_WORDS = 4;
/** So many items with every word are enough of an answer. */
const FULL_PAGE = 10;
/** Each takes a pass through the text of every hit. */
const MOST_MARKED = 32;

const inAll = (sets: IdSet[]): IdSet => (sets.length > 0 ? sets.reduce(intersect) : []);

/** Without the words that say nothing, unless all are such. */
function telling(clauses: Clause[], stopWords: ReadonlySet<string>): Clause[] {
  const kept = clauses.filter((clause) => !isStopWord(clause, stopWords));
  return kept.length > 0 ? kept : clauses;
}

/** The rarest of the phrases that were found, each once. `each` has the holders of each clause. */
function phrasesToMark(finder: Finder, clauses: Clause[], each: IdSet[]): Findings['phrases'] {
  const distinct = new Map(
    clauses.map((clause, at) => [nameOf(clause), { clause, holders: size(each[at] ?? []) }]),
  );
  return [...distinct.values()]
    .filter(({ holders }) => holders > 0)
    .sort((a, b) => a.holders - b.holders)
    .slice(0, MOST_MARKED)
    .map(({ clause }) => {
      const places = finder.wordsOf(clause).map(({ sets }) => wordsIn(sets).map(spellingOf));
      // One character stands for all the pairs that it starts, which may be thousands.
      return clause.asPrefix ? places.with(-1, clause.words.slice(-1)) : places;
    });
}

export function* find(scope: Scope, text: string, language: string): Steps<Findings> {
  const stopWords = stopWordsOf(language);
  const finder = new Finder(scope);
  const typed = clausesOf(text, stopWords);
  const unwanted = typed.filter(({ isExcluded }) => isExcluded);
  const asTyped = telling(
    typed.filter(({ isExcluded }) => !isExcluded),
    stopWords,
  );
  const corrections = yield* finder.corrections(asTyped);
  const corrected = (clause: Clause): Clause => ({
    ...clause,
    words: clause.words.map((word) => corrections.get(word) ?? word),
  });
  let wanted = telling(asTyped.map(corrected), stopWords);

  const allowed = subtract(scope.within, union(yield* finder.holders(unwanted, scope.within)));
  let each = yield* finder.holders(wanted, allowed);
  if (wanted.some(({ words }, at) => isEmpty(each[at] ?? []) && words.some(isUnspaced))) {
    wanted = wanted.flatMap((clause, at) =>
      isEmpty(each[at] ?? []) ? segmentsOf(clause).map(corrected) : clause,
    );
    each = yield* finder.holders(wanted, allowed);
  }
  const isQuestion = wanted.length >= QUESTION_WORDS;
  const complete = inAll(each);
  // Whoever types quotes insists on that phrase, unless it is a small part of a question.
  const quoted = each.filter((_, at) => wanted[at]?.isExact);
  const insists = quoted.length > 0 && each.length - quoted.length < QUESTION_WORDS;
  const isEnough = size(complete) >= (isQuestion ? FULL_PAGE : 1);
  const ids = isEnough ? complete : insists ? inAll(quoted) : union(each);

  const words = wanted.flatMap((clause) => finder.wordsOf(clause));
  return {
    matches: yield* ranked(scope, words, ids, isQuestion),
    didYouMean: corrections.size > 0 ? withCorrections(text, corrections) : undefined,
    isPartial: size(ids) > size(complete),
    phrases: phrasesToMark(finder, wanted, each),
  };
}

// The search of a site's search page, which forgives other forms, mistakes and missing words.
import type { Steps } from '../../store/transactions.ts';
import { intersect, isEmpty, size, subtract, union } from '../id-set.ts';
import { Matches } from '../matches.ts';
import { type FoundWord, wordsIn } from '../text/holders.ts';
import { isUnspaced, spellingOf } from '../text/words.ts';
import { type Clause, clausesOf, isStopWord, segmentsOf, withCorrections } from './clauses.ts';
import { Finder } from './finder.ts';
import type { Scope } from './forms.ts';
import { stopWordsOf } from './languages.ts';
import { scorerOf } from './score.ts';

export interface Findings {
  matches: Matches;
  /** The text with its mistakes corrected, which is what the matches are for. */
  didYouMean: string | undefined;
  /** Some matches lack some of the words. */
  isPartial: boolean;
  /** For each phrase that was looked for, the spellings that may stand at each of its places. */
  phrases: string[][][];
}

/** From this many words on, a text is a question, whose best answer may lack some of them. */
const QUESTION_WORDS = 4;
/** So many items with every word are enough of an answer. */
const FULL_PAGE = 10;

/** Without the words that say nothing, unless all are such. */
function telling(clauses: Clause[], stopWords: ReadonlySet<string>): Clause[] {
  const kept = clauses.filter((clause) => !isStopWord(clause, stopWords));
  return kept.length > 0 ? kept : clauses;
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
  let wanted = telling(
    asTyped.map((clause) => ({
      ...clause,
      words: clause.words.map((word) => corrections.get(word) ?? word),
    })),
    stopWords,
  );

  let allowed = subtract(scope.within, union(yield* finder.holders(unwanted, scope.within)));
  // Whoever types quotes insists on that phrase.
  const quoted = wanted.filter(({ isExact }) => isExact);
  allowed = (yield* finder.holders(quoted, allowed)).reduce(intersect, allowed);
  const loose = (): Clause[] => wanted.filter(({ isExact }) => !isExact);
  let each = yield* finder.holders(loose(), allowed);
  if (each.some(isEmpty) && loose().some(({ words }) => words.some(isUnspaced))) {
    wanted = wanted.flatMap(segmentsOf);
    each = yield* finder.holders(loose(), allowed);
  }
  const complete = wanted.length > 0 ? each.reduce(intersect, allowed) : [];
  const enough = wanted.length >= QUESTION_WORDS ? FULL_PAGE : 1;
  const partial = quoted.length > 0 ? allowed : union(each);
  const ids = size(complete) >= enough ? complete : partial;

  const words = new Map<FoundWord, number>();
  for (const word of wanted.flatMap((clause) => finder.wordsOf(clause)))
    words.set(word, (words.get(word) ?? 0) + 1);
  const score = yield* scorerOf(words, ids, size(scope.within));
  return {
    matches: new Matches(ids, [{ key: score, numbers: (all) => all.map(score), descending: true }]),
    didYouMean: corrections.size > 0 ? withCorrections(text, corrections) : undefined,
    isPartial: size(ids) > size(complete),
    phrases: wanted.map((clause) =>
      finder.wordsOf(clause).map(({ sets }) => wordsIn(sets).map(spellingOf)),
    ),
  };
}

// What a visitor types: words, `"a phrase"`, and `-word` or `-"a phrase"` to leave items out.
import { joinedWords, type Phrase, phraseOf, requireShortText } from '../text/phrases.ts';
import { isUnspaced, replaceWords, spellingOf, wordsOf } from '../text/words.ts';

export interface Clause extends Phrase {
  /** As it was typed, without quotes. */
  typed: string;
  /** In quotes, so other forms of its words do not count. */
  isExact: boolean;
  isExcluded: boolean;
}

/** The same for two clauses that find the same items. */
export const nameOf = ({ words, asPrefix, isExact }: Clause): string =>
  `${words} ${asPrefix} ${isExact}`;

const ATOM = /(-)?["“„«]([^"“”»]*)["“”»]|(-)?(\S+)/gu;

/** `l'église` is about `église`, and `Ada's` about `Ada`, but `we're` is not about `re`. */
function withoutElision(joined: string, stopWords: ReadonlySet<string>): string {
  const isListed = (word: string): boolean => stopWords.has(word.toLowerCase().replace('’', "'"));
  if (isListed(joined)) return joined;
  return joined
    .replace(/(?<=\p{L})['’]s$/iu, '')
    .replace(/^(\p{L}+)['’](?=\p{L}{2})/u, (all, start: string) => (isListed(start) ? '' : all));
}

export function clausesOf(text: string, stopWords: ReadonlySet<string>): Clause[] {
  const clauses: Clause[] = [];
  for (const [, minus, quoted, alone, loose = ''] of requireShortText(text).matchAll(ATOM)) {
    const isExcluded = (minus ?? alone) !== undefined && !/^[-\d]/.test(loose);
    const parts = joinedWords(loose).map((joined) => withoutElision(joined, stopWords));
    for (const typed of quoted === undefined ? parts : [quoted])
      clauses.push({ ...phraseOf(typed), typed, isExact: quoted !== undefined, isExcluded });
  }
  return clauses.filter(({ words }) => words.length > 0);
}

/** `WHO` and `IT` are names, where `who` and `it` say nothing. */
export function isStopWord(clause: Clause, stopWords: ReadonlySet<string>): boolean {
  const { typed, words, isExact } = clause;
  if (isExact || /^\p{Lu}{2,}$/u.test(typed)) return false;
  return stopWords.has(words.map(spellingOf).join("'"));
}

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

/** A sentence without spaces as the words that a dictionary finds in it. */
export function segmentsOf(clause: Clause): Clause[] {
  if (clause.isExact || !clause.words.some(isUnspaced)) return [clause];
  const segments = [...segmenter.segment(clause.typed)].map(({ segment }) => segment);
  // Korean has spaces, and a particle at the end of a word: `도서관에서` is about `도서관`.
  const korean = /^\p{Script=Hangul}{3,}$/u.test(clause.typed)
    ? [1, 2].map((cut) => clause.typed.slice(0, -cut))
    : [];
  // Single characters are mostly particles, or the parts of a name that the dictionary lacks.
  const parts = [...segments, ...korean]
    .filter((typed) => typed.length > 1)
    .map((typed) => ({ ...clause, ...phraseOf(typed), typed }))
    .filter(({ words }) => words.length > 0);
  return parts.length > 0 ? parts : [clause];
}

/** The text as it was typed, but for the corrected words. */
export const withCorrections = (text: string, corrections: Map<string, string>): string =>
  replaceWords(text, (typed) => {
    const meant = corrections.get(wordsOf(typed).join(' '));
    return meant ? spellingOf(meant) : typed;
  });

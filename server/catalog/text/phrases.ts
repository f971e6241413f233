// Turns what someone typed into phrases: words that must stand side by side, such as the parts of
// `71-35-2`. Most phrases are one word.
import { overLimit } from '../../../schema/errors.ts';
import { isUnspaced, keyOf, wordsOf } from './words.ts';

const MAX_QUERY_LENGTH = 5000;
const MAX_QUERY_WORDS = 32;
/** A word of a script without spaces is about this many pairs of characters. */
const PAIRS_PER_WORD = 4;

export interface Phrase {
  /** As `wordsOf` gives them. */
  words: string[];
  /** The last may be the start of a longer word. */
  asPrefix: boolean;
}

export function requireShortText(text: string): string {
  if (text.length > MAX_QUERY_LENGTH)
    throw overLimit(`A text search takes ${MAX_QUERY_LENGTH} characters at most.`);
  return text;
}

const isOneCharacter = (word: string): boolean => [...word].length === 1;

/** All of `text` as one phrase. */
export function phraseOf(text: string, asPrefix = false): Phrase {
  const words = wordsOf(text);
  const [before = '', last = ''] = [words.at(-2), words.at(-1)];
  if (!isUnspaced(last)) return { words, asPrefix };
  // In a page, more characters may follow the last one.
  const endsPair = isUnspaced(before) && !isOneCharacter(before);
  return { words: endsPair ? words.slice(0, -1) : words, asPrefix: !endsPair };
}

const PIECE = '[\\p{L}\\p{N}\\p{M}\\p{Cf}]+';
const JOINER = "[-‐‑–_.'’/:@&·་]|(?<=\\d),(?=\\d)";
const JOINED = new RegExp(`${PIECE}(?:(?:${JOINER})${PIECE})*`, 'gu');

/** Each word of `text`, with the parts that hyphens, dots and the like join to it. */
export const joinedWords = (text: string): string[] => text.normalize('NFKC').match(JOINED) ?? [];

/** A single letter would match a large part of the index and say nothing. */
export const matchesAsPrefix = (word: string): boolean => keyOf(word).length > 1;

/** What `search(text:)` looks for. */
export function queryPhrases(text: string): Phrase[] {
  const phrases = new Map<string, Phrase>();
  for (const joined of joinedWords(requireShortText(text))) {
    const { words, asPrefix } = phraseOf(joined);
    const last = words.at(-1);
    if (last)
      phrases.set(words.map(keyOf).join(), { words, asPrefix: asPrefix || matchesAsPrefix(last) });
  }
  const words = [...phrases.values()].flatMap((phrase) => phrase.words);
  const pairs = words.filter(isUnspaced).length;
  if (words.length - pairs + pairs / PAIRS_PER_WORD > MAX_QUERY_WORDS)
    throw overLimit(`A text search takes ${MAX_QUERY_WORDS} words at most.`);
  return [...phrases.values()];
}

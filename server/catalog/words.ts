// Turns text into the words that are indexed and searched for.
import { overLimit } from '../../schema/errors.ts';
import { fold } from '../../schema/text.ts';

const MAX_WORD_LENGTH = 40;
const MAX_QUERY_WORDS = 32;

// Chinese and Japanese leave no spaces, so there each character is a word.
const UNSPACED = '\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}';
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}]){1,1000}`, 'gu');

export function wordsOf(text: string): string[] {
  const folded = fold(text.replaceAll('\u00ad', ''));
  const words = folded.match(/[\u0080-\uffff]/.test(folded) ? WORD : /[a-z0-9]+/g) ?? [];
  return words.map((word) =>
    word.length > MAX_WORD_LENGTH ? [...word].slice(0, MAX_WORD_LENGTH).join('') : word,
  );
}

export function queryWords(text: string): string[] {
  const words = [...new Set(wordsOf(text))];
  if (words.length > MAX_QUERY_WORDS)
    throw overLimit(`A text search takes ${MAX_QUERY_WORDS} words at most.`);
  return words;
}

/** A single letter would match a large part of the index and say nothing. */
export const matchesAsPrefix = (word: string): boolean => word.length > 1;

export interface WeightedText {
  title: string;
  summary: string;
  body: string;
}

// BM25F's usual constants. The typical length is fixed, so a weight depends on its own item alone.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
const PARTS = [
  { part: 'title', boost: 6, typicalLength: 5 },
  { part: 'summary', boost: 2, typicalLength: 25 },
  { part: 'body', boost: 1, typicalLength: 250 },
] as const;

/** How much each word says about the item, from 1 to 255. */
export function weigh(text: WeightedText): Map<string, number> {
  const weights = new Map<string, number>();
  for (const { part, boost, typicalLength } of PARTS) {
    const words = wordsOf(text[part]);
    // A very short part earns no more than a fairly short one.
    const share =
      boost / (1 - LENGTH_EFFECT + LENGTH_EFFECT * Math.max(words.length / typicalLength, 0.4));
    for (const word of words) weights.set(word, (weights.get(word) ?? 0) + share);
  }
  for (const [word, frequency] of weights)
    weights.set(word, Math.ceil((255 * frequency) / (frequency + SATURATION)));
  return weights;
}

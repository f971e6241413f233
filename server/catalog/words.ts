// Turns text into the words that are indexed and searched for.
import { overLimit } from '../../schema/errors.ts';
import { fold } from '../../schema/text.ts';
import type { Lexicon } from './lexicon.ts';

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

const MAX_QUERY_LENGTH = 5000;

export function requireShortText(text: string): string {
  if (text.length > MAX_QUERY_LENGTH)
    throw overLimit(`A text search takes ${MAX_QUERY_LENGTH} characters at most.`);
  return text;
}

export function queryWords(text: string): string[] {
  const words = [...new Set(wordsOf(requireShortText(text)))];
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

/** A weight's two lowest bits say whether the word is in these parts. */
export const PART_BITS = { title: 1, summary: 2 };

const PARTS = [
  { part: 'title', boost: 6, typicalLength: 5, bit: PART_BITS.title },
  { part: 'summary', boost: 2, typicalLength: 25, bit: PART_BITS.summary },
  { part: 'body', boost: 1, typicalLength: 250, bit: 0 },
] as const;

/** For each word of an item, its number in a lexicon times 256, plus its weight. */
export type Document = Int32Array;

const isAsciiWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 48 && code <= 57);

/** What `wordsOf` gives, as numbers. ASCII text is read in place, without a string for each word. */
function numbersOf(text: string, lexicon: Lexicon): number[] {
  if (/[\u0080-\uffff]/.test(text)) return wordsOf(text).map((word) => lexicon.numberOf(word));
  const lower = text.toLowerCase();
  const numbers: number[] = [];
  for (let start = 0, end = 0; start < lower.length; start = ++end) {
    while (end < lower.length && isAsciiWordCode(lower.charCodeAt(end))) end++;
    if (end > start)
      numbers.push(lexicon.numberOf(lower, start, Math.min(end, start + MAX_WORD_LENGTH)));
  }
  return numbers;
}

/** By word number. All zero between calls. */
let [frequencies, bits] = [new Float64Array(1024), new Uint8Array(1024)];

/** How much each word says about the item, from 4 to 255. */
export function weigh(text: WeightedText, lexicon: Lexicon): Document {
  const parts = PARTS.map(({ part }) => numbersOf(text[part], lexicon));
  if (frequencies.length < lexicon.size)
    [frequencies, bits] = [new Float64Array(lexicon.size * 2), new Uint8Array(lexicon.size * 2)];
  const distinct: number[] = [];
  PARTS.forEach(({ boost, typicalLength, bit }, at) => {
    const words = parts[at] ?? [];
    // A very short part earns no more than a fairly short one.
    const share =
      boost / (1 - LENGTH_EFFECT + LENGTH_EFFECT * Math.max(words.length / typicalLength, 0.4));
    for (const word of words) {
      if (frequencies[word] === 0) distinct.push(word);
      frequencies[word] = (frequencies[word] ?? 0) + share;
      bits[word] = (bits[word] ?? 0) | bit;
    }
  });
  const document = new Int32Array(distinct.length);
  distinct.forEach((word, at) => {
    const frequency = frequencies[word] ?? 0;
    const weight = Math.ceil((63 * frequency) / (frequency + SATURATION));
    document[at] = (word << 8) | (weight << 2) | (bits[word] ?? 0);
    frequencies[word] = bits[word] = 0;
  });
  return document;
}

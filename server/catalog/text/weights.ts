// How much each of an item's words says about it.
import type { Lexicon } from './lexicon.ts';
import { sequenceOf } from './sequences.ts';
import { isAscii, MAX_WORD_LENGTH, wordsOf } from './words.ts';

export interface WeightedText {
  title: string;
  summary: string;
  body: string;
}

// BM25F's usual constants. The typical length is fixed, so a weight depends on its own item alone.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** A weight has six bits for this. */
const LEVELS = 63;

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
  if (!isAscii(text)) return wordsOf(text).map((word) => lexicon.numberOf(word));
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

/** From 0 to 1: each further use of a word says less. */
const saturated = (frequency: number): number => frequency / (frequency + SATURATION);

const FREQUENCIES = Float32Array.from({ length: LEVELS + 1 }, (_, level) => {
  const share = Math.max(level - 0.5, 0) / LEVELS;
  return (SATURATION * share) / (1 - share);
});

/** About how often an item has a word of this weight, so that a word's forms can be added up. */
export const frequencyOf = (weight: number): number => FREQUENCIES[weight >>> 2] ?? 0;

/** How much each word says about the item, from 4 to 255, and the order of the words. */
export function weigh(
  text: WeightedText,
  lexicon: Lexicon,
): { document: Document; sequence: Buffer } {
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
    const weight = Math.ceil(LEVELS * saturated(frequencies[word] ?? 0));
    document[at] = (word << 8) | (weight << 2) | (bits[word] ?? 0);
    frequencies[word] = bits[word] = 0;
  });
  return { document, sequence: sequenceOf(parts, lexicon.hashes) };
}

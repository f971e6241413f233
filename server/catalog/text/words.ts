// Turns text into the words that are indexed. A word is compared by its _key_, which has no accents.
// It is stored with its spelling, as `cafe|café`, which stems and corrections need.
import { fold } from '../../../schema/text.ts';

export const MAX_WORD_LENGTH = 40;
/** A stored word has 255 bytes at most. */
const MAX_SPELLING_LENGTH = 30;

/** These leave no spaces or, like Korean, join particles to the ends of words. */
const UNSPACED_SCRIPTS =
  'Han Hiragana Katakana Bopomofo Hangul Yi Thai Lao Khmer Myanmar Tai_Le New_Tai_Lue Tai_Tham Tai_Viet Balinese Javanese Buginese';
const UNSPACED = `[ー〆${UNSPACED_SCRIPTS.replace(/ ?(\w+)/g, '\\p{Script=$1}')}]`;
const LETTER = '[\\p{L}\\p{N}\\p{M}]';
const RUN = new RegExp(
  `((?:(?=${LETTER})${UNSPACED}){1,1000})|(?:(?!${UNSPACED})${LETTER}){1,1000}`,
  'gu',
);
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, 'u');

export const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);

export const isUnspaced = (word: string): boolean =>
  word.charCodeAt(0) >= 0x0e00 && STARTS_UNSPACED.test(word);

const CHANGING = /[\uff66-\uff9d][\uff9e\uff9f]|(?![A-Z])\p{Changes_When_NFKC_Casefolded}/gu;
/** Soft hyphens, joiners and the choice of a glyph do not part a word. */
const UNSEEN = /\u00ad|\u200d|\u2060|\p{Variation_Selector}/u;

/**
 * In lower case, and with plain letters for ligatures and wide forms. `text` must be in NFC.
 * `onShift` hears where a change of length ends in `text`, and by how much the result has grown.
 */
export function comparable(text: string, onShift?: (end: number, by: number) => void): string {
  if (isAscii(text)) return text.toLowerCase();
  const plain = text.replace(CHANGING, (letter, at: number) => {
    const isUnseen = UNSEEN.test(letter) || (letter === '\u200b' && isUnspaced(text[at - 1] ?? ''));
    const result = isUnseen ? '' : letter === 'İ' ? 'i' : letter.normalize('NFKC').toLowerCase();
    if (result.length !== letter.length)
      onShift?.(at + letter.length, result.length - letter.length);
    return result;
  });
  return plain.toLowerCase();
}

/** Arabic and Hebrew are mostly written without these vowel signs. */
const VOWEL_SIGNS = /[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640/g;

function folded(spelling: string): string {
  const key = isAscii(spelling)
    ? spelling
    : fold(spelling.normalize('NFD').replace(VOWEL_SIGNS, ''));
  return key.length > MAX_WORD_LENGTH ? [...key].slice(0, MAX_WORD_LENGTH).join('') : key;
}

const MAX_REMEMBERED = 20_000;
const remembered = new Map<string, string>();

/** One run of letters, as `comparable` gives it, in the form in which it is stored. */
export function storedWord(spelling: string): string {
  if (isAscii(spelling)) return spelling.slice(0, MAX_WORD_LENGTH);
  let word = remembered.get(spelling);
  if (word !== undefined) return word;
  const key = folded(spelling);
  const isKept = key !== '' && key !== spelling && spelling.length <= MAX_SPELLING_LENGTH;
  word = isKept ? `${key}|${spelling}` : key;
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  // A copy, since a part of a string keeps the whole text in memory.
  remembered.set(structuredClone(spelling), structuredClone(word));
  return word;
}

/** A run of a script without spaces counts as one word here. */
export const replaceWords = (text: string, replace: (word: string) => string): string =>
  text.replace(RUN, replace);

export function keyOf(word: string): string {
  const bar = word.indexOf('|');
  return bar < 0 ? word : word.slice(0, bar);
}

export const spellingOf = (word: string): string => word.slice(word.indexOf('|') + 1);

/**
 * In order. Where a script leaves no spaces, each character starts a word of two, and the last is
 * one alone. So any part of a sentence can be found, with no dictionary that might change.
 */
export function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (const [run, unspaced] of comparable(text.normalize('NFC')).matchAll(RUN)) {
    const letters = unspaced ? [...unspaced] : [];
    for (const [at, letter] of letters.entries()) words.push(letter + (letters[at + 1] ?? ''));
    const word = unspaced ? '' : storedWord(run);
    if (word) words.push(word);
  }
  return words;
}

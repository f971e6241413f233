// Tells the encoding of a text file, which seldom says it.
import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const SAMPLE_BYTES = 64 * 1024;
const WESTERN = 'windows-1252';

const MARKS = Object.entries({
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
});

const countIn = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** In UTF-16, every space, digit and Latin letter has a zero byte, and always on the same side. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  let even = 0;
  let odd = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    even += Number(sample[at] === 0);
    odd += Number(sample[at + 1] === 0);
  }
  if (Math.max(even, odd) < sample.length / 40 + 5 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A cut or a pasted line must not spoil all the other letters. */
function isMostlyUtf8(sample: Buffer): boolean {
  const text = sample.toString();
  return countIn(text, /[\u0080-\ufffc]/g) > 2 * countIn(text, /\ufffd/g);
}

/** Windows' code pages have letters and quotes where the ISO ones have control characters. */
const widened = (name: string): string =>
  /^(iso-?8859-1|latin-?1|(us-)?ascii)$/i.test(name) ? WESTERN : name;

/**
 * Statistics take a few Western words for all kinds of other languages. But other scripts show in
 * runs of high bytes, and other Latin code pages in signs such as ³ amid the letters of a word.
 */
function guessed(sample: Buffer): string {
  const text = sample.toString('latin1');
  const high = countIn(text, /[\x80-\xff]/g);
  const isLatin = countIn(text, /[\x80-\xff](?=[\x80-\xff]{2})/g) < high / 8;
  const guesses = analyse(sample).filter(
    ({ name }) =>
      iconv.encodingExists(name) &&
      !name.startsWith('UTF') &&
      isLatin === /^(ISO-8859-[129]|windows-125[0247])$/.test(name),
  );
  const [best] = guesses;
  const western = guesses.find(({ name }) => widened(name) === WESTERN)?.confidence ?? 0;
  const hasStraySigns = /[a-z][\xa3\xa5\xb1\xb3\xb9\xbc\xbe\xbf][a-z]/i.test(text);
  const isSure = sample.length >= 60 && (best?.confidence ?? 0) >= 1.2 * western;
  if (best && (isSure || !isLatin) && !(hasStraySigns && isLatin)) return widened(best.name);
  if (!hasStraySigns) return WESTERN;
  // The two Central European code pages share most letters. B9 is a Polish one in Windows' alone.
  const isWindows = /[\x80-\x9f]/.test(text) || !/[\xb1\xb6\xbc\xbe\xec\xf8]/.test(text);
  return isWindows ? 'windows-1250' : 'iso-8859-2';
}

/** `declared` counts only where the bytes leave a doubt, since it is often a client's default. */
export function encodingOf(bytes: Buffer, declared: string): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const wide = marked ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES));
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  if (iconv.encodingExists(declared) && !/^utf-?8/i.test(declared)) return widened(declared);
  const from = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1000);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  return isMostlyUtf8(sample) ? 'utf-8' : guessed(sample);
}

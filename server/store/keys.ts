import { createHash } from 'node:crypto';

const KEPT_LENGTH = 200;
const PLAIN = /^[ -~]{1,200}$/;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these separate the parts of a key
const UNFIT = /[\u0000-\u001f\p{Surrogate}]/gu;

/** The start that `boundedKey` gives every text that begins with this one. */
export const keyPrefix = (text: string): string => text.slice(0, KEPT_LENGTH).replace(UNFIT, ' ');

/** LMDB keys stop at 1,978 bytes. Any text becomes a distinct key that fits and sorts alike. */
export function boundedKey(text: string): string {
  if (PLAIN.test(text)) return text;
  const kept = keyPrefix(text);
  if (kept === text && text !== '') return text;
  return `${kept}\u001e${createHash('sha1').update(text, 'utf16le').digest('base64url')}`;
}

/** The text of a key, cut short if it was long. */
export const keyText = (key: string): string => key.split('\u001e')[0] ?? key;

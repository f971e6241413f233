import { randomInt } from 'node:crypto';
import { wordHash } from './sequences.ts';

// Random, so that no text can be written to make its words collide.
const SEED = randomInt(2 ** 31);

/** Several times as fast as `startsWith`. */
function isAt(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = 0; at < word.length; at++)
    if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}

/** Numbers the words of one batch of text. A `Map` would need a new string for each use of a word. */
export class Lexicon {
  readonly words: string[] = [];
  /** What stands for each word in an item's sequence. */
  readonly hashes: number[] = [];
  /** An open-addressed table of pairs: a word's hash, and its number plus one. */
  #slots = new Int32Array(2 * 1024);

  get size(): number {
    return this.words.length;
  }

  numberOf(text: string, start = 0, end: number = text.length): number {
    let hash = SEED;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let held = slots[slot + 1] ?? 0; held !== 0; held = slots[slot + 1] ?? 0) {
      if (slots[slot] === hash && isAt(this.words[held - 1] ?? '', text, start, end))
        return held - 1;
      slot = (slot + 2) & mask;
    }
    slots[slot] = hash;
    const word = text.slice(start, end);
    slots[slot + 1] = this.words.push(word);
    this.hashes.push(wordHash(word));
    if (this.size * 4 > slots.length) this.#grow();
    return this.size - 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - 2;
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let slot = (old[at] ?? 0) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[at] ?? 0;
      slots[slot + 1] = old[at + 1] ?? 0;
    }
    this.#slots = slots;
  }
}

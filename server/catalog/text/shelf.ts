import { distance } from './distance.ts';
import { keyOf } from './words.ts';

/** A bit for each letter. One mistake changes two bits at most, which rules most words out at once. */
function lettersIn(key: string): number {
  let bits = 0;
  for (let at = 0; at < key.length; at++) bits |= 1 << (key.charCodeAt(at) & 31);
  return bits;
}

function hasMoreBitsThan(bits: number, count: number): boolean {
  let left = bits;
  for (let taken = 0; taken < count; taken++) left &= left - 1;
  return left !== 0;
}

/** Many stored words in one string, which takes a fifth of the memory of a list. */
export class Shelf {
  readonly size: number;
  /** Each word follows a line break. */
  readonly #text: string;
  readonly #starts: Int32Array;
  readonly #lengths: Uint8Array;
  readonly #letters: Int32Array;

  constructor(words: string[]) {
    this.size = words.length;
    this.#text = `\n${words.join('\n')}\n`;
    this.#starts = new Int32Array(words.length + 1).fill(1);
    this.#lengths = new Uint8Array(words.length);
    this.#letters = new Int32Array(words.length);
    words.forEach((word, at) => {
      const key = keyOf(word);
      this.#starts[at + 1] = (this.#starts[at] ?? 0) + word.length + 1;
      this.#lengths[at] = key.length;
      this.#letters[at] = lettersIn(key);
    });
  }

  /** For a shelf whose words are in order. */
  startingWith(prefix: string): string[] {
    const words: string[] = [];
    const text = this.#text;
    for (let at = text.indexOf(`\n${prefix}`) + 1; at > 0 && text.startsWith(prefix, at); ) {
      const end = text.indexOf('\n', at);
      words.push(text.slice(at, end));
      at = end + 1;
    }
    return words;
  }

  /** The words whose keys are exactly so many mistakes from this one. */
  near(key: string, mistakes: number): string[] {
    const words: string[] = [];
    const letters = lettersIn(key);
    for (let at = 0; at < this.size; at++) {
      const other = this.#letters[at] ?? 0;
      if (
        Math.abs((this.#lengths[at] ?? 0) - key.length) > mistakes ||
        hasMoreBitsThan(letters & ~other, mistakes) ||
        hasMoreBitsThan(other & ~letters, mistakes)
      )
        continue;
      const word = this.#text.slice(this.#starts[at], (this.#starts[at + 1] ?? 0) - 1);
      if (distance(key, keyOf(word), mistakes) === mistakes) words.push(word);
    }
    return words;
  }
}

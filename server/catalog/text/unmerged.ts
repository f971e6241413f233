// The words of the items that were edited since the last merge. Each item is one entry of text.
import type { View } from '../../store/view.ts';
import { add, CHUNK_BITS, CHUNK_SIZE, type IdSet } from '../id-set.ts';
import type { PostingList } from './bucket.ts';
import type { Lexicon } from './lexicon.ts';
import { Shelf } from './shelf.ts';
import { isProse } from './vocabulary.ts';
import type { Document } from './weights.ts';

/** An item's words with their weights, as ` word:weight word:weight`. */
export function textOf(document: Document, { words }: Lexicon): string {
  let text = '';
  for (const entry of document) text += ` ${words[entry >>> 8]}:${entry & 255}`;
  return text;
}

function weightAfter(text: string, colon: number): number {
  let weight = 0;
  for (let at = colon + 1; at < text.length && text[at] !== ' '; at++)
    weight = weight * 10 + text.charCodeAt(at) - 48;
  return weight;
}

export function documentOf(text: string, lexicon: Lexicon): Document {
  const entries: number[] = [];
  for (let space = text.indexOf(' '); space >= 0; space = text.indexOf(' ', space + 1)) {
    const colon = text.indexOf(':', space);
    entries.push((lexicon.numberOf(text, space + 1, colon) << 8) | weightAfter(text, colon));
  }
  return new Int32Array(entries);
}

export class Unmerged {
  /** The items whose merged postings are out of date. */
  readonly ids: IdSet = [];
  readonly #texts: [id: number, text: string][] = [];
  #shelf: Shelf | undefined;

  constructor({ tables }: View) {
    for (const { key, value } of tables.unmerged.getRange()) {
      add(this.ids, key);
      this.#texts.push([key, value]);
    }
  }

  /** The postings of the words with this key, and of longer ones too if `asPrefix`. */
  lists(key: string, asPrefix: boolean): PostingList[] {
    const lists: PostingList[] = [];
    for (const [id, text] of this.#texts) {
      // With its space in front, the search would stop at every word.
      for (let at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + 1)) {
        const next = text[at + key.length];
        const exact = next === ':' || next === '|';
        if (text[at - 1] !== ' ' || !(exact || asPrefix)) continue;
        const colon = text.indexOf(':', at);
        const bytes = Uint8Array.of(id, (id & (CHUNK_SIZE - 1)) >>> 8, weightAfter(text, colon));
        lists.push({ word: text.slice(at, colon), chunk: id >>> CHUNK_BITS, bytes, exact });
      }
    }
    return lists;
  }

  /** Its words, in no order. */
  get shelf(): Shelf {
    if (this.#shelf) return this.#shelf;
    const words = new Set(this.#texts.flatMap(([, text]) => text.match(/(?<= )[^:]+/g) ?? []));
    this.#shelf = new Shelf([...words].filter(isProse));
    return this.#shelf;
  }
}

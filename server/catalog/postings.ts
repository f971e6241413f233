// The text index. Rewriting a posting list for each word would make every edit slow, so an edit
// is noted as one `unmerged` entry, which searches read too, and such entries are merged in bulk.
import { Memo } from '../store/memo.ts';
import type { Store } from '../store/store.ts';
import { topicOf } from '../store/topics.ts';
import type { Steps } from '../store/transactions.ts';
import type { View } from '../store/view.ts';
import {
  BUCKET_LETTERS,
  bucketKey,
  bucketOf,
  bucketsOf,
  findPostings,
  POSTING_BYTES,
} from './bucket.ts';
import { add, CHUNK_BITS, CHUNK_SIZE, type IdSet } from './id-set.ts';
import type { Lexicon } from './lexicon.ts';
import { mergeChunk } from './merge-chunk.ts';
import type { Document } from './words.ts';

const MAX_UNMERGED = 256;
const UNMERGED = topicOf('unmerged', '');

/** One word's postings in one chunk. */
export interface PostingList {
  chunk: number;
  bytes: Uint8Array;
  /** False if the word only starts with the one asked for. */
  exact: boolean;
}

interface Unmerged {
  ids: IdSet;
  /** An item's words with their weights, as ` word:weight word:weight`. */
  texts: [id: number, text: string][];
}

function textOf(document: Document, { words }: Lexicon): string {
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

function documentOf(text: string, lexicon: Lexicon): Document {
  const entries: number[] = [];
  for (let space = text.indexOf(' '); space >= 0; space = text.indexOf(' ', space + 1)) {
    const colon = text.indexOf(':', space);
    entries.push((lexicon.numberOf(text, space + 1, colon) << 8) | weightAfter(text, colon));
  }
  return new Int32Array(entries);
}

function loadUnmerged(_: null, { tables }: View): Unmerged {
  const unmerged: Unmerged = { ids: [], texts: [] };
  for (const { key, value } of tables.unmerged.getRange()) {
    add(unmerged.ids, key);
    unmerged.texts.push([key, value]);
  }
  return unmerged;
}

export class Postings {
  readonly #store: Store;
  readonly #unmerged: Memo<null, Unmerged>;

  constructor(store: Store) {
    this.#store = store;
    this.#unmerged = new Memo(store, { capacity: 16, topicOf: () => UNMERGED, load: loadUnmerged });
  }

  /** The items whose merged postings are out of date. */
  get unmergedIds(): IdSet {
    return this.#unmerged.peek(null).ids;
  }

  /** The merged postings of a word, and of longer words too if `asPrefix`. */
  merged(word: string, asPrefix: boolean, within: IdSet): PostingList[] {
    const lists: PostingList[] = [];
    const { postings } = this.#store.view.tables;
    const [name, wanted] = [bucketOf(word), Buffer.from(word)];
    const isInOneBucket = !asPrefix || [...name].length === BUCKET_LETTERS;
    for (let chunk = 0; chunk < within.length; chunk++) {
      const gather = (bucket: Buffer | undefined): void =>
        findPostings(bucket, wanted, asPrefix, (bytes, exact) =>
          lists.push({ chunk, bytes, exact }),
        );
      if (!within[chunk]) continue;
      if (isInOneBucket) gather(postings.getBinaryFast(bucketKey(chunk, name)));
      else for (const { value } of bucketsOf(postings, chunk, name)) gather(value);
    }
    return lists;
  }

  unmerged(word: string, asPrefix: boolean): PostingList[] {
    const lists: PostingList[] = [];
    for (const [id, text] of this.#unmerged.peek(null).texts) {
      // With its space in front, the search would stop at every word.
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
        const exact = text[at + word.length] === ':';
        if (text[at - 1] !== ' ' || !(exact || asPrefix)) continue;
        const bytes = new Uint8Array(POSTING_BYTES);
        bytes.set([id, (id & (CHUNK_SIZE - 1)) >>> 8, weightAfter(text, text.indexOf(':', at))]);
        lists.push({ chunk: id >>> CHUNK_BITS, bytes, exact });
      }
    }
    return lists;
  }

  /** An empty document removes the item. */
  *write(documents: Map<number, Document>, lexicon: Lexicon): Steps {
    const { tables } = this.#store;
    const { unmerged } = tables;
    this.#store.touch(UNMERGED);
    if (documents.size + unmerged.getKeysCount() <= MAX_UNMERGED) {
      for (const [id, document] of documents)
        yield void unmerged.putSync(id, textOf(document, lexicon));
      return;
    }
    const all = new Map(documents);
    for (const { key, value } of [...unmerged.getRange()]) {
      if (!all.has(key)) all.set(key, documentOf(value, lexicon));
      unmerged.removeSync(key);
      yield;
    }
    const byChunk = new Map<number, [number, Document][]>();
    for (const entry of all) {
      const members = byChunk.get(entry[0] >>> CHUNK_BITS) ?? [];
      byChunk.set(entry[0] >>> CHUNK_BITS, members);
      members.push(entry);
    }
    for (const [chunk, members] of byChunk)
      yield* mergeChunk(tables.postings, chunk, members, lexicon);
  }
}

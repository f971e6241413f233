// The text index. Rewriting a posting list for each word would make every edit slow, so an edit
// is noted as one `unmerged` entry, which searches read too, and such entries are merged in bulk.
import { Memo } from '../../store/memo.ts';
import type { Store } from '../../store/store.ts';
import { topicOf } from '../../store/topics.ts';
import type { Steps } from '../../store/transactions.ts';
import { CHUNK_BITS, type IdSet, subtract } from '../id-set.ts';
import {
  bucketKey,
  bucketOf,
  bucketsOf,
  fillsName,
  findPostings,
  type PostingList,
} from './bucket.ts';
import type { Lexicon } from './lexicon.ts';
import { mergeChunk } from './merge-chunk.ts';
import { Sequences } from './sequences.ts';
import type { Shelf } from './shelf.ts';
import { documentOf, textOf, Unmerged } from './unmerged.ts';
import { Vocabulary } from './vocabulary.ts';
import type { Document } from './weights.ts';

const MAX_UNMERGED = 256;
/** Every search reads the unmerged words, so those of a long file are merged at once. */
const MAX_UNMERGED_WORDS = 5000;
const UNMERGED = topicOf('unmerged', '');

/** Posting lists, and the items for which they count. */
export interface PostingSet {
  lists: PostingList[];
  valid: IdSet;
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  // Neither half of a character, nor a part of the spelling.
  return a.slice(0, length).replace(/[\ud800-\udbff]$|\|.*/, '');
}

export class Postings {
  readonly sequences: Sequences;
  readonly #store: Store;
  readonly #unmerged: Memo<null, Unmerged>;
  readonly #vocabulary: Vocabulary;

  constructor(store: Store) {
    this.#store = store;
    this.sequences = new Sequences(store);
    this.#vocabulary = new Vocabulary(store);
    this.#unmerged = new Memo(store, {
      capacity: 16,
      topicOf: () => UNMERGED,
      load: (_, view) => new Unmerged(view),
    });
  }

  /** The postings of the words with this key, and of longer ones too if `asPrefix`. */
  lookUp(key: string, asPrefix: boolean, within: IdSet): PostingSet[] {
    const isInOneBucket = !asPrefix || fillsName(key);
    return this.#sets(key, asPrefix, within, isInOneBucket ? bucketOf(key) : undefined);
  }

  /** The postings of just these stored words, none of which counts as exact. */
  lookUpAll(words: string[], within: IdSet): PostingSet[] {
    return [...new Set(words.map(bucketOf))].flatMap((name) => {
      const wanted = words.filter((word) => bucketOf(word) === name);
      const start = wanted.reduce(commonStart, wanted[0] ?? '');
      const sets = this.#sets(start, true, within, name, new Set(wanted));
      for (const { lists } of sets) for (const list of lists) list.exact = false;
      return sets;
    });
  }

  /** Those that any item has, or once had, whoever may see it. */
  wordsStartingWith(prefix: string): string[] {
    const edited = this.#unmerged.peek(null).lists(prefix, true);
    const merged = this.#vocabulary.shelfOf(prefix).startingWith(prefix);
    return [...new Set([...merged, ...edited.map(({ word }) => word)])];
  }

  /** All the words that any item has, or once had, whoever may see it. */
  *shelves(): Generator<Shelf> {
    yield* this.#vocabulary.shelves();
    yield this.#unmerged.peek(null).shelf;
  }

  /** An empty document removes the item. */
  *write(documents: Map<number, Document>, lexicon: Lexicon): Steps {
    const { tables } = this.#store;
    const { unmerged } = tables;
    this.#store.touch(UNMERGED);
    const isFew = documents.size + unmerged.getKeysCount() <= MAX_UNMERGED;
    if (isFew && [...documents.values()].every(({ length }) => length <= MAX_UNMERGED_WORDS)) {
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
    yield* this.#vocabulary.add(lexicon.words);
  }

  /** Without a bucket's `name`, it reads all whose names start with `key`. */
  #sets(
    key: string,
    asPrefix: boolean,
    within: IdSet,
    name?: string,
    only?: Set<string>,
  ): PostingSet[] {
    const { postings } = this.#store.view.tables;
    const unmerged = this.#unmerged.peek(null);
    const valid = subtract(within, unmerged.ids);
    const wanted = Buffer.from(key);
    const lists: PostingList[] = [];
    for (let chunk = 0; chunk < valid.length; chunk++) {
      const gather = (bucket: Buffer | undefined): void =>
        findPostings(bucket, wanted, asPrefix, (word, exact, bytes) => {
          if (!only || only.has(word))
            lists.push({ word, chunk, bytes: Buffer.from(bytes), exact });
        });
      if (!valid[chunk]) continue;
      if (name !== undefined) gather(postings.getBinaryFast(bucketKey(chunk, name)));
      else for (const { value } of bucketsOf(postings, chunk, key)) gather(value);
    }
    const edited = unmerged.lists(key, asPrefix).filter(({ word }) => !only || only.has(word));
    return [
      { lists, valid },
      { lists: edited, valid: within },
    ];
  }
}

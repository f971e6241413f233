// The text index. Rewriting a posting list for each word would make every edit slow, so an edit
// is noted as one `unmerged` entry, which searches read too, and such entries are merged in bulk.
import type { Store } from '../store/store.ts';
import type { Tables } from '../store/tables.ts';
import { chunksStartingWith } from './chunk-keys.ts';
import { add, CHUNK_BITS, type IdSet } from './id-set.ts';
import { mergeChunk } from './merge-chunk.ts';

const MAX_UNMERGED = 128;

/** An item's words with their weights, as ` word:weight word:weight`. */
export type Document = string;

export function documentOf(weights: Map<string, number>): Document {
  let document = '';
  for (const [word, weight] of weights) document += ` ${word}:${weight}`;
  return document;
}

interface Unmerged {
  ids: IdSet;
  documents: [number, Document][];
}

export class Postings {
  readonly #tables: Tables;
  readonly #cache: Map<'unmerged', Unmerged>;

  constructor(store: Store) {
    this.#tables = store.tables;
    this.#cache = store.watch(new Map());
  }

  /** The items whose merged postings are out of date. */
  get unmerged(): Unmerged {
    const known = this.#cache.get('unmerged');
    if (known) return known;
    const unmerged: Unmerged = { ids: [], documents: [] };
    for (const { key, value } of this.#tables.unmerged.getRange()) {
      add(unmerged.ids, key);
      unmerged.documents.push([key, value]);
    }
    this.#cache.set('unmerged', unmerged);
    return unmerged;
  }

  /** Visits the merged postings of a word, and of longer words too if `asPrefix`. */
  forEachMerged(
    word: string,
    asPrefix: boolean,
    within: IdSet,
    visit: (id: number, weight: number, exact: boolean) => void,
  ): void {
    for (const { name, chunk, bytes } of chunksStartingWith(
      this.#tables.postings,
      asPrefix ? word : `${word}\0`,
    )) {
      if (!within[chunk]) continue;
      const exact = name === word;
      // A posting is a 16-bit offset and an 8-bit weight.
      for (let at = 0; at < bytes.length; at += 3) {
        visit(
          (chunk << CHUNK_BITS) + (bytes[at] ?? 0) + ((bytes[at + 1] ?? 0) << 8),
          bytes[at + 2] ?? 0,
          exact,
        );
      }
    }
  }

  forEachUnmerged(
    word: string,
    asPrefix: boolean,
    visit: (id: number, weight: number, exact: boolean) => void,
  ): void {
    const needle = asPrefix ? ` ${word}` : ` ${word}:`;
    for (const [id, document] of this.unmerged.documents) {
      for (let at = document.indexOf(needle); at >= 0; at = document.indexOf(needle, at + 1)) {
        const colon = document.indexOf(':', at);
        visit(
          id,
          Number.parseInt(document.slice(colon + 1, colon + 4), 10),
          colon - at - 1 === word.length,
        );
      }
    }
  }

  /** An empty document removes the item. */
  write(documents: Map<number, Document>): void {
    const { unmerged } = this.#tables;
    this.#cache.clear();
    if (documents.size + unmerged.getKeysCount() <= MAX_UNMERGED) {
      for (const [id, document] of documents) unmerged.putSync(id, document);
      return;
    }
    const waiting = [...unmerged.getRange()].map(({ key, value }) => [key, value] as const);
    for (const [id] of waiting) unmerged.removeSync(id);
    const byChunk = new Map<number, [number, Document][]>();
    for (const entry of new Map([...waiting, ...documents])) {
      const members = byChunk.get(entry[0] >>> CHUNK_BITS) ?? [];
      byChunk.set(entry[0] >>> CHUNK_BITS, members);
      members.push(entry);
    }
    for (const [chunk, members] of byChunk) mergeChunk(this.#tables, chunk, members);
  }
}

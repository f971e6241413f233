import { createHash } from 'node:crypto';
import type { Store } from '../store/store.ts';
import type { Catalog } from './catalog.ts';
import { PendingChunks } from './chunk-keys.ts';
import { BLOCK_BITS, columnName, type SortKey } from './columns.ts';
import { CHUNK_BITS } from './id-set.ts';
import { type Document, documentOf } from './postings.ts';
import { INDEX } from './query.ts';
import { termName } from './terms.ts';
import { type WeightedText, weigh } from './words.ts';

/** An item's `place` changes with its ancestors and is cheap to work out; its `content` is not. */
export type Part = 'place' | 'content';

/** What the catalog should know of one part of one item. */
export class Entry {
  readonly terms = new Set<string>();
  readonly columns = new Map<string, number | string>();
  text: WeightedText | undefined;

  addTerms(index: string, terms: readonly string[]): void {
    for (const term of terms) this.terms.add(termName(index, term));
    if (terms.length > 0) this.terms.add(termName(INDEX.has, index));
  }

  addSortKey(index: string, key: number | string): void {
    this.columns.set(columnName(index, typeof key === 'number' ? 'number' : 'text'), key);
  }
}

/** An entry as it was last indexed, so that a change is exact even after the model has changed. */
type Indexed = [terms: string[], columns: [string, number | string][], textHash: string];

const MAX_PENDING = 400_000;
const MAX_PENDING_TEXT = 8_000_000;

/** Gathers one transaction's index changes. `flush` must run before it commits. */
export class Indexer {
  readonly #store: Store;
  readonly #catalog: Catalog;
  readonly #terms = new PendingChunks<boolean>(CHUNK_BITS);
  readonly #columns = new PendingChunks<SortKey>(BLOCK_BITS);
  readonly #documents = new Map<number, Document>();
  #textLength = 0;

  constructor(store: Store, catalog: Catalog) {
    this.#store = store;
    this.#catalog = catalog;
  }

  /** An empty entry removes that part of the item. */
  index(id: number, part: Part, entry: Entry): void {
    const { entries } = this.#store.tables;
    const textHash = entry.text
      ? createHash('sha1').update(JSON.stringify(entry.text)).digest('base64')
      : '';
    const now = JSON.stringify([[...entry.terms], [...entry.columns], textHash] satisfies Indexed);
    const stored = entries.get([id, part]);
    if (now === stored) return;
    const [terms, columns, storedHash]: Indexed = JSON.parse(stored ?? '[[],[],""]');

    const hadTerms = new Set(terms);
    for (const name of terms) if (!entry.terms.has(name)) this.#terms.add(name, id, false);
    for (const name of entry.terms) if (!hadTerms.has(name)) this.#terms.add(name, id, true);
    const hadColumns = new Map(columns);
    for (const [name] of columns) if (!entry.columns.has(name)) this.#columns.add(name, id, null);
    for (const [name, key] of entry.columns)
      if (hadColumns.get(name) !== key) this.#columns.add(name, id, key);
    if (textHash !== storedHash) {
      const document = entry.text ? documentOf(weigh(entry.text)) : '';
      this.#documents.set(id, document);
      this.#textLength += document.length;
    }

    if (entry.terms.size === 0 && !entry.text) entries.removeSync([id, part]);
    else entries.putSync([id, part], now);
    if (this.#terms.size + this.#columns.size > MAX_PENDING || this.#textLength > MAX_PENDING_TEXT)
      this.flush();
  }

  flush(): void {
    const { terms, columns, postings } = this.#catalog;
    this.#terms.drain((name, chunk, changes) => terms.write(name, chunk, changes));
    this.#columns.drain((name, block, changes) => columns.write(name, block, changes));
    if (this.#documents.size > 0) postings.write(this.#documents);
    this.#documents.clear();
    this.#textLength = 0;
  }
}

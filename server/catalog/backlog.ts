import type { Store } from '../store/store.ts';
import type { Topic } from '../store/topics.ts';
import { atOnce, type Steps } from '../store/transactions.ts';
import { PendingChunks } from './chunk-keys.ts';
import { BLOCK_BITS, type SortKey } from './column-block.ts';
import type { Columns } from './columns.ts';
import { CHUNK_BITS } from './id-set.ts';
import type { Terms } from './terms.ts';

interface Indexes {
  terms: Terms;
  columns: Columns;
}

/** Changes to terms and columns that are not written yet. */
export class IndexChanges {
  readonly terms = new PendingChunks<boolean>(CHUNK_BITS);
  readonly columns = new PendingChunks<SortKey>(BLOCK_BITS);

  get size(): number {
    return this.terms.size + this.columns.size;
  }

  *writeTo({ terms, columns }: Indexes): Steps {
    for (const [name, chunk, changes] of this.terms) yield terms.write(name, chunk, changes);
    for (const [name, block, changes] of this.columns) yield columns.write(name, block, changes);
  }
}

/**
 * The index changes of the finished writes in one transaction. New items share most of their
 * chunks, so each is rewritten once at the end, unless a later write needs it sooner.
 */
export class Backlog {
  readonly #store: Store;
  readonly #indexes: Indexes;
  #changes: IndexChanges | undefined;
  /** The store's clock before the first of those writes. */
  #since = 0;
  /** By the write that is running, which may yet be undone. */
  #isWritten = false;

  constructor(store: Store, indexes: Indexes) {
    this.#store = store;
    this.#indexes = indexes;
  }

  /** Whether it may alter a search that depends on these topics alone. */
  affects(topics: Topic[]): boolean {
    const store = this.#store;
    if (!store.isWriting || !this.#changes || this.#isWritten) return false;
    return store.hasTouchedAll || !store.view.areFresh(topics, this.#since);
  }

  write(): void {
    if (!this.#isWritten && this.#changes) atOnce(this.#changes.writeTo(this.#indexes));
    this.#isWritten = this.#changes !== undefined;
  }

  /** The running write, begun at the clock `since`, has succeeded. */
  add(changes: IndexChanges, since: number): void {
    if (this.#changes && !this.#isWritten) {
      this.#changes.terms.append(changes.terms);
      this.#changes.columns.append(changes.columns);
    } else [this.#changes, this.#since, this.#isWritten] = [changes, since, false];
    this.#store.beforeCommit(this.#close);
  }

  /** The running write has failed. */
  undo(): void {
    this.#isWritten = false;
  }

  readonly #close = (): void => {
    const changes = this.#changes;
    this.#changes = undefined;
    if (changes) atOnce(changes.writeTo(this.#indexes));
  };
}

// Follows a relation backwards, from the items that a query finds to those that point at them.
import type { Store } from '../store/store.ts';
import { chunksStartingWith } from './chunk-keys.ts';
import type { Columns } from './columns.ts';
import { add, CHUNK_BITS, type IdSet, intersect, listOf } from './id-set.ts';
import { INDEX, type Query, type RelatedCondition } from './query.ts';
import { forEachOffset, indexPrefix, type Terms, termName } from './terms.ts';

interface Indexes {
  terms: Terms;
  columns: Columns;
  /** It notes what its result depends on, so a cached answer drops when a target changes. */
  search(search: { query: Query }, onClause?: () => void): { ids: IdSet };
}

/** Looking one term up takes as long as reading this many in a row. */
const ROWS_PER_LOOKUP = 4;

export class Relations {
  readonly #store: Store;
  readonly #indexes: Indexes;

  constructor(store: Store, indexes: Indexes) {
    this.#store = store;
    this.#indexes = indexes;
  }

  /** The items among `within` that have a target which matches. It reads no item. */
  pointingAt({ index, related }: RelatedCondition, within: IdSet, onClause?: () => void): IdSet {
    const { terms, columns } = this.#indexes;
    const targets = listOf(this.#indexes.search({ query: related }, onClause).ids);
    const uidOf = columns.reader(INDEX.uid, 'text');
    const names = new Set(targets.map((id) => termName(index, String(uidOf(id)))));
    const prefixes =
      names.size * ROWS_PER_LOOKUP < terms.having(INDEX.has, index).size
        ? [...names].map((name) => `${name}\0`)
        : [indexPrefix(index)];
    // Not through `terms`, whose cache would drop all that it holds for these.
    const table = this.#store.view.tables.terms;
    const found: IdSet = [];
    for (const prefix of prefixes)
      for (const { name, chunk, bytes } of chunksStartingWith(table, prefix))
        if (within[chunk] && names.has(name))
          forEachOffset(bytes, (offset) => add(found, (chunk << CHUNK_BITS) + offset));
    return intersect(within, found);
  }
}

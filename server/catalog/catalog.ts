import type { Store } from '../store/store.ts';
import { Columns } from './columns.ts';
import { has, type IdSet, intersect, subtract, union } from './id-set.ts';
import { Matches, type Sorter } from './matches.ts';
import { Postings } from './postings.ts';
import { INDEX, type Order, type Query, type Search } from './query.ts';
import { rank } from './ranking.ts';
import { Terms } from './terms.ts';
import { queryWords } from './words.ts';

/** Bitmaps cost next to nothing; a range looks at each candidate, so it runs on the fewest. */
function cost(query: Query): number {
  if ('not' in query) return cost(query.not) + 1;
  if ('index' in query) return 'range' in query ? 4 : 0;
  return 2;
}

/** Runs queries on indexes alone: it never reads an item, and knows nothing of viewers. */
export class Catalog {
  readonly terms: Terms;
  readonly columns: Columns;
  readonly postings: Postings;

  constructor(store: Store) {
    this.terms = new Terms(store);
    this.columns = new Columns(store);
    this.postings = new Postings(store);
  }

  search({ query, text, order = [], limit }: Search): Matches {
    const filtered = this.#evaluate(query, this.terms.having(INDEX.has, INDEX.uid));
    const words = queryWords(text ?? '');
    // Text without a word, such as `???`, finds nothing; no text at all is no condition.
    const ranking = words.length > 0 ? rank(this.postings, words, filtered) : undefined;
    const ids = ranking?.ids ?? (text?.trim() ? [] : filtered);
    const sorters = order.map((entry) => this.#sorter(entry, ids));
    const matches = new Matches(
      ids,
      ranking && order.length === 0 ? [{ key: ranking.score, descending: true }] : sorters,
    );
    return limit === undefined ? matches : matches.limitedTo(limit);
  }

  /** How many of the matches that also satisfy `where` have each term of an index. */
  facet(index: string, matches: Matches, where: Query): Map<string, number> {
    return this.terms.counts(index, this.#evaluate(where, matches.ids));
  }

  #sorter({ index, by, descending, missing, readableWhere }: Order, ids: IdSet): Sorter {
    const stored = this.columns.reader(index, by);
    if (!readableWhere && missing === undefined) return { key: stored, descending };
    const readable = readableWhere ? this.#evaluate(readableWhere, ids) : ids;
    return { key: (id) => (has(readable, id) ? stored(id) : null) ?? missing ?? null, descending };
  }

  /** The items in `within` that satisfy the query. */
  #evaluate(query: Query, within: IdSet): IdSet {
    if ('and' in query) {
      const clauses = query.and.toSorted((a, b) => cost(a) - cost(b));
      return clauses.reduce((left: IdSet, clause) => this.#evaluate(clause, left), within);
    }
    if ('or' in query) return union(query.or.map((clause) => this.#evaluate(clause, within)));
    if ('not' in query) return subtract(within, this.#evaluate(query.not, within));
    if ('range' in query) return this.columns.inRange(query.index, query.range, within);
    if ('prefix' in query)
      return intersect(this.terms.startingWith(query.index, query.prefix), within);
    if ('hasTerms' in query) return intersect(this.terms.having(INDEX.has, query.index), within);
    return union(
      query.anyOf.map((term) => intersect(this.terms.having(query.index, term), within)),
    );
  }
}

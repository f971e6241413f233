import type { Store } from '../store/store.ts';
import type { Steps } from '../store/transactions.ts';
import { Backlog } from './backlog.ts';
import { Columns } from './columns.ts';
import { type Findings, find } from './find/find.ts';
import { languagesIn } from './find/forms.ts';
import { has, type IdSet } from './id-set.ts';
import { Matches, type Sorter } from './matches.ts';
import { isSide, Occurrences } from './occurrences.ts';
import { allItems, planOf } from './plan.ts';
import type { Order, Query, Search } from './query.ts';
import { Relations } from './relations.ts';
import { Terms } from './terms.ts';
import { queryPhrases } from './text/phrases.ts';
import { Postings } from './text/postings.ts';
import { rank } from './text/ranking.ts';

/** Runs queries on indexes alone: it never reads an item, and knows nothing of viewers. */
export class Catalog {
  readonly terms: Terms;
  readonly columns: Columns;
  readonly occurrences: Occurrences;
  readonly relations: Relations;
  readonly postings: Postings;
  readonly backlog: Backlog;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.terms = new Terms(store);
    this.columns = new Columns(store);
    this.occurrences = new Occurrences(store, this.terms, this.columns);
    this.postings = new Postings(store);
    this.relations = new Relations(store, this);
    this.backlog = new Backlog(store, this);
  }

  /** `onClause` hears of each clause that is run, and may throw to end the search. */
  search(search: Search, onClause?: () => void): Matches {
    const { query, text, order = [], limit, now = 0 } = search;
    const { terms, columns, occurrences, relations, postings } = this;
    const plan = planOf(query, { terms, columns, occurrences, relations, postings, onClause });
    const anchors = plan.anchors ?? [allItems(this.terms).holders];
    if (this.backlog.affects(anchors)) {
      this.backlog.write();
      return this.search(search, onClause);
    }
    const { reads } = this.#store;
    if (reads) for (const topic of anchors) reads.topics.push(topic);
    const filtered = plan.run();
    const hasText = Boolean(text?.trim());
    const phrases = hasText ? queryPhrases(text ?? '') : [];
    // Text without a word, such as `???`, finds nothing; no text at all is no condition.
    const ranking = phrases.length > 0 ? rank(this.postings, phrases, filtered) : undefined;
    const ids = ranking?.ids ?? (hasText ? [] : filtered);
    const matches = new Matches(
      ids,
      ranking && order.length === 0
        ? [ranking.byScore]
        : order.map((entry) => this.#sorter(entry, ids, now)),
    );
    return limit === undefined ? matches : matches.limitedTo(limit);
  }

  /** Searches among the matches. `language` is that of the text, and of the items that have none. */
  find({ ids: within }: Matches, text: string, language: string): Steps<Findings> {
    const languages = languagesIn(this.terms, within, language);
    return find({ postings: this.postings, within, languages }, text, language);
  }

  /** How many of the matches that also satisfy `where` have each term of an index. */
  facet(index: string, matches: Matches, where: Query): Map<string, number> {
    return this.terms.counts(index, planOf(where, this).run(matches.ids));
  }

  #sorter(order: Order, ids: IdSet, now: number): Sorter {
    const { index, by, descending, missing, readableWhere } = order;
    const moving =
      by === 'number' && isSide(index) ? this.occurrences.reader(index, ids, now) : undefined;
    const stored = moving ?? this.columns.reader(index, by);
    const readable = readableWhere && planOf(readableWhere, this).run(ids);
    const isPlain = !readable && missing === undefined;
    const key: Sorter['key'] = isPlain
      ? stored
      : (id) => (!readable || has(readable, id) ? stored(id) : null) ?? missing ?? null;
    const numbers = (all: number[]): number[] =>
      isPlain && !moving
        ? this.columns.numbers(index, all)
        : all.map((id) => Number(key(id) ?? NaN));
    return { key, numbers: by === 'number' ? numbers : undefined, descending };
  }
}

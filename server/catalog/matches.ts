import type { SortKey } from './columns.ts';
import { add, forEachId, type IdSet, size } from './id-set.ts';

export interface Sorter {
  key(id: number): SortKey;
  descending: boolean;
}

/** A place in an order: the sort keys, then the id that breaks ties. */
export interface Place {
  keys: SortKey[];
  id: number;
}

function compareKeys(a: SortKey, b: SortKey, descending: boolean): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  return a < b === descending ? 1 : -1;
}

/** What a search found. Nothing is sorted until a page of it is asked for. */
export class Matches {
  readonly ids: IdSet;
  readonly #sorters: Sorter[];

  constructor(ids: IdSet, sorters: Sorter[]) {
    this.ids = ids;
    this.#sorters = sorters;
  }

  get total(): number {
    return size(this.ids);
  }

  get keyCount(): number {
    return this.#sorters.length;
  }

  placeOf(id: number): Place {
    return { keys: this.#sorters.map((sorter) => sorter.key(id)), id };
  }

  /** The first `count` ids in order, of those that come after `after`. */
  first(count: number, after?: Place): number[] {
    if (count <= 0) return [];
    const inOrder = (a: Place, b: Place): number => this.#compare(a, b);
    let best: Place[] = [];
    let worst: Place | undefined;
    // Most ids lose against the worst one kept so far, at the cost of one comparison.
    forEachId(this.ids, (id) => {
      if ((worst && this.#compareId(id, worst) > 0) || (after && this.#compareId(id, after) <= 0))
        return;
      if (best.push(this.placeOf(id)) < count * 2) return;
      best = best.sort(inOrder).slice(0, count);
      worst = best.at(-1);
    });
    return best
      .sort(inOrder)
      .slice(0, count)
      .map((place) => place.id);
  }

  limitedTo(count: number): Matches {
    if (this.total <= count) return this;
    const ids: IdSet = [];
    for (const id of this.first(count)) add(ids, id);
    return new Matches(ids, this.#sorters);
  }

  #compare(a: Place, b: Place): number {
    for (let level = 0; level < this.#sorters.length; level++) {
      const order = compareKeys(
        a.keys[level] ?? null,
        b.keys[level] ?? null,
        this.#sorters[level]?.descending ?? false,
      );
      if (order !== 0) return order;
    }
    return a.id - b.id;
  }

  #compareId(id: number, place: Place): number {
    let level = 0;
    for (const { key, descending } of this.#sorters) {
      const order = compareKeys(key(id), place.keys[level++] ?? null, descending);
      if (order !== 0) return order;
    }
    return id - place.id;
  }
}

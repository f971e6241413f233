import type { SortKey } from './column-block.ts';
import { add, type IdSet, listOf, size } from './id-set.ts';

export interface Sorter {
  key(id: number): SortKey;
  /** The keys of many items at once, with `NaN` for none, if they are numbers. */
  numbers: ((ids: number[]) => number[]) | undefined;
  descending: boolean;
  /** A quicker way to the first few, for the only sorter of just those items. */
  first?: (count: number) => number[] | undefined;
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

/** Up to here, keeping a sorted list beats sorting now and then. */
const MAX_INSERTED = 128;

/** The usual listing, without an object or a call for each match. */
export function firstByNumber(
  ids: number[],
  keys: ArrayLike<number>,
  descending: boolean,
  count: number,
): number[] {
  const [best, bestKeys]: [number[], number[]] = [[], []];
  let worst = NaN;
  for (let at = 0; at < ids.length; at++) {
    const signed = descending ? -(keys[at] ?? NaN) : (keys[at] ?? NaN);
    const key = Number.isNaN(signed) ? Infinity : signed;
    if (key > worst) continue;
    const id = ids[at] ?? 0;
    if (key === worst && id > (best[count - 1] ?? 0)) continue;
    let place = Math.min(best.length, count - 1);
    for (; place > 0; place--) {
      const other = bestKeys[place - 1] ?? 0;
      if (other < key || (other === key && (best[place - 1] ?? 0) < id)) break;
      best[place] = best[place - 1] ?? 0;
      bestKeys[place] = other;
    }
    best[place] = id;
    bestKeys[place] = key;
    if (best.length === count) worst = bestKeys[count - 1] ?? NaN;
  }
  return best;
}

/** What a search found. Nothing is sorted until a page of it is asked for. */
export class Matches {
  readonly ids: IdSet;
  readonly #sorters: Sorter[];
  #total: number | undefined;

  constructor(ids: IdSet, sorters: Sorter[]) {
    this.ids = ids;
    this.#sorters = sorters;
  }

  get total(): number {
    this.#total ??= size(this.ids);
    return this.#total;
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
    const leading = !after && count <= MAX_INSERTED && this.#sorters[0]?.first?.(count);
    if (leading) return leading;
    const ids = listOf(this.ids);
    const [sorter, second] = this.#sorters;
    if (!sorter) return (after ? ids.filter((id) => id > after.id) : ids).slice(0, count);
    // New items have high ids and come first when descending, so a scan from there settles sooner.
    if (sorter.descending) ids.reverse();
    if (sorter.numbers && !second && !after && count <= MAX_INSERTED)
      return firstByNumber(ids, sorter.numbers(ids), sorter.descending, count);
    const inOrder = (a: Place, b: Place): number => this.#compare(a, b);
    let best: Place[] = [];
    let worst: Place | undefined;
    // Most ids lose against the worst one kept so far, at the cost of one comparison.
    for (const id of ids) {
      if ((worst && this.#compareId(id, worst) > 0) || (after && this.#compareId(id, after) <= 0))
        continue;
      if (best.push(this.placeOf(id)) < count * 2) continue;
      best = best.sort(inOrder).slice(0, count);
      worst = best.at(-1);
    }
    return best
      .sort(inOrder)
      .slice(0, count)
      .map((place) => place.id);
  }

  limitedTo(count: number): Matches {
    if (this.total <= count) return this;
    const ids: IdSet = [];
    for (const id of this.first(count)) add(ids, id);
    return new Matches(
      ids,
      this.#sorters.map((sorter) => ({ ...sorter, first: undefined })),
    );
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

import { CHUNK_BITS, hasBit, type IdSet, intersect, listOf } from '../id-set.ts';
import { offsetAt, POSTING_BYTES, type PostingList } from './bucket.ts';
import type { PostingSet } from './postings.ts';

/** From here on, a table of all ids is quicker than a search for each posting. */
const MANY_HITS = 1000;

/** Numbers a set's items from 0, so that an array can hold a value for each. */
export class Hits {
  readonly count: number;
  /** By their numbers. */
  readonly ids: number[];
  readonly #set: IdSet;
  readonly #places: Uint32Array | undefined;

  constructor(set: IdSet) {
    this.#set = set;
    this.ids = listOf(set);
    this.count = this.ids.length;
    if (this.count < MANY_HITS) return;
    const places = new Uint32Array((this.ids.at(-1) ?? 0) + 1);
    for (let place = 0; place < this.count; place++) places[this.ids[place] ?? 0] = place;
    this.#places = places;
  }

  placeOf(id: number): number {
    if (this.#places) return this.#places[id] ?? 0;
    let low = 0;
    for (let high = this.count - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.ids[middle] ?? 0) < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Visits each posting of one of the hits. */
  forEach(
    sets: PostingSet[],
    visit: (place: number, weight: number, list: PostingList) => void,
  ): void {
    for (const { lists, valid } of sets) {
      const wanted = lists.length > 0 ? intersect(this.#set, valid) : [];
      for (const list of lists) {
        const { chunk, bytes } = list;
        const candidates = wanted[chunk];
        for (let at = 0; candidates && at < bytes.length; at += POSTING_BYTES) {
          const offset = offsetAt(bytes, at);
          if (hasBit(candidates, offset))
            visit(this.placeOf((chunk << CHUNK_BITS) + offset), bytes[at + 2] ?? 0, list);
        }
      }
    }
  }
}

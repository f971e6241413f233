// One value for each item, for ranges and order. Blocks are smaller than bitmap chunks, because
// every write rewrites one in each column.
import { boundedKey } from '../store/keys.ts';
import type { Store } from '../store/store.ts';
import { partOf, type Topic, topicOf } from '../store/topics.ts';
import type { View } from '../store/view.ts';
import { type ChunkChanges, chunkKey, putOrRemove } from './chunk-keys.ts';
import {
  BLOCK_BITS,
  BLOCK_SIZE,
  type Block,
  decodeBlock,
  patchBlock,
  type SortKey,
} from './column-block.ts';
import { add, CHUNK_BITS, CHUNK_SIZE, forEachBit, type IdSet } from './id-set.ts';
import type { Order, Range } from './query.ts';

const BLOCK_WORDS = BLOCK_SIZE / 32;

export const columnName = (index: string, by: Order['by']): string =>
  `${by}\u001f${boundedKey(index)}`;

const kindOf = (name: string): Order['by'] => (name.startsWith('number') ? 'number' : 'text');

/** The blocks of one column that have been read. */
class Column {
  readonly #view: View;
  readonly #name: string;
  readonly #topic: Topic;
  readonly #blocks: (Block | undefined)[] = [];
  #clock: number;

  constructor(view: View, name: string) {
    this.#view = view;
    this.#name = name;
    this.#topic = topicOf('column', name);
    this.#clock = view.clock;
  }

  dropChanged(): this {
    const view = this.#view;
    if (view.isFresh(this.#topic, this.#clock)) return this;
    for (let number = 0; number < this.#blocks.length; number++)
      if (!view.isFresh(partOf(this.#topic, number), this.#clock)) this.#blocks[number] = undefined;
    this.#clock = view.clock;
    return this;
  }

  block(number: number): Block {
    return this.#blocks[number] ?? this.#load(number);
  }

  #load(number: number): Block {
    const bytes = this.#view.tables.columns.getBinaryFast(chunkKey(this.#name, number));
    const block = decodeBlock(kindOf(this.#name), bytes);
    // Filled up to it, since an array with large gaps is slow to read.
    while (this.#blocks.length < number) this.#blocks.push(undefined);
    this.#blocks[number] = block;
    return block;
  }
}

export class Columns {
  readonly #store: Store;
  readonly #columns = new Map<View, Map<string, Column>>();

  constructor(store: Store) {
    this.#store = store;
  }

  reader(index: string, by: Order['by']): (id: number) => SortKey {
    const column = this.#column(index, by);
    return by === 'text'
      ? (id) => column.block(id >>> BLOCK_BITS).texts[id & (BLOCK_SIZE - 1)] ?? null
      : (id) => {
          const value = column.block(id >>> BLOCK_BITS).numbers[id & (BLOCK_SIZE - 1)] ?? NaN;
          return Number.isNaN(value) ? null : value;
        };
  }

  /** The values of many items at once, with `NaN` for none. */
  numbers(index: string, ids: number[]): number[] {
    const column = this.#column(index, 'number');
    const numbers: number[] = [];
    for (const id of ids)
      numbers.push(column.block(id >>> BLOCK_BITS).numbers[id & (BLOCK_SIZE - 1)] ?? NaN);
    return numbers;
  }

  inRange(index: string, range: Range, within: IdSet): IdSet {
    const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = range;
    const result: IdSet = [];
    const column = this.#column(index, 'number');
    this.#scan(column, Math.max(gt, gte), Math.min(lt, lte), within, (id, value) => {
      if (value > gt && value >= gte && value < lt && value <= lte) add(result, id);
    });
    const { reads } = this.#store;
    const now = range.moving && (range.gt ?? range.lt);
    if (reads && now !== undefined) {
      this.#scan(column, now, Infinity, within, (_, value) => {
        if (value >= now) reads.expire(value);
      });
    }
    return result;
  }

  write(name: string, block: number, changes: ChunkChanges<SortKey>): void {
    const table = this.#store.tables.columns;
    const key = chunkKey(name, block);
    putOrRemove(table, key, patchBlock(kindOf(name), table.getBinaryFast(key), changes));
    const topic = topicOf('column', name);
    this.#store.touch(topic);
    this.#store.touch(partOf(topic, block));
  }

  /** Visits the items in the blocks that may have a value from `low` to `high`. */
  #scan(
    column: Column,
    low: number,
    high: number,
    within: IdSet,
    visit: (id: number, value: number) => void,
  ): void {
    for (let index = 0; index < within.length; index++) {
      const chunk = within[index];
      const firstId = index << CHUNK_BITS;
      for (let part = 0; chunk && part < CHUNK_SIZE / BLOCK_SIZE; part++) {
        const { numbers, min, max } = column.block((firstId >>> BLOCK_BITS) + part);
        if (max < low || min > high || min > max) continue;
        forEachBit(
          chunk,
          (offset) => visit(firstId + offset, numbers[offset & (BLOCK_SIZE - 1)] ?? NaN),
          part * BLOCK_WORDS,
          (part + 1) * BLOCK_WORDS,
        );
      }
    }
  }

  #column(index: string, by: Order['by']): Column {
    const { view } = this.#store;
    const name = columnName(index, by);
    const columns = this.#columns.get(view) ?? new Map<string, Column>();
    const known = columns.get(name);
    if (known) return known.dropChanged();
    const column = new Column(view, name);
    this.#columns.set(view, columns.set(name, column));
    return column;
  }
}

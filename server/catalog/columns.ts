// One value for each item, for ranges and order. Blocks are smaller than bitmap chunks, because
// every write rewrites one in each column.
import { boundedKey } from '../store/keys.ts';
import type { Store } from '../store/store.ts';
import { type ChunkTable, chunkKey, putOrRemove } from './chunk-keys.ts';
import { add, CHUNK_BITS, CHUNK_SIZE, forEachBit, type IdSet } from './id-set.ts';
import type { Order, Range } from './query.ts';

export const BLOCK_BITS = 8;
const BLOCK_SIZE = 1 << BLOCK_BITS;
const BLOCK_WORDS = BLOCK_SIZE / 32;

export type SortKey = number | string | null;

interface Block {
  values: SortKey[];
  /** Of a number block: a range outside these skips it unread. */
  min: number;
  max: number;
}

export const columnName = (index: string, by: Order['by']): string =>
  `${by}\u001f${boundedKey(index)}`;

export class Columns {
  readonly #table: ChunkTable;
  readonly #blocks: Map<string, Block[]>;

  constructor(store: Store) {
    this.#table = store.tables.columns;
    this.#blocks = store.watch(new Map());
  }

  reader(index: string, by: Order['by']): (id: number) => SortKey {
    const blockAt = this.#column(columnName(index, by));
    return (id) => blockAt(id >>> BLOCK_BITS).values[id & (BLOCK_SIZE - 1)] ?? null;
  }

  inRange(index: string, range: Range, within: IdSet): IdSet {
    const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = range;
    const blockAt = this.#column(columnName(index, 'number'));
    const result: IdSet = [];
    within.forEach((chunk, chunkIndex) => {
      if (!chunk) return;
      const firstId = chunkIndex << CHUNK_BITS;
      for (let part = 0; part < CHUNK_SIZE / BLOCK_SIZE; part++) {
        const { values, min, max } = blockAt((firstId >>> BLOCK_BITS) + part);
        if (max <= gt || max < gte || min >= lt || min > lte) continue;
        const test = (offset: number): void => {
          const value = values[offset & (BLOCK_SIZE - 1)];
          if (typeof value === 'number' && value > gt && value >= gte && value < lt && value <= lte)
            add(result, firstId + offset);
        };
        forEachBit(chunk, test, part * BLOCK_WORDS, (part + 1) * BLOCK_WORDS);
      }
    });
    return result;
  }

  write(name: string, block: number, changes: Map<number, SortKey>): void {
    const values = this.#load(name, block);
    for (const [offset, value] of changes) values[offset] = value;
    const used = values.slice(
      0,
      values.findLastIndex((value) => value !== null && value !== undefined) + 1,
    );
    putOrRemove(
      this.#table,
      chunkKey(name, block),
      Buffer.from(used.length > 0 ? JSON.stringify(used) : ''),
    );
    this.#blocks.delete(name);
  }

  #load(name: string, block: number): SortKey[] {
    return JSON.parse(this.#table.get(chunkKey(name, block))?.toString() ?? '[]');
  }

  #column(name: string): (block: number) => Block {
    const blocks = this.#blocks.get(name) ?? [];
    this.#blocks.set(name, blocks);
    return (block) => {
      const known = blocks[block];
      if (known) return known;
      const values = this.#load(name, block);
      const numbers = values.filter((value) => typeof value === 'number');
      const loaded = { values, min: Math.min(...numbers), max: Math.max(...numbers) };
      blocks[block] = loaded;
      return loaded;
    };
  }
}

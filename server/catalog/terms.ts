// Exact values: for each term of each index, the set of items that have it.
import { Cache } from '../store/cache.ts';
import { boundedKey, keyPrefix, keyText } from '../store/keys.ts';
import type { Store } from '../store/store.ts';
import { type ChunkTable, chunkKey, chunksStartingWith, putOrRemove } from './chunk-keys.ts';
import {
  CHUNK_SIZE,
  type Chunk,
  forEachBit,
  hasBit,
  type IdSet,
  newChunk,
  setBit,
} from './id-set.ts';

const BITMAP_BYTES = CHUNK_SIZE / 8;
const CACHED_CHUNKS = 30_000;

const indexPrefix = (index: string): string => `${boundedKey(index)}\u001f`;

export const termName = (index: string, term: string): string =>
  indexPrefix(index) + boundedKey(term);

/** A chunk is stored as a bitmap or, when that is shorter, as a list of 16-bit offsets. */
function decodeInto(chunk: Chunk, bytes: Buffer): Chunk {
  if (bytes.length === BITMAP_BYTES) {
    for (let word = 0; word < chunk.length; word++)
      chunk[word] = (chunk[word] ?? 0) | bytes.readInt32LE(word * 4);
  } else {
    for (let at = 0; at < bytes.length; at += 2) setBit(chunk, bytes.readUInt16LE(at));
  }
  return chunk;
}

function encode(offsets: number[]): Buffer {
  const sparse = offsets.length * 2 < BITMAP_BYTES;
  const bytes = Buffer.alloc(sparse ? offsets.length * 2 : BITMAP_BYTES);
  offsets.forEach((offset, index) => {
    if (sparse) bytes.writeUInt16LE(offset, index * 2);
    else bytes[offset >>> 3] = (bytes[offset >>> 3] ?? 0) | (1 << (offset & 7));
  });
  return bytes;
}

function forEachOffset(bytes: Buffer, visit: (offset: number) => void): void {
  if (bytes.length === BITMAP_BYTES) forEachBit(decodeInto(newChunk(), bytes), visit);
  else for (let at = 0; at < bytes.length; at += 2) visit(bytes.readUInt16LE(at));
}

export class Terms {
  readonly #table: ChunkTable;
  readonly #cache: Cache<string, IdSet>;

  constructor(store: Store) {
    this.#table = store.tables.terms;
    this.#cache = store.watch(
      new Cache(CACHED_CHUNKS, (set: IdSet) => set.filter(Boolean).length + 1),
    );
  }

  having(index: string, term: string): IdSet {
    const key = `${index}\0${term}`;
    return this.#cache.get(key) ?? this.#cache.set(key, this.#read(`${termName(index, term)}\0`));
  }

  startingWith(index: string, prefix: string): IdSet {
    return this.#read(indexPrefix(index) + keyPrefix(prefix));
  }

  /** How many of the items in `within` have each term. */
  counts(index: string, within: IdSet): Map<string, number> {
    const counts = new Map<string, number>();
    const prefix = indexPrefix(index);
    for (const { name, chunk, bytes } of chunksStartingWith(this.#table, prefix)) {
      const members = within[chunk];
      if (!members) continue;
      let count = 0;
      forEachOffset(bytes, (offset) => {
        if (hasBit(members, offset)) count++;
      });
      const term = keyText(name.slice(prefix.length));
      if (count > 0) counts.set(term, (counts.get(term) ?? 0) + count);
    }
    return counts;
  }

  /** `changes` says for each offset whether the item now has the term. */
  write(name: string, chunk: number, changes: Map<number, boolean>): void {
    const key = chunkKey(name, chunk);
    const offsets: number[] = [];
    forEachOffset(this.#table.get(key) ?? Buffer.alloc(0), (offset) => {
      if (!changes.has(offset)) offsets.push(offset);
    });
    for (const [offset, present] of changes) if (present) offsets.push(offset);
    putOrRemove(this.#table, key, encode(offsets.sort((a, b) => a - b)));
    this.#cache.clear();
  }

  #read(prefix: string): IdSet {
    const set: IdSet = [];
    for (const { chunk, bytes } of chunksStartingWith(this.#table, prefix)) {
      set[chunk] = decodeInto(set[chunk] ?? newChunk(), bytes);
    }
    return set;
  }
}

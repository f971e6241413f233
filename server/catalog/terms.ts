// Exact values: for each term of each index, the set of items that have it.
import { boundedKey, keyPrefix, keyText } from '../store/keys.ts';
import { Memo } from '../store/memo.ts';
import type { Store } from '../store/store.ts';
import { type Topic, topicOf } from '../store/topics.ts';
import {
  type ChunkChanges,
  type ChunkTable,
  chunkKey,
  chunksStartingWith,
  putOrRemove,
} from './chunk-keys.ts';
import {
  CHUNK_SIZE,
  type Chunk,
  forEachBit,
  hasBit,
  type IdSet,
  newChunk,
  setBit,
  size,
} from './id-set.ts';

const BITMAP_BYTES = CHUNK_SIZE / 8;
const CACHED_CHUNKS = 30_000;

export const indexPrefix = (index: string): string => `${boundedKey(index)}\u001f`;

export const termName = (index: string, term: string): string =>
  indexPrefix(index) + boundedKey(term);

const memberTopic = (name: string): Topic => topicOf('members', name);

/** Changes whenever anything indexed does, of an item that has the term or had it. */
export const holderTopic = (name: string): Topic => topicOf('holders', name);

export interface Term {
  ids: IdSet;
  size: number;
  holders: Topic;
}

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

const scratch = newChunk();
const encoded = Buffer.alloc(BITMAP_BYTES);

/** The bytes hold only until the next call. */
function encode(chunk: Chunk): Buffer {
  if (size([chunk]) * 2 >= BITMAP_BYTES) {
    for (let word = 0; word < chunk.length; word++)
      encoded.writeInt32LE(chunk[word] ?? 0, word * 4);
    return encoded;
  }
  let length = 0;
  forEachBit(chunk, (offset) => {
    length = encoded.writeUInt16LE(offset, length);
  });
  return encoded.subarray(0, length);
}

function read(table: ChunkTable, prefix: string): IdSet {
  const set: IdSet = [];
  for (const { chunk, bytes } of chunksStartingWith(table, prefix))
    set[chunk] = decodeInto(set[chunk] ?? newChunk(), bytes);
  return set;
}

export function forEachOffset(bytes: Buffer, visit: (offset: number) => void): void {
  if (bytes.length === BITMAP_BYTES) forEachBit(decodeInto(scratch.fill(0), bytes), visit);
  else for (let at = 0; at < bytes.length; at += 2) visit(bytes.readUInt16LE(at));
}

export class Terms {
  readonly #store: Store;
  readonly #memo: Memo<string, Term>;

  constructor(store: Store) {
    this.#store = store;
    this.#memo = new Memo(store, {
      capacity: CACHED_CHUNKS,
      weigh: ({ ids }) => ids.filter(Boolean).length + 1,
      topicOf: memberTopic,
      load(name, { tables }): Term {
        const ids = read(tables.terms, `${name}\0`);
        return { ids, size: size(ids), holders: holderTopic(name) };
      },
    });
  }

  having(index: string, term: string): Term {
    return this.#memo.peek(termName(index, term));
  }

  startingWith(index: string, prefix: string): IdSet {
    return read(this.#store.view.tables.terms, indexPrefix(index) + keyPrefix(prefix));
  }

  /** How many of the items in `within` have each term. */
  counts(index: string, within: IdSet): Map<string, number> {
    const counts = new Map<string, number>();
    const prefix = indexPrefix(index);
    for (const { name, chunk, bytes } of chunksStartingWith(
      this.#store.view.tables.terms,
      prefix,
    )) {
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

  /** Each value says whether the item now has the term. */
  write(name: string, chunk: number, { offsets, values }: ChunkChanges<boolean>): void {
    const table = this.#store.tables.terms;
    const key = chunkKey(name, chunk);
    const stored = table.getBinaryFast(key);
    scratch.fill(0);
    if (stored) decodeInto(scratch, stored);
    offsets.forEach((offset, at) => {
      if (hasBit(scratch, offset) !== values[at])
        scratch[offset >>> 5] = (scratch[offset >>> 5] ?? 0) ^ (1 << offset);
    });
    putOrRemove(table, key, encode(scratch));
    this.#store.touch(memberTopic(name));
  }
}

// A chunk's key is `<name>\0<chunk number>`, so one range read gives a name's chunks in order.
import type { Database } from 'lmdb';

export type ChunkTable = Database<Buffer, Buffer>;

// Room for two bounded keys in UTF-8.
const keyBytes = Buffer.alloc(1600);

/** It holds only until the next call. */
export function chunkKey(name: string, chunk: number): Buffer {
  const end = keyBytes.write(name);
  keyBytes[end] = 0;
  return keyBytes.subarray(0, keyBytes.writeUInt32BE(chunk, end + 1));
}

export interface StoredChunk {
  name: string;
  chunk: number;
  bytes: Buffer;
}

export function* chunksStartingWith(table: ChunkTable, prefix: string): Generator<StoredChunk> {
  const start = Buffer.from(prefix);
  // No UTF-8 text and no chunk number starts with this byte.
  const end = Buffer.concat([start, Buffer.of(0xff)]);
  for (const { key, value } of table.getRange({ start, end })) {
    yield {
      name: key.toString('utf8', 0, key.length - 5),
      chunk: key.readUInt32BE(key.length - 4),
      bytes: value,
    };
  }
}

export function putOrRemove(table: ChunkTable, key: Buffer, bytes: Buffer): void {
  if (bytes.length === 0) table.removeSync(key);
  else table.putSync(key, bytes);
}

/** Changes to one chunk, oldest first, by the offsets of their ids. */
export interface ChunkChanges<V> {
  offsets: number[];
  values: V[];
}

/** Changes that wait to be written, gathered by chunk so that each chunk is rewritten once. */
export class PendingChunks<V> {
  readonly #bits: number;
  readonly #byChunk = new Map<number, Map<string, ChunkChanges<V>>>();
  size = 0;

  constructor(bits: number) {
    this.#bits = bits;
  }

  add(name: string, id: number, value: V): void {
    const [chunk, offset] = [id >>> this.#bits, id & ((1 << this.#bits) - 1)];
    const byName = this.#byChunk.get(chunk) ?? new Map<string, ChunkChanges<V>>();
    if (byName.size === 0) this.#byChunk.set(chunk, byName);
    const changes = byName.get(name);
    if (changes) {
      changes.offsets.push(offset);
      changes.values.push(value);
    } else byName.set(name, { offsets: [offset], values: [value] });
    this.size++;
  }

  *[Symbol.iterator](): Generator<[name: string, chunk: number, changes: ChunkChanges<V>]> {
    for (const [chunk, byName] of this.#byChunk)
      for (const [name, changes] of byName) yield [name, chunk, changes];
  }

  append(later: PendingChunks<V>): void {
    for (const [name, chunk, { offsets, values }] of later) {
      for (const [at, value] of values.entries())
        this.add(name, (chunk << this.#bits) + (offsets[at] ?? 0), value);
    }
  }
}

/** Gives the length. `getBinaryFast` only overrides `length`, so `copy` would take its whole buffer. */
export function copyInto(stored: Buffer | undefined, target: Buffer): number {
  if (stored) target.set(stored.subarray(0, stored.length));
  return stored?.length ?? 0;
}

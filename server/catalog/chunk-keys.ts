// A chunk's key is `<name>\0<chunk number>`, so one range read gives a name's chunks in order.
import type { Database } from 'lmdb';

export type ChunkTable = Database<Buffer, Buffer>;

export function chunkKey(name: string, chunk: number): Buffer {
  const key = Buffer.from(`${name}\0\0\0\0\0`);
  key.writeUInt32BE(chunk, key.length - 4);
  return key;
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

/** Changes that wait to be written, gathered by chunk so that each chunk is rewritten once. */
export class PendingChunks<V> {
  readonly #bits: number;
  readonly #byName = new Map<string, { ids: number[]; values: V[] }>();
  size = 0;

  constructor(bits: number) {
    this.#bits = bits;
  }

  add(name: string, id: number, value: V): void {
    const changes = this.#byName.get(name);
    if (changes) {
      changes.ids.push(id);
      changes.values.push(value);
    } else this.#byName.set(name, { ids: [id], values: [value] });
    this.size++;
  }

  /** Hands over each chunk's last value by offset, and forgets them. */
  drain(write: (name: string, chunk: number, changes: Map<number, V>) => void): void {
    for (const [name, { ids, values }] of this.#byName) {
      const chunks = new Map<number, Map<number, V>>();
      values.forEach((value, index) => {
        const id = ids[index] ?? 0;
        const changes = chunks.get(id >>> this.#bits) ?? new Map<number, V>();
        chunks.set(id >>> this.#bits, changes.set(id & ((1 << this.#bits) - 1), value));
      });
      for (const [chunk, changes] of chunks) write(name, chunk, changes);
    }
    this.#byName.clear();
    this.size = 0;
  }
}

// A store's rows as bytes, whatever their table. Backups, snapshots and the journal are made of them.
import { asBinary, type Database, type Key, type RootDatabase } from 'lmdb';
import type { Tables } from './tables.ts';

/** Without a value, the row is removed. */
export type Row = [table: string, key: Key, value: Buffer | undefined];

const HEAD_BYTES = 8;
const REMOVED = 0xffffffff;

/** The lengths of its head and its value, the head as JSON, and the value as it is stored. */
export function frameOf([table, key, value]: Row): Buffer {
  const head = Buffer.from(
    JSON.stringify(
      key instanceof Uint8Array ? [table, Buffer.from(key).toString('base64'), 1] : [table, key],
    ),
  );
  const lengths = Buffer.alloc(HEAD_BYTES);
  lengths.writeUInt32LE(head.length);
  lengths.writeUInt32LE(value?.length ?? REMOVED, 4);
  return Buffer.concat(value ? [lengths, head, value] : [lengths, head]);
}

export function* rowsIn(frames: Buffer): Generator<Row> {
  for (let at = 0; at < frames.length; ) {
    const [start, length] = [
      at + HEAD_BYTES + frames.readUInt32LE(at),
      frames.readUInt32LE(at + 4),
    ];
    const [table, key, isBinary] = JSON.parse(frames.toString('utf8', at + HEAD_BYTES, start));
    at = start + (length === REMOVED ? 0 : length);
    yield [
      table,
      isBinary ? Buffer.from(key, 'base64') : key,
      length === REMOVED ? undefined : frames.subarray(start, at),
    ];
  }
}

/** The journal is of use only to the store that wrote it. */
export const sharedTables = (tables: Tables): Map<string, Database> =>
  new Map(Object.entries<Database>({ ...tables }).filter(([name]) => name !== 'journal'));

export function putRows(tables: Tables, rows: Iterable<Row>): void {
  const byName = sharedTables(tables);
  for (const [name, key, value] of rows) {
    const table = byName.get(name);
    if (!table) throw new Error(`There is no table "${name}". Upgrade Dexgate.`);
    if (value) table.putSync(key, asBinary(value));
    else table.removeSync(key);
  }
}

/** Also those of earlier versions, and values that no field holds. */
export const blobsIn = (bytes: Buffer): string[] =>
  bytes.includes('"$blob":"')
    ? Array.from(
        bytes.toString('latin1').matchAll(/"\$blob":"([0-9a-f]{64})"/g),
        ([, hash = '']) => hash,
      )
    : [];

/** One moment of the store, which lasts across awaits. The file grows while it is open. */
export class Snapshot {
  readonly #tables: Tables;
  readonly #transaction: ReturnType<RootDatabase['useReadTransaction']>;

  constructor({ root, tables }: { root: RootDatabase; tables: Tables }) {
    this.#tables = tables;
    this.#transaction = root.useReadTransaction();
  }

  counter(name: string): number {
    return this.#tables.counters.get(name, { transaction: this.#transaction }) ?? 0;
  }

  *rows(only?: readonly string[]): Generator<Row> {
    const options = { transaction: this.#transaction };
    for (const [name, table] of sharedTables(this.#tables))
      for (const key of only?.includes(name) === false ? [] : table.getKeys(options))
        yield [name, key, Reflect.apply(table.getBinary, table, [key, options])];
  }

  close(): void {
    this.#transaction.done();
  }
}

/** A mirror's `downloads` name blobs too, but only as a cache does. */
const WITH_FILES = ['items', 'annexes', 'versions', 'users', 'addons', 'meta'];

/** Every blob that a record may need. */
export function namedBlobs(snapshot: Snapshot): Set<string> {
  const hashes = new Set<string>();
  for (const [, , value] of snapshot.rows(WITH_FILES))
    for (const hash of value ? blobsIn(value) : []) hashes.add(hash);
  return hashes;
}

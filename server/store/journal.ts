// What each transaction wrote, row by row, for replicas. The change log names only items, and a
// replica needs accounts, versions and add-ons' storage too. It is kept only once there are replicas.
import type { Database, Key } from 'lmdb';
import { frameOf, sharedTables } from './dump.ts';
import type { Tables } from './tables.ts';

/** A larger transaction leaves an empty entry, and replicas then take a snapshot. */
const MAX_ROWS = 50_000;
/** So do they if this many entries could not be published. */
const MAX_ENTRIES = 20_000;

export class Journal {
  readonly #tables: Tables;
  #written: Map<string, [name: string, table: Database, key: Key]> | undefined;

  constructor(tables: Tables) {
    this.#tables = tables;
    for (const [name, table] of sharedTables(tables)) {
      const [putSync, removeSync] = [table.putSync.bind(table), table.removeSync.bind(table)];
      Object.assign(table, {
        putSync: (key: Key, value: unknown, options: object) => {
          if (this.#written) this.#note(name, table, key);
          return putSync(key, value, options);
        },
        removeSync: (key: Key) => {
          if (this.#written) this.#note(name, table, key);
          return removeSync(key);
        },
      });
    }
  }

  begin(): void {
    this.#written = this.#tables.counters.doesExist('journal') ? new Map() : undefined;
  }

  /** For writes that come from a journal. */
  skip(): void {
    this.#written = undefined;
  }

  /** It reads the rows as they are now, so a write that was undone leaves no trace. */
  end(): void {
    const { counters, journal } = this.#tables;
    const written = this.#written;
    this.skip();
    if (!written?.size) return;
    const number = (counters.get('journal') ?? 0) + 1;
    counters.putSync('journal', number);
    written.set('own number', ['counters', counters as Database, 'journal']);
    const rows = written.size > MAX_ROWS ? [] : [...written.values()];
    journal.putSync(
      number,
      Buffer.concat(rows.map(([name, table, key]) => frameOf([name, key, table.getBinary(key)]))),
    );
    journal.removeSync(number - MAX_ENTRIES);
  }

  #note(name: string, table: Database, key: Key): void {
    if ((this.#written?.size ?? 0) > MAX_ROWS) return;
    // The catalog reuses the buffers of its keys.
    const kept = key instanceof Uint8Array ? Buffer.from(key) : key;
    const text = Buffer.isBuffer(kept) ? kept.toString('latin1') : JSON.stringify(kept);
    this.#written?.set(`${name} ${text}`, [name, table, kept]);
  }
}

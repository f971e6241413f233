import { setImmediate } from 'node:timers/promises';
import type { Database } from 'lmdb';
import { digest } from '../nodes/digest.ts';

/** LMDB's keys stop at 1,978 bytes, and a character takes up to three. */
const LONGEST_KEY = 600;
/** Above any character that follows a prefix. */
const END = '\uffff';
const ROWS_AT_A_TIME = 500;

const bounded = (key: string): string =>
  key.length > LONGEST_KEY ? key.slice(0, LONGEST_KEY) + digest(key) : key;

/** Values by key, in the order of the keys. Changes belong within the database's `write`. */
export class Table<T> {
  readonly #rows: Database<T, string>;

  constructor(rows: Database<T, string>) {
    this.#rows = rows;
  }

  get size(): number {
    const stats = this.#rows.getStats();
    return 'entryCount' in stats ? Number(stats.entryCount) : 0;
  }

  get(key: string): T | undefined {
    return key === '' ? undefined : this.#rows.get(bounded(key));
  }

  has(key: string): boolean {
    return key !== '' && this.#rows.doesExist(bounded(key));
  }

  put(key: string, value: T): void {
    this.#rows.putSync(bounded(key), value);
  }

  remove(key: string): void {
    this.#rows.removeSync(bounded(key));
  }

  /** The values whose keys start with `prefix`. */
  under(prefix = '', limit?: number): T[] {
    const start = prefix.slice(0, LONGEST_KEY);
    const rows = this.#rows.getRange({ start, end: start + END, limit });
    return Array.from(rows, ({ value }) => value);
  }

  /** How many keys lie from `start` up to, but not at, `end`. */
  count(start: string, end: string): number {
    return this.#rows.getKeysCount({ start, end });
  }

  /** Like `under`, from the key `from` on, in batches between which other work can go on. */
  async *scan(prefix = '', from = prefix): AsyncGenerator<T[]> {
    const end = prefix.slice(0, LONGEST_KEY) + END;
    for (let start: string | undefined = from.slice(0, LONGEST_KEY); start !== undefined; ) {
      const rows: { key: string; value: T }[] = [
        ...this.#rows.getRange({ start, end, limit: ROWS_AT_A_TIME + 1 }),
      ];
      start = rows[ROWS_AT_A_TIME]?.key;
      if (rows.length > 0) yield rows.slice(0, ROWS_AT_A_TIME).map(({ value }) => value);
      if (start !== undefined) await setImmediate();
    }
  }

  async all(prefix = '', from = prefix): Promise<T[]> {
    const values: T[] = [];
    for await (const batch of this.scan(prefix, from)) values.push(...batch);
    return values;
  }
}

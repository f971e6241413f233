import { closeSync, openSync, readSync, writeSync } from 'node:fs';

/** A scratch file of JSON records, so that an export is read once and never held in memory. */
export class Spool<T> {
  readonly #file: number;
  readonly #ends: number[] = [0];

  constructor(path: string) {
    this.#file = openSync(path, 'w+');
  }

  /** Returns the record's number. */
  add(record: T): number {
    const bytes = Buffer.from(JSON.stringify(record));
    const start = this.#ends.at(-1) ?? 0;
    for (let done = 0; done < bytes.length; )
      done += writeSync(this.#file, bytes, done, bytes.length - done, start + done);
    return this.#ends.push(start + bytes.length) - 2;
  }

  get(number: number): T {
    const start = this.#ends[number] ?? 0;
    const bytes = Buffer.allocUnsafe((this.#ends[number + 1] ?? start) - start);
    readSync(this.#file, bytes, 0, bytes.length, start);
    return JSON.parse(bytes.toString());
  }

  close(): void {
    closeSync(this.#file);
  }
}

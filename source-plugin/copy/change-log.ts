import type { CacheDatabase } from './database.ts';
import type { Table } from './table.ts';

const keyOf = (number: number): string => String(number).padStart(15, '0');

/** Which ids have changed since a reader last looked. It keeps only the latest change of each. */
export class ChangeLog {
  readonly #ids: Table<string>;
  readonly #numbers: Table<number>;

  constructor(database: CacheDatabase) {
    this.#ids = database.table('changes');
    this.#numbers = database.table('changeNumbers');
  }

  get latest(): number {
    return this.#numbers.get('latest') ?? 0;
  }

  add(id: string): void {
    const number = this.latest + 1;
    const earlier = this.#numbers.get(id);
    if (earlier !== undefined) this.#ids.remove(keyOf(earlier));
    this.#ids.put(keyOf(number), id);
    this.#numbers.put(id, number);
    this.#numbers.put('latest', number);
  }

  since(number: number): Promise<string[]> {
    return this.#ids.all('', keyOf(number + 1));
  }
}

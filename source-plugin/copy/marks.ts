import { hash } from 'node:crypto';
import type { Table } from './table.ts';

const prefixOf = (mark: string): string => hash('sha1', mark, 'base64').slice(0, 12);

/** Named sets of ids, such as the items that are due or that link to one page. */
export class Marks {
  readonly #table: Table<string>;

  constructor(table: Table<string>) {
    this.#table = table;
  }

  add(mark: string, id: string): void {
    this.#table.put(prefixOf(mark) + id, id);
  }

  remove(mark: string, id: string): void {
    this.#table.remove(prefixOf(mark) + id);
  }

  /** Takes one id out of some sets and into others. */
  move(id: string, from: string[], to: string[]): void {
    const [left, joined] = [new Set(from), new Set(to)];
    for (const mark of left) if (!joined.has(mark)) this.remove(mark, id);
    for (const mark of joined) if (!left.has(mark)) this.add(mark, id);
  }

  /** In the order of the ids, so a folder comes before what it holds. */
  first(mark: string, limit?: number): string[] {
    return this.#table.under(prefixOf(mark), limit);
  }

  isUsed(mark: string): boolean {
    return this.first(mark, 1).length > 0;
  }

  scan(mark: string, from = ''): AsyncGenerator<string[]> {
    return this.#table.scan(prefixOf(mark), prefixOf(mark) + from);
  }

  all(mark: string): Promise<string[]> {
    return this.#table.all(prefixOf(mark));
  }
}

import { z } from 'zod';
import { badInput, overLimit } from '../../schema/errors.ts';
import type { Matches, Place } from '../catalog/matches.ts';
import type { Search } from '../catalog/query.ts';
import type { Gate } from '../site/gate.ts';
import type { Item } from '../store/records.ts';
import { later } from './later.ts';

export interface Paging {
  first?: number | null;
  after?: string | null;
  offset?: number | null;
}

const DEFAULT_FIRST = 25;

const cursorShape = z.tuple([z.int()], z.union([z.string(), z.number(), z.null()]));

/** A cursor holds sort keys, not an offset, so paging neither skips nor repeats as content changes. */
export function readCursor(cursor: string, keyCount: number): Place {
  try {
    const [id, ...keys] = cursorShape.parse(
      JSON.parse(Buffer.from(cursor, 'base64url').toString()),
    );
    if (keys.length === keyCount) return { id, keys };
  } catch {
    // Reported below, the same way as a cursor from another query.
  }
  throw badInput(
    '`after` is not a cursor of this query. Use its `pageInfo.endCursor`, with the same `text` and `orderBy`.',
  );
}

export const cursorAt = ({ id, keys }: Place): string =>
  Buffer.from(JSON.stringify([id, ...keys])).toString('base64url');

export function checkPaging({ limits }: Gate, first: number, offset = 0): void {
  if (first < 0 || offset < 0) throw badInput('`first` and `offset` cannot be negative.');
  if (first > limits.first)
    throw overLimit(
      `\`first\` may be ${limits.first} at most (limits.first). Page with \`after\`.`,
    );
}

/** One page of a search. Items are read only if the query asks for them. */
export class Connection {
  readonly matches: Matches;
  readonly #gate: Gate;
  readonly #first: number;
  readonly #offset: number;
  readonly #after: Place | undefined;
  #ids: number[] | undefined;

  constructor(gate: Gate, search: Search, { first, after, offset }: Paging) {
    this.#gate = gate;
    this.#first = first ?? DEFAULT_FIRST;
    this.#offset = offset ?? 0;
    checkPaging(gate, this.#first, this.#offset);
    this.matches = gate.search(search);
    this.#after = after ? readCursor(after, this.matches.keyCount) : undefined;
  }

  get ids(): number[] {
    this.#ids ??= this.#gate.idsOn(this.matches, {
      offset: this.#offset,
      count: this.#first,
      after: this.#after,
    });
    return this.#ids;
  }

  /** An item is read only as it is written out, since a thousand whole pages take a while. */
  map<T>(make: (item: Item) => T): T[] {
    return this.ids.map((id) =>
      later(() => {
        const item = this.#gate.listed(id);
        return item && make(item);
      }),
    );
  }

  get hasNextPage(): boolean {
    const seen = this.#offset + this.#first;
    return this.#after
      ? this.matches.first(seen + 1, this.#after).length > seen
      : this.matches.total > seen;
  }

  get hasPreviousPage(): boolean {
    const [top] = this.matches.first(1);
    return top !== undefined && (this.#offset > 0 || top !== this.matches.first(1, this.#after)[0]);
  }

  cursorOf(id: number): string {
    return cursorAt(this.matches.placeOf(id));
  }
}

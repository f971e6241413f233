// A recurring event has many starts and ends, where a column holds one value. Its series is a row
// of its own in the columns' table, and stands in for the columns `start` and `end`.
import type { Span } from '../../schema/events/schedule.ts';
import { Series } from '../../schema/events/series.ts';
import { Memo } from '../store/memo.ts';
import type { Store } from '../store/store.ts';
import { partOf, type Topic, topicOf } from '../store/topics.ts';
import type { View } from '../store/view.ts';
import { chunkKey, putOrRemove } from './chunk-keys.ts';
import type { SortKey } from './column-block.ts';
import type { Columns } from './columns.ts';
import { add, has, type IdSet, intersect, isEmpty, listOf, subtract, union } from './id-set.ts';
import { INDEX, type Range } from './query.ts';
import type { Terms } from './terms.ts';

/** The terms of `INDEX.trait` that all events have, and that those with a series have. */
export const EVENT = 'event';
export const RECURS = 'recurs';

const ROWS = 'series';
const CACHED_TIMES = 4_000_000;

const seriesTopic = (id: number): Topic => partOf(topicOf(ROWS, ''), id);

export const isSide = (index: string): index is keyof Span => index === 'start' || index === 'end';

function load(id: number, { tables }: View): Series | undefined {
  const bytes = tables.columns.getBinaryFast(chunkKey(ROWS, id));
  if (!bytes) return undefined;
  const times = new Float64Array(bytes.length / 8);
  for (let at = 0; at < times.length; at++) times[at] = bytes.readDoubleLE(at * 8);
  return new Series(times);
}

export class Occurrences {
  readonly #store: Store;
  readonly #terms: Terms;
  readonly #columns: Columns;
  readonly #series: Memo<number, Series | undefined>;

  constructor(store: Store, terms: Terms, columns: Columns) {
    this.#store = store;
    this.#terms = terms;
    this.#columns = columns;
    this.#series = new Memo(store, {
      capacity: CACHED_TIMES,
      weigh: (series) => 10 + (series?.times.length ?? 0),
      topicOf: seriesTopic,
      load,
    });
  }

  /** None for an event that takes place once. */
  seriesOf(id: number): Series | undefined {
    return this.#series.peek(id);
  }

  recurring(within: IdSet): IdSet {
    return intersect(within, this.#terms.having(INDEX.trait, RECURS).ids);
  }

  /** An event is in a range if any of its occurrences is. */
  inRange(side: keyof Span, range: Range, within: IdSet): IdSet {
    const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = range;
    const recurring = this.recurring(within);
    const modified = this.#columns.reader(INDEX.modified, 'number');
    const found: IdSet = [];
    for (const id of listOf(recurring)) {
      const series = this.seriesOf(id);
      if (!series) continue;
      const earliest = range.sinceSaved ? series.listed(Number(modified(id)))[side] : -Infinity;
      const time = series.at(series.placeFrom(side, Math.max(gt + 1, gte, earliest)))[side];
      if (time < lt && time <= lte) add(found, id);
    }
    return union([this.#columns.inRange(side, range, subtract(within, recurring)), found]);
  }

  /** Of the events that take place once. */
  ownSpans(): (id: number) => Span {
    const start = this.#columns.reader('start', 'number');
    const end = this.#columns.reader('end', 'number');
    return (id) => ({ start: Number(start(id)), end: Number(end(id) ?? start(id)) });
  }

  /** What each of `ids` is sorted by at this moment. None if the column says it all. */
  reader(side: keyof Span, ids: IdSet, now: number): ((id: number) => SortKey) | undefined {
    const stored = this.#columns.reader(side, 'number');
    const recurring = this.recurring(ids);
    if (isEmpty(recurring)) return undefined;
    return (id) => {
      const series = has(recurring, id) ? this.seriesOf(id) : undefined;
      if (!series) return stored(id);
      this.#store.reads?.expire(series.next(now)?.end ?? Infinity);
      return series.listed(now)[side];
    };
  }

  write(id: number, series: Series | undefined): void {
    const bytes = Buffer.alloc(series?.times.byteLength ?? 0);
    for (const [at, time] of series?.times.entries() ?? []) bytes.writeDoubleLE(time, at * 8);
    putOrRemove(this.#store.tables.columns, chunkKey(ROWS, id), bytes);
    this.#store.touch(seriesTopic(id));
  }
}

import type { Span } from './schedule.ts';

/** An event's occurrences in order, packed so that the catalog can store them as they are. */
export class Series {
  /** A start, its end, the next start, and so on. */
  readonly times: Float64Array;

  constructor(times: Float64Array) {
    this.times = times;
  }

  static of(spans: Span[]): Series {
    return new Series(Float64Array.from(spans.flatMap(({ start, end }) => [start, end])));
  }

  get length(): number {
    return this.times.length / 2;
  }

  at(place: number): Span {
    return { start: this.times[place * 2] ?? NaN, end: this.times[place * 2 + 1] ?? NaN };
  }

  /** The place of the first occurrence whose start or end is `time` or later, or else `length`. */
  placeFrom(side: keyof Span, time: number): number {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.times[middle * 2 + Number(side === 'end')] ?? NaN) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first that has not ended. */
  next(now: number): Span | undefined {
    const place = this.placeFrom('end', now);
    return place < this.length ? this.at(place) : undefined;
  }

  /** The one that a listing shows and sorts by: as in Plone, the next or else the first. */
  listed(now: number): Span {
    return this.next(now) ?? this.at(0);
  }

  /** Those that have not ended at `from`, and start before `until`. */
  *within(from: number, until = Infinity): Generator<Span> {
    const end = this.placeFrom('start', until);
    for (let place = this.placeFrom('end', from); place < end; place++) yield this.at(place);
  }
}

// Counts items by the year or the month of a date, from columns and series alone.
import { DAY, parseMoment } from '../../schema/dates.ts';
import { withOffset } from '../../schema/time-zones.ts';
import type { Catalog } from './catalog.ts';
import { type IdSet, listOf, subtract } from './id-set.ts';
import { isSide } from './occurrences.ts';
import { planOf } from './plan.ts';
import type { Query } from './query.ts';

export type Unit = 'year' | 'month';

/** The years or the months of one time zone, numbered from the year 0. */
class Periods {
  readonly #months: number;
  readonly #zone: string;
  readonly #starts = new Map<number, number>();
  readonly #date = new Date(0);

  constructor(unit: Unit, zone: string) {
    this.#months = unit === 'year' ? 12 : 1;
    this.#zone = zone;
  }

  /** Asking for a zone's offset is slow, and matters only within a day of a period's start. */
  at(time: number): number {
    const later = this.#inUtc(time + DAY);
    return this.#inUtc(time - DAY) === later || time >= this.startOf(later) ? later : later - 1;
  }

  startOf(period: number): number {
    const known = this.#starts.get(period);
    if (known !== undefined) return known;
    const wall = new Date(0).setUTCFullYear(0, period * this.#months);
    const start = parseMoment(withOffset(new Date(wall).toISOString().slice(0, 19), this.#zone));
    this.#starts.set(period, start ?? wall);
    return start ?? wall;
  }

  /** Such as `2030` or `2030-05`. */
  nameOf(period: number): string {
    const month = period * this.#months;
    const year = String(Math.floor(month / 12)).padStart(4, '0');
    return this.#months === 12 ? year : `${year}-${String((month % 12) + 1).padStart(2, '0')}`;
  }

  #inUtc(time: number): number {
    this.#date.setTime(time);
    return Math.floor((this.#date.getUTCFullYear() * 12 + this.#date.getUTCMonth()) / this.#months);
  }
}

/** Some of the items, and the zone in which their dates are read. */
export interface DateScope {
  where: Query;
  zone: string;
}

/** Newest first. A recurring event counts once in each period in which it has an occurrence. */
export function countByPeriod(
  catalog: Catalog,
  within: IdSet,
  index: string,
  unit: Unit,
  scopes: DateScope[],
): Map<string, number> {
  const { columns, occurrences } = catalog;
  const counts = new Map<number, number>();
  const count = (period: number): unknown => counts.set(period, (counts.get(period) ?? 0) + 1);
  for (const { where, zone } of scopes) {
    const periods = new Periods(unit, zone);
    const ids = planOf(where, catalog).run(within);
    const recurring = isSide(index) ? occurrences.recurring(ids) : [];
    for (const time of columns.numbers(index, listOf(subtract(ids, recurring))))
      if (!Number.isNaN(time)) count(periods.at(time));
    if (!isSide(index)) continue;
    for (const series of listOf(recurring).flatMap((id) => occurrences.seriesOf(id) ?? [])) {
      for (let place = 0; place < series.length; ) {
        const period = periods.at(series.at(place)[index]);
        count(period);
        place = Math.max(place + 1, series.placeFrom(index, periods.startOf(period + 1)));
      }
    }
  }
  const names = new Periods(unit, 'UTC');
  return new Map(
    [...counts].sort(([a], [b]) => b - a).map(([period, total]) => [names.nameOf(period), total]),
  );
}

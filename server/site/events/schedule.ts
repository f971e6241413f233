import { type EventDates, ownSpan, type Span } from '../../../schema/events/schedule.ts';
import { Series } from '../../../schema/events/series.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { datesOf } from './event-dates.ts';

/** When one event takes place. */
export interface Schedule {
  item: Item;
  dates: EventDates;
  series: Series;
}

export function scheduleOf(gate: Gate, item: Item): Schedule | undefined {
  const dates = datesOf(gate.model, item);
  if (!dates) return undefined;
  // From the index, since following a rule takes milliseconds.
  const series = dates.recurrence ? gate.occurrences.seriesOf(item.id) : undefined;
  return { item, dates, series: series ?? Series.of([ownSpan(dates)]) };
}

/** The first occurrence that has not ended. */
export const nextSpan = (gate: Gate, { series }: Schedule): Span | undefined =>
  gate.whileCurrent((now) => series.next(now));

/** The one that a listing shows: as in Plone, the next or else the first. */
export const listedSpanOf = (gate: Gate, schedule: Schedule): Span =>
  (schedule.series.length > 1 && nextSpan(gate, schedule)) || schedule.series.at(0);

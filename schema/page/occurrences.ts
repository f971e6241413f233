// The dates that a page shows of an event, in the server and in builds alike.
import { formatMoment, parseMoment } from '../dates.ts';
import { type EventDates, eventDatesOf, localDay, ownSpan, type Span } from '../events/schedule.ts';
import type { Series } from '../events/series.ts';
import { isObject, type Json, textOf } from '../json.ts';

/** One time that an event takes place, with the fields of GraphQL's `_Occurrence`. */
export interface Occurrence {
  /** A whole day starts at midnight in `timeZone`. */
  start: string;
  /** A whole day, or an open end, lasts until 23:59:59 in `timeZone`. */
  end: string;
  /** The day on which it starts in `timeZone`, as `2030-05-01`. */
  startDate: string;
  endDate: string;
  wholeDay: boolean;
  openEnd: boolean;
  timeZone: string;
}

export const occurrenceOf = (
  { start, end }: Span,
  { wholeDay, openEnd, timeZone }: EventDates,
): Occurrence => ({
  start: formatMoment(start),
  end: formatMoment(end),
  startDate: localDay(start, timeZone),
  endDate: localDay(end, timeZone),
  wholeDay,
  openEnd,
  timeZone,
});

/** `next` and those after it, or else only the first. */
export function listedOccurrences(
  { dates, series }: { dates: EventDates; series: Series },
  next: Span | undefined,
  count: number,
): Occurrence[] {
  const from = next ? series.placeFrom('start', next.start) : 0;
  const length = Math.min(count, next ? series.length - from : 1);
  return Array.from({ length }, (_, at) => occurrenceOf(series.at(from + at), dates));
}

type FieldReader = (field: string) => Json;

/** From values as REST gives them, where a `timezone` is a term. */
export const datesIn = (value: FieldReader, siteZone: string): EventDates | undefined =>
  eventDatesOf((field) => {
    const given = value(field);
    return isObject(given) ? given.token : given;
  }, siteZone);

/** For an item that has no schedule, since its `start` is protected or is a day without a time. */
export function unscheduledOccurrences(value: FieldReader, siteZone: string): Occurrence[] {
  const dayIn = (field: string) => parseMoment(textOf(value(field)) ?? '');
  const start = dayIn('start');
  if (start === undefined) return [];
  const days = { start, end: dayIn('end') ?? start, wholeDay: true, openEnd: false };
  const dates = datesIn(value, siteZone) ?? { ...days, recurrence: '', timeZone: 'UTC' };
  return [occurrenceOf(ownSpan(dates), dates)];
}

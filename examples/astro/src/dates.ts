// Dates in the site's or the event's time zone, whichever zone the build runs in.
import type { Occurrence } from 'dexgate/astro';

export function formatDates(
  language: string,
  timeZone: string,
  [start, end = start]: [string, string?],
  withTime = false,
) {
  // The zone may be an offset such as +05:30, which Node 20 does not know.
  const offset = /^[+-]/.test(timeZone) ? -Date.parse(`1970-01-01T00:00${timeZone}`) : undefined;
  const format = new Intl.DateTimeFormat([language, 'en'], {
    timeZone: offset === undefined ? timeZone : 'UTC',
    year: 'numeric',
    month: 'long',
    day: 'numeric',
    ...(withTime && { hour: 'numeric', minute: '2-digit' }),
    ...(withTime && offset === undefined && { timeZoneName: 'short' }),
  });
  const timeOf = (date: string) => Date.parse(date) + (offset ?? 0);
  return format.formatRange(timeOf(start), timeOf(end));
}

export const formatOccurrence = (
  language: string,
  { start, end, openEnd, wholeDay, timeZone }: Occurrence,
) => formatDates(language, timeZone, [start, openEnd ? start : end], !wholeDay);

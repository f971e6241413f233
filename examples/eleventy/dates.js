// Dates in the site's or the event's time zone, whichever zone the build runs in.

export function formatDates(language, timeZone, [start, end = start], withTime = false) {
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
  const timeOf = (date) => Date.parse(date) + (offset ?? 0);
  return format.formatRange(timeOf(start), timeOf(end));
}

export const formatOccurrence = (language, { start, end, openEnd, wholeDay, timeZone }) =>
  formatDates(language, timeZone, [start, openEnd ? start : end], !wholeDay);

import ICAL from 'ical.js';

/** The events of an iCalendar file as ical.js reads them, which knows no zone but the file's own. */
export const readCalendar = (text) =>
  new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent');

/** Whole days as `[first, last]`, and others as `[start, end]` in milliseconds. */
export function occurrencesOf(component, most = 2000) {
  const event = new ICAL.Event(component);
  const seconds = event.endDate.toUnixTime() - event.startDate.toUnixTime();
  const found = [];
  const times = event.iterator();
  for (let time = times.next(); time && found.length < most; time = times.next()) {
    const start = time.toUnixTime() * 1000;
    const day = (moment) => new Date(moment).toISOString().slice(0, 10);
    const end = start + seconds * 1000;
    found.push(time.isDate ? [day(start), day(end - 1)] : [start, end]);
  }
  return found;
}

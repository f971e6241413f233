import { expect, test } from 'vitest';
import { eventDatesOf, localDay, ruleFault, spansOf } from '../../schema/events/schedule.ts';

// A Monday, at 10:00 in Berlin
const FIELDS = { start: '2030-03-18T09:00:00Z', end: '2030-03-18T10:00:00Z' };

const datesOf = (more, zone = 'Europe/Berlin') =>
  eventDatesOf((name) => ({ ...FIELDS, ...more })[name], zone);
const short = (time) => new Date(time).toISOString().slice(5, 16);
const spans = (more, zone) =>
  spansOf(datesOf(more, zone)).map(({ start, end }) => `${short(start)} ${short(end)}`);
const days = (recurrence) => spans({ recurrence }).map((span) => span.slice(0, 5));

test.each([
  ['RRULE:FREQ=DAILY;INTERVAL=10;COUNT=3', '03-18 03-28 04-07'],
  ['freq=weekly;count=2;', '03-18 03-25'],
  ['RRULE:FREQ=WEEKLY;UNTIL=20300401T000000', '03-18 03-25 04-01'],
  ['RRULE:FREQ=WEEKLY;UNTIL=20200101', '03-18'],
  ['RRULE:FREQ=WEEKLY;BYDAY=FR;COUNT=2', '03-18 03-22 03-29'],
  ['RRULE:FREQ=MONTHLY;BYMONTHDAY=31;COUNT=3', '03-18 03-31 05-31 07-31'],
  ['RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=2', '03-18 03-29 04-30'],
  ['DTSTART:20240228T230000Z\nRRULE:FREQ=MONTHLY;COUNT=2;WKST=MO;BYDAY=-1TH', '03-18 03-28 04-25'],
  ['RRULE:FREQ=WEEKLY;CO\r\n UNT=3\r\nEXDATE:20300325T000000', '03-18 04-01'],
  ['RRULE:FREQ=WEEKLY;COUNT=3\n \n  EXDATE:20300325\n ', '03-18 04-01'],
  ['RRULE:FREQ=WEEKLY;COUNT=3\nEXDATE:20300318T090000Z', '03-25 04-01'],
  ['RRULE:FREQ=WEEKLY;COUNT=2\nRDATE;VALUE=DATE:20300301,20300325', '03-01 03-18 03-25'],
  ['RRULE:FREQ=DAILY;COUNT=8\nEXRULE:FREQ=WEEKLY;BYDAY=TU,WE,TH,FR,SA', '03-18 03-24 03-25'],
  ['RRULE:FREQ=YEARLY;BYWEEKNO=20;COUNT=2', '03-18 05-13 05-14'],
  ['RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30', '03-18'],
])('%j gives %s', (recurrence, expected) => {
  expect(ruleFault(datesOf({ recurrence }))).toBeUndefined();
  expect(days(recurrence).join(' ')).toBe(expected);
});

test('the time on the clock stays across daylight saving, in the zone of the event', () => {
  const recurrence = 'RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=2';
  expect(spans({ recurrence })[1]).toBe('04-01T08:00 04-01T09:00');
  expect(spans({ recurrence, timezone: 'Asia/Tokyo' })[1]).toBe('04-01T09:00 04-01T10:00');
});

test.each([
  ['skipped', '2030-03-30T01:30:00Z', '03-31T01:30'],
  ['repeated', '2030-10-26T00:30:00Z', '10-27T01:30'],
])('02:30 on the day when it is %s', (_, start, expected) => {
  expect(spans({ start, end: start, recurrence: 'FREQ=DAILY;COUNT=2' })[1]).toContain(expected);
});

test('a whole day and an open end last until local midnight, on a day of 23 hours too', () => {
  const recurrence = 'RDATE:20300331';
  expect(spans({ recurrence, whole_day: true })).toEqual([
    '03-17T23:00 03-18T22:59',
    '03-30T23:00 03-31T21:59',
  ]);
  expect(spans({ recurrence, open_end: true })[1]).toBe('03-31T08:00 03-31T21:59');
});

test("Volto's exception in UTC cancels an occurrence of the next local day", () => {
  const recurrence = 'RRULE:FREQ=WEEKLY;COUNT=2\nEXDATE:20300324T230000Z';
  expect(spans({ recurrence, whole_day: true })).toEqual(['03-17T23:00 03-18T22:59']);
});

test('an end before the start counts as the start', () => {
  expect(spans({ end: '2030-03-01T00:00:00Z' })).toEqual(['03-18T09:00 03-18T09:00']);
});

test.each([
  ['FREQ=SECONDLY', 1000],
  ['FREQ=DAILY;COUNT=99999999999999999999', 1000],
  ['FREQ=DAILY\nEXDATE:20300320', 1000],
  ['FREQ=YEARLY', 101],
])('%j ends after %i', (recurrence, count) => expect(days(recurrence)).toHaveLength(count));

test.each([
  ['every week', '"EVERY" is not a rule'],
  ['RRULE:FREQ=OFTEN', 'FREQ must be DAILY'],
  ['FREQ=DAILY;INTERVAL=0', 'INTERVAL must be'],
  ['FREQ=DAILY;COUNT=-1', 'COUNT must be'],
  ['FREQ=DAILY;UNTIL=20300231', 'is not a date'],
  ['FREQ=DAILY;BYHOUR=24', 'BYHOUR must be'],
  ['FREQ=WEEKLY;BYDAY=MON', 'BYDAY must be'],
  ['FREQ=WEEKLY;BYDAYS=MO', '"BYDAYS" is no part'],
  ['FREQ=MONTHLY;BYMONTHDAY=32', 'BYMONTHDAY must be'],
  ['FREQ=MONTHLY;BYMONTHDAY=0', 'BYMONTHDAY must be'],
  ['FREQ=YEARLY;BYMONTH=13', 'BYMONTH must be'],
  ['EXDATE:tomorrow', 'is not a date'],
  ['FREQ=DAILY\n'.repeat(5), '4 rules at most'],
  [`RDATE:${'20300101,'.repeat(6000)}`, '50000 characters'],
  ['FREQ=MINUTELY;BYHOUR=3;BYSETPOS=2', 'takes too long'],
  ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR,SA,SU;BYSETPOS=9\n'.repeat(4), 'takes too long'],
])('faulty rule %#: the cause is named, and the event takes place once', (recurrence, cause) => {
  expect(ruleFault(datesOf({ recurrence }))).toContain(cause);
  expect(days(recurrence)).toEqual(['03-18']);
});

test.each(['Asia/Tokyo', 'America/Lima'])('no occurrence passes the year 9999 in %s', (zone) => {
  const recurrence = 'RRULE:FREQ=YEARLY;COUNT=3\nRDATE:99991231T230000';
  for (const whole_day of [false, true]) {
    const all = spansOf(datesOf({ end: '9999-12-31T20:00:00Z', recurrence, whole_day }, zone));
    expect(all.length).toBeGreaterThan(2);
    for (const { start, end } of all) {
      expect(end).toBeGreaterThanOrEqual(start);
      expect(new Date(end).getUTCFullYear()).toBe(9999);
      expect(localDay(end, zone)).toBe('9999-12-31');
    }
  }
});

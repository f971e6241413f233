// Events such as the forms of Plone and Volto make, around a given day.
import fc from 'fast-check';
import { DAY } from '../../schema/dates.ts';
import { instantOf } from '../../schema/time-zones.ts';

const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];
const MINUTE = 60_000;

const between = (min, max) => fc.integer({ min, max });
const seldom = (arbitrary, otherwise) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(otherwise) }, { weight: 1, arbitrary });
const stamp = (wall) => new Date(wall).toISOString().replace(/[-:]|\..*/g, '');

/** Each is given the first day, and some weekdays. */
const RULES = [
  () => 'DAILY',
  () => 'WEEKLY',
  (day, others) => `WEEKLY;BYDAY=${[...new Set([WEEKDAYS[day.getUTCDay()], ...others])]}`,
  (_, others) => `WEEKLY;BYDAY=${others}`,
  () => 'MONTHLY',
  (day) => `MONTHLY;BYMONTHDAY=${day.getUTCDate()}`,
  (day, [one]) => `MONTHLY;BYDAY=+${1 + (day.getUTCDate() % 4)}${one}`,
  (_, [one]) => `MONTHLY;BYDAY=-1${one}`,
  (_, others) => `MONTHLY;BYDAY=${others};BYSETPOS=2`,
  () => 'YEARLY',
  (day) => `YEARLY;BYMONTH=${day.getUTCMonth() + 1};BYMONTHDAY=${day.getUTCDate()}`,
  (day, [one]) => `YEARLY;BYMONTH=${day.getUTCMonth() + 1};BYDAY=+2${one}`,
];

const choices = fc.record({
  day: fc.oneof(between(-400, 400), between(-40, 40)),
  minutes: fc.constantFrom(30, 60, 90),
  moreDays: seldom(between(1, 3), 0),
  kind: fc.constantFrom('timed', 'timed', 'timed', 'wholeDay', 'openEnd'),
  rule: fc.option(between(0, RULES.length - 1), { freq: 6 }),
  weekdays: fc.subarray(WEEKDAYS, { minLength: 1, maxLength: 3 }),
  interval: seldom(between(2, 3), 1),
  ending: fc.constantFrom('COUNT', 'UNTIL', 'UNTIL', 'none'),
  length: between(2, 25),
  cancelled: seldom(fc.array(between(1, 8), { minLength: 1, maxLength: 3 }), []),
  extra: seldom(fc.array(between(1, 200), { minLength: 1, maxLength: 2 }), []),
});

function recurrenceOf(first, { rule, weekdays, interval, ending, length, cancelled, extra }) {
  const text = RULES[rule](new Date(first), weekdays);
  const step = { D: 1, W: 7, M: 31, Y: 365 }[text[0]] * interval * DAY;
  const end = { COUNT: `;COUNT=${length}`, UNTIL: `;UNTIL=${stamp(first + length * step)}` };
  return [
    `RRULE:FREQ=${text};INTERVAL=${interval}${end[ending] ?? ''}`,
    cancelled.length > 0 && `EXDATE:${cancelled.map((n) => stamp(first + n * step))}`,
    extra.length > 0 && `RDATE:${extra.map((n) => stamp(first + n * DAY))}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** Their fields. `minuteOfDay` is an arbitrary of the times at which they start. */
export const randomEvent = (around, zone, minuteOfDay) =>
  fc.tuple(choices, minuteOfDay).map(([chosen, minute]) => {
    const first = (Math.floor(around / DAY) + chosen.day) * DAY;
    const start = instantOf(first + minute * MINUTE, zone);
    return {
      start: new Date(start).toISOString(),
      end: new Date(start + chosen.minutes * MINUTE + chosen.moreDays * DAY).toISOString(),
      whole_day: chosen.kind === 'wholeDay',
      open_end: chosen.kind === 'openEnd',
      recurrence: chosen.rule === null ? null : recurrenceOf(first, chosen),
    };
  });

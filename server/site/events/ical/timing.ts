// When an event takes place, as lines of iCalendar. They are made from its occurrences and not
// copied from its field, which Plone reads more leniently than a calendar does.
import { DAY } from '../../../../schema/dates.ts';
import { expandRule, midnightOf, readRecurrence, stampOf } from '../../../../schema/events/rule.ts';
import { partsOf, ruleOf } from '../../../../schema/events/rule-parts.ts';
import { type EventDates, firstWall, type Span } from '../../../../schema/events/schedule.ts';
import { wallClockOf } from '../../../../schema/time-zones.ts';
import type { Schedule } from '../schedule.ts';
import { line, localStamp } from './lines.ts';
import { zoneId } from './time-zone.ts';

/** Editors write December 31, 9999 for "never", and the format has no day after that. */
const LATEST_END = Date.UTC(9999, 11, 30);

const DAYS = '(MO|TU|WE|TH|FR|SA|SU)';
const NTH_DAY = `BYDAY=(\\+?[1-4]|-1)${DAYS}`;

/** The rules that a calendar's own form makes. Readers disagree about others. */
const COMMON_RULES = [
  'DAILY',
  `WEEKLY(;BYDAY=${DAYS}(,${DAYS})*)?`,
  `MONTHLY(;BYMONTHDAY=(\\d+|-1)|;${NTH_DAY})?`,
  `YEARLY(;BYMONTH=\\d+;BYMONTHDAY=\\d+|;${NTH_DAY};BYMONTH=\\d+)?`,
].map((pattern) => new RegExp(`^${pattern}$`));

function isCommon(parts: Map<string, string>): boolean {
  const filters = [...parts]
    .filter(([name]) => name.startsWith('BY'))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const shape = [parts.get('FREQ'), ...filters.map((part) => part.join('='))].join(';');
  return COMMON_RULES.some((pattern) => pattern.test(shape));
}

/** A rule that gives most of `walls`, and all its times from the first of those to the last. */
function commonRule(dates: EventDates, walls: number[]) {
  const { RRULE, EXRULE, RDATE, EXDATE } = readRecurrence(dates.recurrence);
  const [written] = RRULE;
  if (!written || RRULE.length + EXRULE.length > 1) return undefined;
  const parts = partsOf(written);
  if (!isCommon(parts)) return undefined;
  // After the last exception, the occurrences are the rule's, which need not be followed again.
  const first = firstWall(dates);
  const settled = Math.max(first, ...[...RDATE, ...EXDATE].map(({ wall }) => wall)) + 2 * DAY;
  const most = walls.filter((wall) => wall <= settled).length + Math.min(EXDATE.length, 1000) + 1;
  const head = expandRule(written, first, most);
  const tail = head.length === most ? walls.filter((wall) => wall > Number(head.at(-1))) : [];
  const all = [...head, ...tail];
  const kept = new Set(walls);
  const isKept = (wall: number): boolean => kept.has(wall);
  const times = all.slice(all.findIndex(isKept), all.findLastIndex(isKept) + 1);
  // Some readers move February 29 to March 1 in other years.
  const isLeapDay = parts.get('FREQ') === 'YEARLY' && stampOf(times[0] ?? 0).startsWith('0229', 4);
  if (times.length < 2 || isLeapDay) return undefined;
  parts.delete('UNTIL');
  parts.set('COUNT', String(times.length));
  return { rule: ruleOf(new Map([['FREQ', ''], ...parts])), times };
}

/** Whether clocks skip or repeat this time, so that readers differ on which moment is meant. */
function isUnclear(time: number, zone: string): boolean {
  const shift = wallClockOf(time + DAY, zone) - wallClockOf(time - DAY, zone) - 2 * DAY;
  const jumps = (by: number): boolean =>
    wallClockOf(time + by, zone) !== wallClockOf(time, zone) + by;
  return shift !== 0 && (jumps(-Math.abs(shift)) || (shift < 0 && jumps(-shift)));
}

export interface Timing {
  lines: string[];
  /** The years for which the lines need the event's zone described. */
  years: number[];
}

export function timingOf({ dates, series }: Schedule): Timing {
  const { wholeDay, openEnd, timeZone } = dates;
  const spans = [...series.within(-Infinity)];
  const isZoned =
    !wholeDay && timeZone !== 'UTC' && !spans.some(({ start }) => isUnclear(start, timeZone));
  function written(time: number): number {
    if (wholeDay) return midnightOf(wallClockOf(time, timeZone));
    return Math.floor((isZoned ? wallClockOf(time, timeZone) : time) / 1000) * 1000;
  }
  function timesLine(name: string, times: number[]): string {
    if (times.length === 0) return '';
    if (wholeDay)
      return line(`${name};VALUE=DATE`, times.map((time) => stampOf(time).slice(0, 8)).join());
    return isZoned
      ? line(`${name};TZID=${zoneId(timeZone)}`, times.map(localStamp).join())
      : line(name, times.map(stampOf).join());
  }
  function endLine({ start, end: stated }: Span): string {
    const end = Math.min(stated, Math.max(start, LATEST_END));
    // Without an end, it lasts one day.
    if (wholeDay) return written(end) > LATEST_END ? '' : timesLine('DTEND', [written(end) + DAY]);
    if (openEnd || end - start < 1000) return '';
    return isUnclear(end, timeZone)
      ? line('DTEND', stampOf(end))
      : timesLine('DTEND', [written(end)]);
  }

  const walls = spans.map(({ start }) => written(start));
  const canRule = walls.length > 1 && (wholeDay || isZoned || timeZone === 'UTC');
  const { rule, times = [] } = (canRule && commonRule(dates, walls)) || {};
  // A rule must start on one of its own days.
  const lead = series.at(rule ? walls.indexOf(Number(times[0])) : 0);
  const without = (all: number[], left: Set<number>) => all.filter((time) => !left.has(time));
  const moments = isZoned
    ? spans.flatMap(({ start, end }) => [start, Math.min(end, LATEST_END)])
    : [];
  return {
    lines: [
      timesLine('DTSTART', [written(lead.start)]),
      endLine(lead),
      rule ? line('RRULE', rule) : '',
      timesLine('EXDATE', without(times, new Set(walls))),
      // Without a rule the start is listed too, or some readers would leave it out.
      timesLine('RDATE', walls.length > 1 ? without([...new Set(walls)], new Set(times)) : []),
    ],
    years: moments.map((time) => new Date(written(time)).getUTCFullYear()),
  };
}

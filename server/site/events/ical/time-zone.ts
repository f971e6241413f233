// VTIMEZONE: a zone's offsets in the years that a calendar uses, from the system's own data.
import { DAY } from '../../../../schema/dates.ts';
import { stampOf } from '../../../../schema/events/rule.ts';
import { offsetAt } from '../../../../schema/time-zones.ts';
import { Cache } from '../../../store/cache.ts';
import { component, line, localStamp } from './lines.ts';

const MINUTE = 60_000;
const WEEK = 7 * DAY;
const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];

/** The clocks change at the moment `at`. Offsets are in minutes. */
interface Change {
  at: number;
  from: number;
  to: number;
}

/** A change that comes on the same weekday of its month, year after year. */
interface Run {
  first: Change;
  last: Change;
  lastYear: number;
}

/** `+05:30` becomes `UTC+0530`, since a colon would end the parameter. */
export const zoneId = (zone: string): string => zone.replace(/^([+-]\d\d):?/, 'UTC$1');

const startOfYear = (year: number): number => new Date(0).setUTCFullYear(year);

const known = new Cache<string, Change[]>(5000);

function changesIn(zone: string, year: number): Change[] {
  const kept = known.get(`${zone} ${year}`);
  if (kept) return kept;
  const changes: Change[] = [];
  const end = startOfYear(year + 1);
  let at = startOfYear(year);
  for (let from = offsetAt(zone, at); at < end; ) {
    let next = Math.min(at + WEEK, end);
    if (offsetAt(zone, next) !== from) {
      while (next - at > 1000) {
        const middle = at + Math.floor((next - at) / 2000) * 1000;
        if (offsetAt(zone, middle) === from) at = middle;
        else next = middle;
      }
      changes.push({ at: next, from, to: offsetAt(zone, next) });
      from = offsetAt(zone, next);
    }
    at = next;
  }
  return known.set(`${zone} ${year}`, changes);
}

const wallOf = ({ at, from }: Change): number => at + from * MINUTE;

function yearlyRule(change: Change): string {
  const day = new Date(wallOf(change));
  const isLast = new Date(wallOf(change) + WEEK).getUTCMonth() !== day.getUTCMonth();
  const week = isLast ? -1 : Math.ceil(day.getUTCDate() / 7);
  return `FREQ=YEARLY;BYMONTH=${day.getUTCMonth() + 1};BYDAY=${week}${WEEKDAYS[day.getUTCDay()]}`;
}

const offsetText = (minutes: number): string =>
  (minutes < 0 ? '-' : '+') + stampOf(Math.abs(minutes) * MINUTE).slice(9, 13);

function observance(change: Change, rule?: string): string {
  return component(change.to > change.from ? 'DAYLIGHT' : 'STANDARD', [
    line('DTSTART', localStamp(wallOf(change))),
    line('TZOFFSETFROM', offsetText(change.from)),
    line('TZOFFSETTO', offsetText(change.to)),
    rule ? line('RRULE', rule) : '',
  ]);
}

/** An empty piece is a place to pause. */
export function* timeZonePieces(zone: string, used: Iterable<number>): Generator<string> {
  // The year before gives the offset with which a year begins.
  const years = [...new Set([...used].flatMap((year) => [year - 1, year]))].sort((a, b) => a - b);
  const runs: Run[] = [];
  const latest = new Map<string, Run>();
  for (const [place, year] of years.entries()) {
    const changes = changesIn(zone, year);
    if (changes.length === 0 && years[place - 1] !== year - 1) {
      const at = startOfYear(year) + DAY;
      const steady = { at, from: offsetAt(zone, at), to: offsetAt(zone, at) };
      runs.push({ first: steady, last: steady, lastYear: year });
    }
    for (const change of changes) {
      const key = [yearlyRule(change), change.at % DAY, change.from, change.to].join();
      const run = latest.get(key);
      if (run?.lastYear === year - 1) Object.assign(run, { last: change, lastYear: year });
      else {
        const begun = { first: change, last: change, lastYear: year };
        runs.push(begun);
        latest.set(key, begun);
      }
    }
    yield '';
  }
  const observances = runs.map(({ first, last, lastYear }) => {
    if (first === last) return observance(first);
    // A day late, since some readers take it for a local time.
    const until = lastYear === years.at(-1) ? '' : `;UNTIL=${stampOf(last.at + DAY)}`;
    return observance(first, yearlyRule(first) + until);
  });
  yield component('VTIMEZONE', [line('TZID', zoneId(zone)), ...observances]);
}

// Old Plones write some dates as the server's wall clock shows them, without an offset.
import { DAY, parseMoment } from './dates.ts';

const MINUTE = 60_000;
const WALL_CLOCK = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?$/;
const OFFSET = /([+-])([01]\d|2[0-3]):([0-5]\d)/;

const formats = new Map<string, Intl.DateTimeFormat>();

function minutesIn(text: string): number {
  const [, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** Minutes east of UTC. `zone` is a name such as `Europe/Berlin`, or an offset such as `+05:30`. */
export function offsetAt(zone: string, time: number): number {
  if (OFFSET.exec(zone)?.[0] === zone) return minutesIn(zone);
  const format =
    formats.get(zone) ??
    new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  formats.set(zone, format);
  return minutesIn(format.format(time));
}

export function isTimeZone(zone: string): boolean {
  try {
    offsetAt(zone, 0);
    return true;
  } catch {
    return false;
  }
}

export const TIME_ZONE_HINT = 'expected a time zone such as Europe/Berlin or +05:30';

const MAX_KEPT_DAYS = 100_000;
const midnightOffsets = new Map<string, Map<number, number>>();

/** As `offsetAt`, which is too slow for the thousands of times in a calendar. */
function keptOffsetAt(zone: string, time: number): number {
  const kept = midnightOffsets.get(zone) ?? new Map<number, number>();
  if (kept.size > MAX_KEPT_DAYS) kept.clear();
  midnightOffsets.set(zone, kept);
  const day = Math.floor(time / DAY);
  const [before, after] = [day, day + 1].map((number) => {
    if (!kept.has(number)) kept.set(number, offsetAt(zone, number * DAY));
    return kept.get(number);
  });
  return before !== undefined && before === after ? before : offsetAt(zone, time);
}

/** What a clock in the zone shows at a moment, written as if in UTC. */
export const wallClockOf = (time: number, zone: string): number =>
  zone === 'UTC' ? time : time + keptOffsetAt(zone, time) * MINUTE;

/** When a clock in the zone shows `wall`. As in Plone's events, a repeated hour is the second one. */
export function instantOf(wall: number, zone: string): number {
  if (zone === 'UTC') return wall;
  const later = wall - keptOffsetAt(zone, wall + DAY) * MINUTE;
  return wallClockOf(later, zone) === wall ? later : wall - keptOffsetAt(zone, wall - DAY) * MINUTE;
}

/**
 * Adds the zone's offset to a date and time that has none. Any other text stays as it is. An hour
 * that daylight saving repeats or skips gets the offset from before the change.
 */
export function withOffset(text: string, zone: string): string {
  const wall = WALL_CLOCK.test(text) ? parseMoment(text) : undefined;
  if (wall === undefined) return text;
  const before = offsetAt(zone, wall - DAY);
  const offset =
    [before, offsetAt(zone, wall + DAY)].find(
      (minutes) => offsetAt(zone, wall - minutes * MINUTE) === minutes,
    ) ?? before;
  const clock = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `${text}${offset < 0 ? '-' : '+'}${clock}`;
}

/** An editor's words and stored criteria, in which a date is not a field's value. */
const NOT_DATES = new Set(['title', 'description', 'subjects', 'blocks', 'query']);

function mapDates(value: unknown, change: (text: string) => string, depth: number): unknown {
  if (typeof value === 'string') return WALL_CLOCK.test(value) ? change(value) : value;
  // Deep enough for a cell of a data grid.
  if (typeof value !== 'object' || value === null || depth > 2) return value;
  if (Array.isArray(value)) return value.map((entry) => mapDates(entry, change, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [
      key,
      NOT_DATES.has(key) ? entry : mapDates(entry, change, depth + 1),
    ]),
  );
}

export function hasWallClockDates(item: object): boolean {
  let isFound = false;
  const note = (text: string): string => {
    isFound = true;
    return text;
  };
  mapDates(item, note, 0);
  return isFound;
}

/** A copy of a serialised item in which every date and time has an offset. */
export const withOffsets = <T extends object>(item: T, zone: string): T =>
  mapDates(item, (text) => withOffset(text, zone), 0) as T;

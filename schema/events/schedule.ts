// When an event takes place. The server's indexes, its answers and static builds all ask here.
import { DAY, parseMoment } from '../dates.ts';
import { DexgateError } from '../errors.ts';
import { type Json, textOf } from '../json.ts';
import { instantOf, isTimeZone, wallClockOf } from '../time-zones.ts';
import { expandRule, MAX_OCCURRENCES, midnightOf, readRecurrence } from './rule.ts';

/** What an event's fields say. Times are in milliseconds. */
export interface EventDates {
  start: number;
  end: number;
  wholeDay: boolean;
  openEnd: boolean;
  /** Empty for an event that takes place once. */
  recurrence: string;
  timeZone: string;
}

/** One occurrence. A whole day, or an open end, lasts until 23:59:59 as in Plone. */
export interface Span {
  start: number;
  end: number;
}

const LAST_SECOND = DAY - 1000;
/** Editors write the year 9999 for "never", and no format of dates has a later one. */
const END_OF_TIME = Date.UTC(9999, 11, 31) + LAST_SECOND;

/** Any item with a `start` is an event. Its zone is the site's, unless it has a `timezone`. */
export function eventDatesOf(
  value: (field: string) => Json | undefined,
  siteZone: string,
): EventDates | undefined {
  const moment = (field: string): number | undefined => {
    const text = textOf(value(field));
    return text?.includes('T') ? parseMoment(text) : undefined;
  };
  const start = moment('start');
  if (start === undefined) return undefined;
  const zone = textOf(value('timezone'));
  return {
    start,
    end: moment('end') ?? start,
    wholeDay: value('whole_day') === true,
    openEnd: value('open_end') === true,
    recurrence: textOf(value('recurrence'))?.trim() ?? '',
    timeZone: zone && isTimeZone(zone) ? zone : siteZone,
  };
}

/** What the clock shows at the event's own start, in whole seconds. Its rules count from there. */
export function firstWall({ start, timeZone, wholeDay }: EventDates): number {
  const wall = wallClockOf(start, timeZone);
  return wholeDay ? midnightOf(wall) : Math.floor(wall / 1000) * 1000;
}

function spanAt(wall: number, dates: EventDates, isOwn: boolean): Span {
  const { timeZone, wholeDay, openEnd } = dates;
  // The clock's time would be ambiguous in the hour that daylight saving repeats.
  const start = isOwn && !wholeDay ? dates.start : instantOf(wall, timeZone);
  const until = (end: number): Span => ({ start, end: Math.min(end, END_OF_TIME) });
  // An import may bring an end that lies before its start.
  if (!wholeDay && !openEnd) return until(start + Math.max(dates.end - dates.start, 0));
  const length = openEnd ? 0 : midnightOf(wallClockOf(dates.end, timeZone)) - firstWall(dates);
  return until(instantOf(midnightOf(wall) + Math.max(length, 0) + LAST_SECOND, timeZone));
}

/** The occurrence that the event's own `start` and `end` describe. */
export const ownSpan = (dates: EventDates): Span => spanAt(firstWall(dates), dates, true);

/** Throws if the rule cannot be followed. */
function recurringSpans(dates: EventDates): Span[] {
  const { RRULE, EXRULE, RDATE, EXDATE } = readRecurrence(dates.recurrence);
  const first = firstWall(dates);
  const atUsualTime = (wall: number): number => midnightOf(wall) + first - midnightOf(first);
  const most = MAX_OCCURRENCES + Math.min(EXDATE.length, MAX_OCCURRENCES);
  const expand = (rule: string): number[] =>
    expandRule(rule, first, most, RRULE.length + EXRULE.length);
  const walls = new Set([first, ...RRULE.flatMap(expand)]);
  for (const { wall } of RDATE)
    walls.add(dates.wholeDay || wall === midnightOf(wall) ? atUsualTime(wall) : wall);
  const cancelled = EXDATE.map(({ wall, isUtc }) => {
    // Volto writes UTC, in which an occurrence may fall on another day.
    const meant = [wall, atUsualTime(wall), isUtc ? wallClockOf(wall, dates.timeZone) : wall];
    return meant.find((time) => walls.has(time)) ?? wall;
  });
  for (const wall of [...cancelled, ...EXRULE.flatMap(expand)]) walls.delete(wall);
  const kept = [...walls].sort((a, b) => a - b).slice(0, MAX_OCCURRENCES);
  const spans = kept.map((wall) => spanAt(wall, dates, wall === first));
  // An hour that daylight saving skips falls together with the next one.
  return spans
    .sort((a, b) => a.start - b.start)
    .filter(({ start }, at) => start <= END_OF_TIME && start !== spans[at - 1]?.start);
}

/** In order, and never empty. An event whose rule cannot be followed takes place once. */
export function spansOf(dates: EventDates): Span[] {
  try {
    const spans = dates.recurrence ? recurringSpans(dates) : [];
    if (spans.length > 0) return spans;
  } catch (error) {
    if (!(error instanceof DexgateError)) throw error;
  }
  return [ownSpan(dates)];
}

/** Why the event's rule cannot be followed, if it cannot. */
export function ruleFault(dates: EventDates): string | undefined {
  try {
    if (dates.recurrence) recurringSpans(dates);
    return undefined;
  } catch (error) {
    if (!(error instanceof DexgateError)) throw error;
    return error.message;
  }
}

/** The day in the event's zone, as `2030-05-01`. */
export const localDay = (time: number, timeZone: string): string =>
  new Date(Math.min(wallClockOf(time, timeZone), END_OF_TIME)).toISOString().slice(0, 10);

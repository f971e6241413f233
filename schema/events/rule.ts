// An event's `recurrence`: lines of iCalendar, read as plone.app.event reads them. All times here
// are what a clock on the wall shows, written as if in UTC, so daylight saving cannot move them.
import { RRuleTemporal } from 'rrule-temporal';
import { DAY, parseMoment } from '../dates.ts';
import { badInput, messageOf } from '../errors.ts';
import { quoted } from '../text.ts';

/** As in Plone. */
export const MAX_OCCURRENCES = 1000;
const MAX_RULES = 4;
const MAX_LENGTH = 50_000;

export interface WrittenDate {
  wall: number;
  /** It ends in `Z`. Plone takes no notice of that. */
  isUtc: boolean;
}

export interface Recurrence {
  /** Each as `FREQ=WEEKLY;BYDAY=MO`. */
  RRULE: string[];
  EXRULE: string[];
  RDATE: WrittenDate[];
  EXDATE: WrittenDate[];
}

export const midnightOf = (wall: number): number => Math.floor(wall / DAY) * DAY;

const stampOf = (wall: number): string => new Date(wall).toISOString().replace(/[-:]|\.\d+/g, '');

function readDate(text: string): WrittenDate {
  const [, year, month, day, hour = '00', minute = '00', second = '00', utc] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d):?(\d\d)(?:\.\d+)?(Z)?)?$/.exec(text) ?? [];
  const wall = parseMoment(`${year}-${month}-${day}T${hour}:${minute}:${second}`);
  if (wall === undefined) throw badInput(`${quoted(text)} is not a date such as 20300501T090000`);
  return { wall, isUtc: utc !== undefined };
}

/** Throws with the cause. The event's own start replaces a `DTSTART`. */
export function readRecurrence(text: string): Recurrence {
  if (text.length > MAX_LENGTH) throw badInput(`a rule has ${MAX_LENGTH} characters at most`);
  const recurrence: Recurrence = { RRULE: [], EXRULE: [], RDATE: [], EXDATE: [] };
  const upper = text.toUpperCase().replace(/DTSTART(;[^:\s]{0,200})?:[^;\s]*;?/g, '');
  // A calendar folds a long line by starting the next one with a space.
  const unfolded = upper.replace(/\r?\n[ \t](?!\s*(RRULE|EXRULE|RDATE|EXDATE))/g, '');
  for (const line of unfolded.match(/\S+/g) ?? []) {
    const [, name = 'RRULE', value = ''] = /^(?:([A-Z]+)(?:;[^:]*)?:)?(.*)$/.exec(line) ?? [];
    if (name === 'RDATE' || name === 'EXDATE')
      recurrence[name].push(...value.split(',').filter(Boolean).map(readDate));
    else if ((name === 'RRULE' || name === 'EXRULE') && /(^|;)FREQ=/.test(value))
      recurrence[name].push(value);
    else throw badInput(`${quoted(line)} is not a rule such as RRULE:FREQ=WEEKLY;COUNT=10`);
  }
  if (recurrence.RRULE.length + recurrence.EXRULE.length > MAX_RULES)
    throw badInput(`an event has ${MAX_RULES} rules at most`);
  return recurrence;
}

/** A rule that seldom matches, or never, is followed no further. */
const horizonOf = (start: number): number =>
  Math.min(Math.max(start + 100 * 365.25 * DAY, Date.UTC(2100, 0)), Date.UTC(9999, 0));

/** The first `most` times of one rule. */
export function expandRule(rule: string, start: number, most: number): number[] {
  const parts = new Map(
    rule.split(';').flatMap((part): [string, string][] => {
      const [name = '', value = ''] = part.split('=');
      return value ? [[name, value]] : [];
    }),
  );
  const [written, count = String(most)] = [parts.get('UNTIL'), parts.get('COUNT')];
  if (!/^\d+$/.test(count)) throw badInput(`COUNT must be a number, and is ${quoted(count)}`);
  // Its last day counts whole, since Plone's own form writes midnight.
  const until = written ? midnightOf(readDate(written).wall) + DAY - 1000 : Infinity;
  if (until < start || Number(count) === 0) return [];
  parts.set('UNTIL', stampOf(Math.min(until, horizonOf(start))));
  parts.set('COUNT', String(Math.min(Number(count), most)));
  const bounded = [...parts].map((part) => part.join('=')).join(';');
  try {
    return new RRuleTemporal({
      rruleString: `DTSTART:${stampOf(start)}\nRRULE:${bounded}`,
      maxIterations: parts.get('FREQ') === 'DAILY' ? 40_000 : 10_000,
      maxCandidateEvaluations: 100_000,
    })
      .all()
      .map((time) => time.epochMilliseconds);
  } catch (error) {
    const cause = /^Maximum/.test(messageOf(error)) ? 'it matches too seldom' : messageOf(error);
    throw badInput(`the rule ${quoted(rule)} cannot be followed: ${cause}`);
  }
}

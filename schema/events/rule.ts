// An event's `recurrence`: lines of iCalendar, read as plone.app.event reads them. All times here
// are what a clock on the wall shows, written as if in UTC, so daylight saving cannot move them.
import { RRuleTemporal } from 'rrule-temporal';
import { DAY, parseMoment } from '../dates.ts';
import { badInput, messageOf } from '../errors.ts';
import { quoted } from '../text.ts';
import { partsOf, ruleOf } from './rule-parts.ts';

/** As in Plone. */
export const MAX_OCCURRENCES = 1000;
const MAX_RULES = 4;
const MAX_LENGTH = 50_000;
/** The times that the library may try. A count, unlike a clock, says the same on every machine. */
const MAX_CANDIDATES = 8000;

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

/** As `20300501T090000Z`. */
export const stampOf = (wall: number): string =>
  new Date(wall).toISOString().replace(/[-:]|\.\d+/g, '');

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
  const unfolded = upper.replace(/\r?\n[ \t](?![ \t]*(RRULE|EXRULE|RDATE|EXDATE))/g, '');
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

/** The first `most` times of one rule, which shares an event's allowance of work with its others. */
export function expandRule(rule: string, start: number, most: number, ruleCount = 1): number[] {
  const parts = partsOf(rule);
  const written = parts.get('UNTIL');
  const count = Math.min(Number(parts.get('COUNT') ?? most), most);
  // Its last day counts whole, since Plone's own form writes midnight.
  const until = written ? midnightOf(readDate(written).wall) + DAY - 1000 : Infinity;
  const last = Math.min(until, horizonOf(start));
  if (last < start || count === 0) return [];
  // In Plone a numbered week has all its days, unless the rule names some.
  if (parts.has('BYWEEKNO') && ![...parts.keys()].some((name) => name.endsWith('DAY')))
    parts.set('BYDAY', 'MO,TU,WE,TH,FR,SA,SU');
  parts.set('UNTIL', stampOf(last));
  parts.set('COUNT', String(count));
  try {
    return new RRuleTemporal({
      rruleString: `DTSTART:${stampOf(start)}\nRRULE:${ruleOf(parts)}`,
      maxIterations: Math.ceil((parts.get('FREQ') === 'DAILY' ? 40_000 : 10_000) / ruleCount),
      maxCandidateEvaluations: Math.ceil(MAX_CANDIDATES / ruleCount),
    })
      .all()
      .map((time) => time.epochMilliseconds);
  } catch (error) {
    const cause = /^Maximum/.test(messageOf(error))
      ? 'it takes too long to work out. Simplify it, or end it sooner with UNTIL'
      : messageOf(error);
    throw badInput(`the rule ${quoted(rule)} cannot be followed: ${cause}`);
  }
}

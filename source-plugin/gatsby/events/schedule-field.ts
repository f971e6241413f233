// `_schedule` on every item. It is stored, since Gatsby runs a query again only if a node changes.
import type { Occurrence } from '../../../schema/page/occurrences.ts';
import type { Schedule } from '../../render/schedules.ts';

export const SCHEDULE_FIELD = '_schedule';

export const SCHEDULE_FIELD_SDL = `${SCHEDULE_FIELD}: _PloneSchedule`;

export const SCHEDULE_SDL = `
  type _PloneSchedule @dontInfer {
    timeZone: String! recurs: Boolean! next: _PloneOccurrence listed: _PloneOccurrence!
    occurrences: [_PloneOccurrence!]!
  }
  type _PloneOccurrence @dontInfer {
    start: Date! @dateformat end: Date! @dateformat
    startDate: Date! @dateformat endDate: Date! @dateformat
    wholeDay: Boolean! openEnd: Boolean! timeZone: String! content: PloneContent! @link
  }
  type _PloneCalendar @dontInfer { totalCount: Int! nodes: [_PloneOccurrence!]! }`;

/** `content` is the id of the event's node. */
export function scheduleField(schedule: Schedule | null, content: string) {
  if (!schedule) return undefined;
  const linked = (occurrence: Occurrence) => ({ ...occurrence, content });
  const { next, listed, occurrences } = schedule;
  return {
    [SCHEDULE_FIELD]: {
      ...schedule,
      next: next && linked(next),
      listed: linked(listed),
      occurrences: occurrences.map(linked),
    },
  };
}

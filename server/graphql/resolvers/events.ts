import { formatMoment } from '../../../schema/dates.ts';
import { localDay, type Span } from '../../../schema/events/schedule.ts';
import { type CalendarEntry, calendarPage } from '../../site/events/calendar.ts';
import { listedSpanOf, nextSpan, type Schedule, scheduleOf } from '../../site/events/schedule.ts';
import type { Gate } from '../../site/gate.ts';
import { checkPaging, cursorAt, readCursor } from '../connection.ts';
import { toSearch } from '../filters.ts';
import { inSteps, later } from '../later.ts';
import type { ContentResolvers, Resolvers } from '../resolvers.generated.ts';
import type { Occurrence } from '../sources.ts';

export const eventFields: Required<Pick<ContentResolvers, '_schedule'>> = {
  _schedule: (item, _, { gate }) => scheduleOf(gate, item) ?? null,
};

const timeOf = (moment: unknown, otherwise: number): number =>
  typeof moment === 'string' ? Date.parse(moment) : otherwise;

const occurrence = ({ item, dates }: Schedule, { start, end }: Span): Occurrence => ({
  span: { start, end },
  content: item,
  timeZone: dates.timeZone,
  wholeDay: dates.wholeDay,
  openEnd: dates.openEnd,
});

const cursorOf = ({ id, start }: CalendarEntry): string => cursorAt({ id, keys: [start] });

/** Its item is read only as it is written out. */
const withOccurrence = <T>(gate: Gate, entry: CalendarEntry, make: (node: Occurrence) => T): T =>
  later(() => {
    const item = gate.listed(entry.id);
    const schedule = item && scheduleOf(gate, item);
    return schedule && make(occurrence(schedule, entry));
  });

export const eventResolvers: Resolvers = {
  Query: {
    _occurrences(_, { from, until, where, first, after }, { gate }) {
      const count = first ?? 25;
      checkPaging(gate, count);
      const place = after ? readCursor(after, 1) : undefined;
      const page = calendarPage(gate, toSearch(gate, { where }), {
        from: timeOf(from, -Infinity),
        until: timeOf(until, Infinity),
        count,
        after: place && { id: place.id, start: Number(place.keys[0]) },
      });
      return inSteps(gate, page);
    },
  },
  _Schedule: {
    timeZone: ({ dates }) => dates.timeZone,
    recurs: ({ series }) => series.length > 1,
    next(schedule, _, { gate }) {
      const span = nextSpan(gate, schedule);
      return span ? occurrence(schedule, span) : null;
    },
    listed: (schedule, _, { gate }) => occurrence(schedule, listedSpanOf(gate, schedule)),
    occurrences(schedule, { from, until, first }, { gate }) {
      checkPaging(gate, first ?? 25);
      const found: Occurrence[] = [];
      for (const span of schedule.series.within(timeOf(from, -Infinity), timeOf(until, Infinity))) {
        if (found.length === (first ?? 25)) break;
        found.push(occurrence(schedule, span));
      }
      return found;
    },
    icalUrl: ({ item }, _, { presenter }) => `${presenter.url(item)}/ics_view`,
  },
  _Occurrence: {
    start: ({ span }) => formatMoment(span.start),
    end: ({ span }) => formatMoment(span.end),
    startDate: ({ span, timeZone }) => localDay(span.start, timeZone),
    endDate: ({ span, timeZone }) => localDay(span.end, timeZone),
  },
  _OccurrenceConnection: {
    totalCount: ({ total }) => total,
    nodes: ({ entries }, _, { gate }) =>
      entries.map((entry) => withOccurrence(gate, entry, (node) => node)),
    edges: ({ entries }, _, { gate }) =>
      entries.map((entry) =>
        withOccurrence(gate, entry, (node) => ({ node, cursor: cursorOf(entry) })),
      ),
    pageInfo({ entries, total, skipped }) {
      const [first, last] = [entries[0], entries.at(-1)];
      return {
        hasNextPage: skipped + entries.length < total,
        hasPreviousPage: skipped > 0,
        startCursor: first && cursorOf(first),
        endCursor: last && cursorOf(last),
      };
    },
  },
};

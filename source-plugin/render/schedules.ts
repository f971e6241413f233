// When the events of one build take place, and how long a page that shows one stays right.
import { DAY } from '../../schema/dates.ts';
import { type EventDates, ruleFault, spansOf } from '../../schema/events/schedule.ts';
import { Series } from '../../schema/events/series.ts';
import {
  datesIn,
  listedOccurrences,
  type Occurrence,
  occurrenceOf,
  unscheduledOccurrences,
} from '../../schema/page/occurrences.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { plainValue } from './face.ts';
import { noteChangeAt, type PageNotes, withOne } from './page-notes.ts';
import type { PageChoices } from './page-options.ts';
import type { KnownFacts } from './site-facts.ts';

/** An event's `_schedule`, as it is at the time of the build. */
export interface Schedule {
  /** The zone in which it recurs and its days begin. */
  timeZone: string;
  recurs: boolean;
  /** The first occurrence that has not ended. */
  next: Occurrence | null;
  /** The one that a listing shows: the next, or else the first. */
  listed: Occurrence;
  /** Those that the option `occurrenceDays` takes in, by start. */
  occurrences: Occurrence[];
}

interface Followed {
  dates: EventDates;
  series: Series;
}

export class Schedules {
  readonly #site: KnownFacts;
  readonly #days: PageChoices['occurrenceDays'];
  /** One moment for all pages, so that they agree. */
  readonly #now = Date.now();
  /** Following a rule takes milliseconds, and many pages may list one event. */
  readonly #recurring = new Map<string, Followed>();

  constructor(site: KnownFacts, days: PageChoices['occurrenceDays']) {
    this.#site = site;
    this.#days = days;
  }

  /** For `PageItem`. `notes` are those of the page that shows them. */
  shown(node: PloneNode, count: number, notes: PageNotes): Occurrence[] {
    const event = this.#follow(node);
    if (!event)
      return unscheduledOccurrences((field) => plainValue(node, field), this.#site.timeZone);
    const next = event.series.length > 1 ? event.series.next(this.#now) : undefined;
    if (next) noteChangeAt(notes, next.end + 1);
    return listedOccurrences(event, next, count);
  }

  /** Null for an item that is no event. `notes` are those of its own page. */
  of(node: PloneNode, notes: PageNotes): Schedule | null {
    const event = this.#follow(node);
    if (!event) return null;
    const { dates, series } = event;
    const next = series.next(this.#now);
    const past = this.#days.past * DAY;
    // Counted from the next occurrence, so that an event in the far future is not left out.
    const until = next ? next.start + this.#days.future * DAY + 1 : Infinity;
    const spans = [...series.within(this.#now - past, until)];
    if (next) noteChangeAt(notes, next.end + 1);
    if (spans[0]) noteChangeAt(notes, spans[0].end + past + 1);
    this.#noteDoubts(event, notes);
    const listed = occurrenceOf(series.listed(this.#now), dates);
    return {
      timeZone: dates.timeZone,
      recurs: series.length > 1,
      next: next ? listed : null,
      listed,
      occurrences: spans.map((span) => occurrenceOf(span, dates)),
    };
  }

  #noteDoubts({ dates, series }: Followed, notes: PageNotes): void {
    const { isZoneGuessed, timeZone } = this.#site;
    if (isZoneGuessed && dates.timeZone === timeZone)
      notes.notices = withOne(notes.notices, ['zone', timeZone]);
    const fault = series.length === 1 && ruleFault(dates);
    if (fault) notes.notices = withOne(notes.notices, ['rule', fault]);
  }

  #follow(node: PloneNode): Followed | undefined {
    const known = this.#recurring.get(node.id);
    if (known || !node.start) return known;
    const dates = datesIn((field) => plainValue(node, field), this.#site.timeZone);
    const event = dates && { dates, series: Series.of(spansOf(dates)) };
    if (event?.dates.recurrence) this.#recurring.set(node.id, event);
    return event;
  }
}

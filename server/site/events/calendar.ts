// The occurrences of many events, in the order of their starts.
import type { Span } from '../../../schema/events/schedule.ts';
import { has, listOf } from '../../catalog/id-set.ts';
import { EVENT } from '../../catalog/occurrences.ts';
import { INDEX, is, type Query, type Search } from '../../catalog/query.ts';
import type { Steps } from '../edit.ts';
import type { Gate } from '../gate.ts';

/** An occurrence of the item with this id. */
export interface CalendarEntry extends Span {
  id: number;
}

export interface CalendarPage {
  entries: CalendarEntry[];
  /** In the whole period. */
  total: number;
  /** How many come up to `after`. */
  skipped: number;
}

interface Wanted {
  from: number;
  until: number;
  count: number;
  after?: Pick<CalendarEntry, 'id' | 'start'>;
}

const inOrder = (a: Required<Wanted>['after'], b: Required<Wanted>['after']): number =>
  a.start - b.start || a.id - b.id;

/** The occurrences that have not ended at `from` and start before `until`. It reads no item. */
export function* calendarPage(gate: Gate, search: Search, wanted: Wanted): Steps<CalendarPage> {
  const { from, until, count, after } = wanted;
  const inPeriod: Query[] = [
    is(INDEX.trait, EVENT),
    { index: 'start', range: { lt: until } },
    // An item with a start alone ends when it starts.
    { or: ['end', 'start'].map((index) => ({ index, range: { gte: from } })) },
  ];
  const { ids } = gate.search({ ...search, query: { and: [search.query, ...inPeriod] } });
  const { occurrences } = gate;
  const recurring = occurrences.recurring(ids);
  const ownSpan = occurrences.ownSpans();
  const page: CalendarPage = { entries: [], total: 0, skipped: 0 };
  let worst: CalendarEntry | undefined;
  function offer(entry: CalendarEntry): boolean {
    if (worst && inOrder(entry, worst) > 0) return false;
    if (page.entries.push(entry) > count * 2) {
      page.entries = page.entries.sort(inOrder).slice(0, count + 1);
      worst = page.entries.at(-1);
    }
    return true;
  }
  for (const [at, id] of listOf(ids).entries()) {
    const series = has(recurring, id) ? occurrences.seriesOf(id) : undefined;
    if (series) {
      const first = series.placeFrom('end', from);
      const end = Math.max(first, series.placeFrom('start', until));
      const passed = after ? series.placeFrom('start', after.start + Number(id <= after.id)) : 0;
      let place = Math.min(Math.max(first, passed), end);
      page.total += end - first;
      page.skipped += place - first;
      while (place < end && offer({ id, ...series.at(place) })) place++;
    } else {
      const entry = { id, ...ownSpan(id) };
      page.total++;
      if (after && inOrder(entry, after) <= 0) page.skipped++;
      else offer(entry);
    }
    if (series || at % 256 === 0) yield gate.budget?.work(1);
  }
  gate.spend(Math.min(count, page.total));
  return { ...page, entries: page.entries.sort(inOrder).slice(0, count) };
}

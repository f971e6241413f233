// The iCalendar file of an event, a folder or a collection, with the items and properties of Plone's.
import { stampOf } from '../../../../schema/events/rule.ts';
import { isObject, type Json, textOf } from '../../../../schema/json.ts';
import { EVENT } from '../../../catalog/occurrences.ts';
import { below, INDEX, is, type Order, type Search } from '../../../catalog/query.ts';
import type { Item } from '../../../store/records.ts';
import type { Gate } from '../../gate.ts';
import { urlOf } from '../../paths.ts';
import type { Presenter } from '../../presenter.ts';
import { collectionSearch } from '../../search/criteria.ts';
import { titleOf } from '../../tree.ts';
import { datesOf } from '../event-dates.ts';
import { scheduleOf } from '../schedule.ts';
import { component, escaped, line, parameter, textLine } from './lines.ts';
import { timeZonePieces, zoneId } from './time-zone.ts';
import { timingOf } from './timing.ts';

const CONTACT_FIELDS = ['contact_name', 'contact_phone', 'contact_email', 'event_url'];

/** As in Plone, a collection's limit counts in the order of the starts. */
function searchOf(gate: Gate, item: Item): Search | undefined {
  const isCollection = gate.typeOf(item).behaviors.has('plone.collection');
  if (!isCollection && !item.folderish) return undefined;
  const search: Search = isCollection ? collectionSearch(gate, item) : { query: below(item.path) };
  const descending = isCollection && gate.value(item, 'sort_reversed') === true;
  const order: Order[] = [{ index: 'start', by: 'number', descending }];
  return { ...search, query: { and: [search.query, is(INDEX.trait, EVENT)] }, order };
}

const textsOf = (value: Json): string[] =>
  [value].flat().flatMap((entry) => textOf(isObject(entry) ? entry.token : entry) || []);

/** Its value must be an address. Calendars write `invalid:nomail` for someone who has none. */
const attendeeLine = (name: string): string =>
  line(
    `ATTENDEE;CN=${parameter(name)};ROLE=REQ-PARTICIPANT`,
    /^[\w.+-]+@[\w.-]+$/.test(name) ? `mailto:${name}` : 'invalid:nomail',
  );

function eventText({ gate, siteUrl }: Presenter, item: Item, timing: string[]): string {
  const texts = (name: string): string[] => textsOf(gate.value(item, name));
  const base = gate.model.settings.frontendUrl?.replace(/\/+$/, '') ?? siteUrl;
  const modified = stampOf(Date.parse(item.modified));
  const subjects = texts('subjects');
  return component('VEVENT', [
    textLine('UID', texts('sync_uid')[0] ?? `${item.uid}@${siteUrl.split('/')[2]}`),
    // Not the present, so that the file keeps its ETag.
    line('DTSTAMP', modified),
    line('CREATED', stampOf(Date.parse(item.created))),
    line('LAST-MODIFIED', modified),
    line('URL', urlOf(base, item.path)),
    textLine('SUMMARY', titleOf(gate, item)),
    textLine('DESCRIPTION', texts('description').join()),
    ...timing,
    textLine('LOCATION', texts('location').join(', ')),
    texts('attendees').map(attendeeLine).join(''),
    textLine('CONTACT', CONTACT_FIELDS.flatMap(texts).join(', ')),
    subjects.length > 0 ? line('CATEGORIES', subjects.map(escaped).join()) : '',
  ]);
}

function* piecesOf(presenter: Presenter, items: Iterable<Item>, name = ''): Generator<string> {
  const { gate } = presenter;
  const { timeZone } = gate.model.settings;
  yield line('BEGIN', 'VCALENDAR') + line('VERSION', '2.0') + line('PRODID', '-//Dexgate//EN');
  yield textLine('X-WR-CALNAME', name);
  if (zoneId(timeZone) === timeZone) yield line('X-WR-TIMEZONE', timeZone);
  const events: string[] = [];
  const zones = new Map<string, Set<number>>();
  for (const item of items) {
    const schedule = scheduleOf(gate, item);
    if (!schedule) continue;
    const { lines, years } = timingOf(schedule);
    const zone = schedule.dates.timeZone;
    for (const year of years) zones.set(zone, (zones.get(zone) ?? new Set<number>()).add(year));
    const text = eventText(presenter, item, lines);
    // Counted while it waits, since readers want the zones first.
    gate.budget?.write(text.length);
    gate.budget?.work(schedule.series.length);
    events.push(text);
    yield '';
  }
  gate.budget?.discardAnswer();
  for (const [zone, years] of zones) yield* timeZonePieces(zone, years);
  yield* events;
  yield line('END', 'VCALENDAR');
}

/** In pieces, between which a request may pause. None if the item is of no such kind. */
export function calendarFile(presenter: Presenter, item: Item): Iterable<string> | undefined {
  const { gate } = presenter;
  if (datesOf(gate.model, item)) return piecesOf(presenter, [item]);
  const search = searchOf(gate, item);
  return search && piecesOf(presenter, gate.each(gate.search(search)), titleOf(gate, item));
}

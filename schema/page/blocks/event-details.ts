import { type Json, stringsOf } from '../../json.ts';
import { blockKind, field, listOf, rowsOf } from '../block.ts';
import { filled, type Part, tag } from '../markup.ts';
import type { Occurrence } from '../occurrences.ts';
import { occurrenceHtml } from '../parts/dates.ts';
import { label } from '../parts/labels.ts';
import { linked, readLink } from '../parts/links.ts';
import { wordsOf } from '../parts/values.ts';

const FURTHER_DATES = 5;

const DATE_FIELDS = {
  start: field('moment'),
  end: field('moment', 'Null for an event with an open end.'),
};

export const eventDetails = blockKind({
  name: 'EventDetailsBlock',
  about: 'When and where the event is, and whom to ask. One that recurs gives its next date.',
  types: ['eventMetadata'],
  keys: [],
  fields: {
    ...DATE_FIELDS,
    wholeDay: field('flag'),
    timeZone: field('text', 'The zone in which its days begin.'),
    furtherDates: rowsOf('EventDate', DATE_FIELDS),
    location: field('text'),
    attendees: listOf('text'),
    contactName: field('text'),
    contactEmail: field('text'),
    contactPhone: field('text'),
    link: field('text', "The event's own website."),
  },
  read(_, { host }) {
    const value = (name: string): Json => host.item.value(name);
    const [listed, ...further] = host.item.occurrences(1 + FURTHER_DATES);
    const datesOf = ({ start, end, openEnd }: Occurrence) => ({
      start,
      end: openEnd || !value('end') ? null : end,
    });
    return {
      ...(listed ? datesOf(listed) : { start: null, end: null }),
      wholeDay: listed?.wholeDay ?? false,
      timeZone: listed?.timeZone ?? null,
      furtherDates: further.map(datesOf),
      location: wordsOf(value('location')),
      attendees: stringsOf(value('attendees')),
      contactName: wordsOf(value('contact_name')),
      contactEmail: wordsOf(value('contact_email')),
      contactPhone: wordsOf(value('contact_phone')),
      link: readLink(value('event_url'), host).link,
    };
  },
  render({ link, contactEmail: email, contactPhone: phone, ...event }, page) {
    function row(name: Parameters<typeof label>[0], ...values: Part[]): Part {
      const lines = values.map((value) => filled('dd', {}, value));
      return lines.some(Boolean) && tag('div', {}, tag('dt', {}, label(name, page)), lines);
    }
    const { wholeDay, timeZone } = event;
    const when = ({ start, end }: { start: string | null; end: string | null }): Part =>
      start && timeZone && occurrenceHtml(page, { start, end, wholeDay, timeZone });
    return page.root(
      'dl',
      {},
      row('when', when(event)),
      row('furtherDates', ...event.furtherDates.map(when)),
      row('where', event.location),
      row('attendees', event.attendees.join(', ')),
      row(
        'contact',
        event.contactName,
        email && linked(`mailto:${encodeURIComponent(email).replace('%40', '@')}`, {}, email),
        phone && linked(`tel:${phone.replace(/[^\d+]/g, '')}`, {}, phone),
      ),
      row('website', link && linked(link, {}, link)),
    );
  },
});

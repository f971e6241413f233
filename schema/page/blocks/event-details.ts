import { type Json, stringsOf } from '../../json.ts';
import { blockKind, field, listOf } from '../block.ts';
import { filled, type Part, tag } from '../markup.ts';
import { momentOf, timeHtml } from '../parts/dates.ts';
import { label } from '../parts/labels.ts';
import { linked, readLink } from '../parts/links.ts';
import { wordsOf } from '../parts/values.ts';

export const eventDetails = blockKind({
  name: 'EventDetailsBlock',
  about: 'When and where the event is, and whom to ask.',
  types: ['eventMetadata'],
  keys: [],
  fields: {
    start: field('moment'),
    end: field('moment', 'Null for an event with an open end.'),
    wholeDay: field('flag'),
    location: field('text'),
    attendees: listOf('text'),
    contactName: field('text'),
    contactEmail: field('text'),
    contactPhone: field('text'),
    link: field('text', "The event's own website."),
  },
  read(_, { host }) {
    const value = (name: string): Json => host.item.value(name);
    return {
      start: momentOf(value('start')),
      end: value('open_end') === true ? null : momentOf(value('end')),
      wholeDay: value('whole_day') === true,
      location: wordsOf(value('location')),
      attendees: stringsOf(value('attendees')),
      contactName: wordsOf(value('contact_name')),
      contactEmail: wordsOf(value('contact_email')),
      contactPhone: wordsOf(value('contact_phone')),
      link: readLink(value('event_url'), host).link,
    };
  },
  render({ start, end, link, contactEmail: email, contactPhone: phone, ...event }, page) {
    function row(name: Parameters<typeof label>[0], ...values: Part[]): Part {
      const lines = values.map((value) => filled('dd', {}, value));
      return lines.some(Boolean) && tag('div', {}, tag('dt', {}, label(name, page)), lines);
    }
    return page.root(
      'dl',
      {},
      row('when', start && timeHtml(page, start, { end, withTime: !event.wholeDay })),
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

// An item's language, its date, and the lines below its title.
import { formatDates, formatOccurrence } from './dates.js';

/** The JSON-LD has it with the site's default applied. */
export const languageOf = (item) => JSON.parse(item._seo.jsonLd).inLanguage;

/** When an event next takes place, or when a news item was published. */
export function dateOf(item) {
  const { _schedule, _site, _type, effective } = item;
  if (_schedule) return formatOccurrence(languageOf(item), _schedule.listed);
  // A `start` without a time gives no schedule, and Date reads it as midnight in UTC.
  if (item.start) return formatDates(languageOf(item), 'UTC', [item.start]);
  if (_type !== 'News Item' || !effective) return undefined;
  return formatDates(languageOf(item), _site.timeZone, [effective]);
}

export function detailsOf(item) {
  if (item._body.html.includes('class="dx-block dx-event-details')) return [];
  const { contact_email: email, event_url: website } = item;
  const further = item._schedule?.occurrences.slice(1, 4) ?? [];
  return [
    { text: dateOf(item) },
    ...further.map((when) => ({ text: formatOccurrence(languageOf(item), when) })),
    { text: item.location },
    { text: item.contact_name },
    { text: email, href: `mailto:${email}` },
    { text: item.contact_phone },
    { text: website, href: /^https?:/i.test(website ?? '') ? website : null },
  ].filter(({ text }) => text);
}

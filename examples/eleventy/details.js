// An item's language, its date, and the lines below its title.

/** The JSON-LD has these facts with the site's settings applied, such as its default language. */
const factsOf = (item) => JSON.parse(item._seo.jsonLd);

export const languageOf = (item) => factsOf(item).inLanguage;

/** When an event takes place, or when a news item was published. Times are in the zone `TZ`. */
export function dateOf(item) {
  const { inLanguage, startDate, endDate } = factsOf(item);
  const start = startDate ?? item.start;
  const from = start ?? (item._type === 'News Item' && item.effective);
  if (!from) return undefined;
  // A whole day comes without a time, which Date reads as midnight in UTC.
  const isDay = !from.includes('T');
  const format = new Intl.DateTimeFormat([inLanguage, 'en'], {
    year: 'numeric',
    month: 'long',
    day: 'numeric',
    ...(isDay && { timeZone: 'UTC' }),
    ...(start && !isDay && { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' }),
  });
  return format.formatRange(new Date(from), new Date(endDate ?? from));
}

export function detailsOf(item) {
  if (item._body.html.includes('class="dx-block dx-event-details')) return [];
  const { contact_email: email, event_url: website } = item;
  return [
    { text: dateOf(item) },
    { text: item.location },
    { text: item.contact_name },
    { text: email, href: `mailto:${email}` },
    { text: item.contact_phone },
    { text: website, href: /^https?:/i.test(website ?? '') ? website : null },
  ].filter(({ text }) => text);
}

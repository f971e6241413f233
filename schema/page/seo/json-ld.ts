// A page in the terms of schema.org, which search engines read.
import { stringsOf, textOf, type UnknownObject } from '../../json.ts';
import { offsetAt, wallClockOf } from '../../time-zones.ts';
import type { Occurrence } from '../occurrences.ts';
import type { SeoPage } from './seo-page.ts';

interface Summary {
  title: string;
  description: string | null;
  canonical: string;
}

type Thing = { '@type': string } & UnknownObject;

/** With the zone's own offset, since search engines show the day and the time as they are written. */
function localMoment(moment: string, zone: string): string {
  const time = Date.parse(moment);
  const minutes = offsetAt(zone, time);
  const wall = new Date(wallClockOf(time, zone)).toISOString().slice(0, 19);
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `${wall}${minutes < 0 ? '-' : '+'}${offset}`;
}

function eventOf({ value }: SeoPage, occurrence: Occurrence): Thing {
  const { wholeDay, openEnd, timeZone } = occurrence;
  const moment = (side: 'start' | 'end'): string =>
    wholeDay ? occurrence[`${side}Date`] : localMoment(occurrence[side], timeZone);
  const place = textOf(value('location'));
  return {
    '@type': 'Event',
    startDate: moment('start'),
    endDate: openEnd ? undefined : moment('end'),
    location: place && { '@type': 'Place', name: place, address: place },
  };
}

function kindOf(page: SeoPage, title: string): Thing {
  const { portalType, value, site, occurrence } = page;
  if (occurrence && textOf(value('end'))) return eventOf(page, occurrence);
  const dates = {
    datePublished: textOf(value('effective')) ?? page.created,
    dateModified: page.modified,
  };
  if (portalType !== 'News Item')
    return { '@type': page.breadcrumbs.length === 0 ? 'WebSite' : 'WebPage', ...dates };
  const publisher = { '@type': 'Organization', name: site.title, url: site.url, logo: site.logo };
  return { '@type': 'NewsArticle', headline: title, ...dates, publisher };
}

const trailOf = ({ breadcrumbs, site }: SeoPage): object => ({
  '@type': 'BreadcrumbList',
  itemListElement: [site, ...breadcrumbs].map(({ title, url }, at) => ({
    '@type': 'ListItem',
    position: at + 1,
    name: title,
    item: url,
  })),
});

/** JSON without `<`, `>` and `&`, so that no title can end the script element that holds it. */
export function jsonLdOf(page: SeoPage, { title, description, canonical }: Summary): string {
  const subjects = stringsOf(page.value('subjects'));
  const thing = {
    '@context': 'https://schema.org',
    ...kindOf(page, title),
    name: title,
    description: description ?? undefined,
    url: canonical,
    inLanguage: page.language,
    image: page.image?.url,
    keywords: subjects.length > 0 ? subjects : undefined,
  };
  // Only a `WebPage` has breadcrumbs, so an article or an event names the page that it is on.
  const breadcrumb = page.breadcrumbs.length > 0 ? trailOf(page) : undefined;
  const placed = thing['@type'].startsWith('Web')
    ? { breadcrumb }
    : { mainEntityOfPage: { '@type': 'WebPage', '@id': canonical, breadcrumb } };
  return JSON.stringify({ ...thing, ...placed }).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

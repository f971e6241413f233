// A page in the terms of schema.org, which search engines read.
import { parseMoment } from '../../dates.ts';
import { stringsOf, textOf, type UnknownObject } from '../../json.ts';
import { offsetAt } from '../../time-zones.ts';
import type { SeoPage } from './seo-page.ts';

interface Summary {
  title: string;
  description: string | null;
  canonical: string;
}

type Thing = { '@type': string } & UnknownObject;

function eventOf({ value, site }: SeoPage): Thing {
  const moment = (field: string): string | undefined => {
    const text = textOf(value(field));
    const time = text && value('whole_day') === true ? parseMoment(text) : undefined;
    return time === undefined
      ? text
      : new Date(time + offsetAt(site.timeZone, time) * 60_000).toISOString().slice(0, 10);
  };
  const place = textOf(value('location'));
  return {
    '@type': 'Event',
    startDate: moment('start'),
    endDate: value('open_end') === true ? undefined : moment('end'),
    location: place && { '@type': 'Place', name: place, address: place },
  };
}

function kindOf(page: SeoPage, title: string): Thing {
  const { portalType, value, site } = page;
  if (textOf(value('start')) && textOf(value('end'))) return eventOf(page);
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

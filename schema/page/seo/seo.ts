// What a page tells search engines and social networks, for the server and for builds alike.
// The fields `seo_*` and `opengraph_*` are those of the add-on kitconcept.seo.
import { textOf } from '../../json.ts';
import { html, Markup } from '../markup.ts';
import { jsonLdOf } from './json-ld.ts';
import type { Alternate, SeoPage } from './seo-page.ts';

/** A `<meta>` element. Open Graph's have a `property`, and the others a `name`. */
export interface MetaTag {
  name?: string;
  property?: string;
  content: string;
}

export interface Seo {
  title: string;
  description: string | null;
  canonical: string;
  noindex: boolean;
  /** The page itself and its translations. Empty if it has none. */
  alternates: Alternate[];
  meta: MetaTag[];
  /** Safe to put in a script element as it is. */
  jsonLd: string;
}

/** Editors put soft hyphens into long titles, which tabs and search results show as dashes. */
const oneLine = (text: string | undefined): string | undefined =>
  textOf(text?.replaceAll('\u00ad', '').replace(/\s+/g, ' ').trim());

const languageTag = (language: string): string => language.replaceAll('_', '-');

/** A path starts at the site, which may itself lie in a folder of its host. */
function webUrl(address: string | undefined, siteUrl: string): string | undefined {
  const full = address?.replace(/^\/(?!\/)/, () => `${siteUrl.replace(/\/$/, '')}/`) ?? '';
  return /^https?:\/\//i.test(full) ? URL.parse(full)?.href : undefined;
}

function alternatesOf({ language, url, translations }: SeoPage): Alternate[] {
  const byLanguage = new Map<string, string>();
  for (const one of [...(language ? [{ language, url }] : []), ...translations])
    if (!byLanguage.has(languageTag(one.language)))
      byLanguage.set(languageTag(one.language), one.url);
  return [...byLanguage.values()].some((other) => other !== url)
    ? [...byLanguage].map(([language, url]) => ({ language, url }))
    : [];
}

export function seoOf(page: SeoPage): Seo {
  const { image, site } = page;
  const words = (field: string): string | undefined => oneLine(textOf(page.value(field)));
  const title = words('seo_title') ?? oneLine(page.title) ?? site.title;
  const description = words('seo_description') ?? words('description') ?? null;
  const canonical = webUrl(words('seo_canonical_url'), site.url) ?? page.url;
  const noindex = page.value('seo_noindex') === true || page.isUnlisted === true;
  const contents = {
    description,
    robots: noindex && 'noindex',
    'og:type': page.portalType === 'News Item' ? 'article' : 'website',
    'og:site_name': site.title,
    'og:title': words('opengraph_title') ?? title,
    'og:description': words('opengraph_description') ?? description,
    'og:url': canonical,
    'og:image': image?.url,
    'og:image:width': image?.width,
    'og:image:height': image?.height,
    'twitter:card': image ? 'summary_large_image' : 'summary',
  };
  const meta = Object.entries(contents).flatMap(([key, content]): MetaTag[] =>
    content ? [{ [key.startsWith('og:') ? 'property' : 'name']: key, content: `${content}` }] : [],
  );
  const language = page.language && languageTag(page.language);
  const jsonLd = jsonLdOf({ ...page, language }, { title, description, canonical });
  return { title, description, canonical, noindex, alternates: alternatesOf(page), meta, jsonLd };
}

/** All of it as elements for a page's `<head>`. */
export const seoHtml = ({ title, canonical, alternates, meta, jsonLd }: Seo): string =>
  [
    html`<title>${title}</title>`,
    html`<link rel="canonical" href="${canonical}">`,
    ...alternates.map(
      ({ language, url }) => html`<link rel="alternate" hreflang="${language}" href="${url}">`,
    ),
    ...meta.map(
      ({ name, property, content }) =>
        html`<meta ${name ? 'name' : 'property'}="${name ?? property}" content="${content}">`,
    ),
    html`<script type="application/ld+json">${new Markup(jsonLd)}</script>`,
  ]
    .map(({ text }) => text)
    .join('\n');

import type { Json } from '../../json.ts';
import type { Occurrence } from '../occurrences.ts';

export interface Alternate {
  language: string;
  url: string;
}

/** What `seoOf` needs to know of a page. Every URL is a full one, as visitors see it. */
export interface SeoPage {
  /** For a default page, the address of its folder. */
  url: string;
  portalType: string;
  title: string;
  language?: string;
  created?: string;
  modified?: string;
  /** A field of words, a flag or a date, such as `description` or `seo_title`. Null if there is none. */
  value(field: string): Json;
  /** Of an event: the next, or else the first. */
  occurrence?: Occurrence;
  /** The picture in `opengraph_image`, or else the card picture, about 1,200 pixels wide. */
  image?: { url: string; width?: number; height?: number };
  /** It is expired or not yet effective. */
  isUnlisted?: boolean;
  /** The same page in other languages. */
  translations: Alternate[];
  /** From the top level down to the page itself. Empty for the home page. */
  breadcrumbs: { title: string; url: string }[];
  site: { title: string; url: string; logo?: string };
}

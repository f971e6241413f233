import type { Json } from '../../json.ts';
import { urlIn } from '../../links/copies.ts';
import { field, type Link } from '../block.ts';
import type { Destination, PageHost, PageItem } from '../host.ts';
import { type Attributes, joined, type Markup, type Part, tag } from '../markup.ts';
import { isLinkUrl } from '../sanitizer/policy.ts';

export const LINK_FIELDS = {
  link: field('text', 'Where it leads. Null if that is hidden or gone.'),
  target: field('item', 'The item that it leads to. Null for another site.'),
};

/** A place in the site, an address outside it, `missing`, or nothing if none is given or it is unsafe. */
export function follow(
  value: Json | undefined,
  host: PageHost,
): Destination | { external: string } | 'missing' | undefined {
  const url = urlIn(value)
    ?.trim()
    .replace(/^www\./i, 'https://$&');
  // The parser reads a scheme as a browser does, past tabs and control characters.
  if (!url || !isLinkUrl(URL.parse(url, 'https://site.invalid')?.href ?? '')) return;
  const found = url.startsWith('#') ? 'external' : host.find(url);
  return found === 'external' ? { external: url } : found;
}

/** `value` is an address, or what Volto's object browser stores. */
export function readLink(value: Json | undefined, host: PageHost): Link {
  const found = follow(value, host);
  if (typeof found !== 'object') return { link: null, target: null };
  return 'external' in found
    ? { link: found.external, target: null }
    : { link: found.href, target: found.item };
}

/** As in Plone, a Link item sends visitors straight on. */
export const addressOf = (item: PageItem, host: PageHost): string =>
  (item.portalType === 'Link' && readLink(item.value('remoteUrl'), host).link) || item.href;

export const newTab = (wanted: Json | undefined): Attributes =>
  wanted === true || wanted === '_blank' ? { target: '_blank', rel: 'noopener' } : {};

/** The words alone where there is no link. */
export const linked = (link: string | null, attributes: Attributes, ...words: Part[]): Markup =>
  link ? tag('a', { href: link, ...attributes }, words) : joined(words);

export const buttonHtml = (link: string | null, label: string | null, more?: Attributes): Part =>
  label &&
  tag(link ? 'a' : 'span', { class: 'dx-action', ...(link && { href: link, ...more }) }, label);

// Links inside Volto's JSON. Beside a link Volto copies its target's title, text and pictures,
// so resolving a link also means refreshing those copies, or removing them for a hidden target.
import { isObject, type Json, type JsonObject, mapValues } from '../json.ts';
import { sanitize } from './html.ts';
import { type LinkResolver, type LinkTarget, parseUidLink, resolveUrl } from './link.ts';

const URL_KEYS = new Set(['@id', 'url', 'href', 'link', 'getURL', 'getRemoteUrl', 'preview_image']);

export const COPIED_KEYS = [
  'title',
  'description',
  'head_title',
  'Title',
  'Description',
  'alt',
  'preview_image',
  'image_field',
  'image_scales',
];

const isUrl = (key: string, value: string): boolean =>
  URL_KEYS.has(key) || (!/\s/.test(value) && parseUidLink(value) !== undefined);

export function mapJsonUrls(value: Json, change: (url: string) => string, key = ''): Json {
  if (typeof value === 'string') return isUrl(key, value) ? change(value) : value;
  if (Array.isArray(value)) return value.map((entry) => mapJsonUrls(entry, change, key));
  return isObject(value)
    ? mapValues(value, (entry, name) => mapJsonUrls(entry, change, name))
    : value;
}

type Lookup = LinkTarget | 'hidden' | undefined;

export function lookUp(url: Json | undefined, links: LinkResolver): Lookup {
  if (typeof url !== 'string') return undefined;
  const link = parseUidLink(url);
  if (link) return links.byUid(link.uid) ?? (link.absolute ? undefined : 'hidden');
  const path = url.startsWith(`${links.siteUrl}/`) ? url.slice(links.siteUrl.length) : url;
  return /^\/(?!\/)/.test(path) ? links.byPath(path.replace(/(\/@@|[?#]).*/s, '')) : undefined;
}

/** The address that a block, slide or list entry as a whole points at. */
export function mainUrl(object: JsonObject): Json | undefined {
  const link = object.href ?? object.url;
  const first = Array.isArray(link) ? link[0] : link;
  return isObject(first) ? first['@id'] : first;
}

const isHidden = (value: Json, links: LinkResolver): boolean =>
  isObject(value) && lookUp(value['@id'], links) === 'hidden';

function withCurrentCopies(object: JsonObject, links: LinkResolver): JsonObject {
  const referenced = lookUp(object['@id'], links);
  if (typeof referenced === 'object')
    return { ...object, ...referenced.summary(), '@id': object['@id'] ?? null };

  const target = lookUp(mainUrl(object), links);
  if (target === undefined) return object;
  if (target === 'hidden') {
    return Object.fromEntries(Object.entries(object).filter(([key]) => !COPIED_KEYS.includes(key)));
  }
  const pick = (...keys: string[]): JsonObject => {
    const summary = target.summary();
    return { ...object, ...Object.fromEntries(keys.map((key) => [key, summary[key] ?? null])) };
  };
  if (object['@type'] === 'teaser' && object.overwrite === false)
    return pick('title', 'description', 'head_title');
  return object['@type'] === 'image' ? pick('image_field', 'image_scales') : object;
}

/** An export holds a form's recipients and other mail settings, which Plone keeps from visitors. */
export const isMailSetting = (key: string): boolean => key.startsWith('default_');

export const isForm = ({ '@type': type }: JsonObject): boolean =>
  type === 'form' || type === 'schemaForm';

function withoutMailSettings(object: JsonObject): JsonObject {
  if (!isForm(object)) return object;
  return Object.fromEntries(Object.entries(object).filter(([key]) => !isMailSetting(key)));
}

/** The JSON as one viewer may see it. */
export function showJson(value: Json, links: LinkResolver, key = ''): Json {
  if (typeof value === 'string') return isUrl(key, value) ? resolveUrl(value, links) : value;
  if (Array.isArray(value)) {
    return value
      .filter((entry) => !isHidden(entry, links))
      .map((entry) => showJson(entry, links, key));
  }
  if (!isObject(value)) return value;
  if (isHidden(value, links)) return null;
  const shown = mapValues(withCurrentCopies(withoutMailSettings(value), links), (entry, name) =>
    showJson(entry, links, name),
  );
  if (shown['@type'] === 'html' && typeof shown.html === 'string')
    shown.html = sanitize(shown.html);
  return shown;
}

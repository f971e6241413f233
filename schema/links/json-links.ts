// Links inside Volto's JSON. Beside a link Volto copies its target's title, text and pictures,
// so resolving a link also means refreshing those copies, or removing them for a hidden target.
import { isObject, type Json, type JsonObject, mapValues } from '../json.ts';
import { sanitize } from '../page/sanitize.ts';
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

/** Refreshes the copies that the object has, and adds the target's pictures. */
function refreshed(object: JsonObject, target: LinkTarget, names: string[]): JsonObject {
  const summary = target.summary();
  const current: JsonObject = {
    ...summary,
    Title: summary.title ?? null,
    Description: summary.description ?? null,
  };
  const hasPictures = Object.keys(summary.image_scales ?? {}).length > 0;
  const copied = [...names, ...(hasPictures || 'image_scales' in object ? ['image_scales'] : [])]
    .filter((name) => name !== '@id' && Object.hasOwn(current, name))
    .map((name) => [name, current[name]]);
  return { ...object, ...Object.fromEntries(copied) };
}

function withCurrentCopies(object: JsonObject, links: LinkResolver): JsonObject {
  const referenced = lookUp(object['@id'], links);
  if (typeof referenced === 'object') return refreshed(object, referenced, Object.keys(object));

  const target = lookUp(mainUrl(object), links);
  if (target === undefined) return object;
  if (target === 'hidden') {
    return Object.fromEntries(Object.entries(object).filter(([key]) => !COPIED_KEYS.includes(key)));
  }
  const { href, overwrite } = object;
  if (!Array.isArray(href))
    return refreshed(object, target, 'image_field' in object ? ['image_field'] : []);
  if (object['@type'] !== 'teaser' || !isObject(href[0])) return object;
  const summary = target.summary();
  const { title = null, description = null, head_title = null } = summary;
  return {
    ...object,
    ...(overwrite === false && { title, description, head_title }),
    href: [{ ...summary, ...href[0] }, ...href.slice(1)],
  };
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
    shown.html = sanitize(shown.html, links.frameHosts);
  return shown;
}

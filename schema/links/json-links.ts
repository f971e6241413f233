// Links inside Volto's JSON. Beside a link Volto copies its target's title, text and pictures,
// so resolving a link also means refreshing those copies, or removing them for a hidden target.
import { isObject, type Json, type JsonObject, mapValues } from '../json.ts';
import { sanitize } from '../page/sanitizer/sanitize.ts';
import { urlIn, withoutCopies } from './copies.ts';
import { type LinkResolver, type LinkTarget, parseUidLink, resolveUrl } from './link.ts';

const URL_KEYS = new Set(['@id', 'url', 'href', 'link', 'getURL', 'getRemoteUrl', 'preview_image']);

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
  return /^\/(?!\/)/.test(path)
    ? links.byPath(path.replace(/(\/@@|(\/view)?[?#]|\/view$).*/s, ''))
    : undefined;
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

  const { href, url, overwrite } = object;
  // A picture is in `url`, and `href` is only where a click on it leads.
  const showsUrl = typeof url === 'string' && object['@type'] !== 'teaser';
  const target = lookUp(showsUrl ? url : urlIn(href ?? url), links);
  if (typeof target !== 'object') return object;
  if (showsUrl || !Array.isArray(href))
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
  const kept = withoutCopies(value, (url) => lookUp(url, links) === 'hidden');
  const shown = mapValues(withCurrentCopies(kept, links), (entry, name) =>
    showJson(entry, links, name),
  );
  if (shown['@type'] === 'html' && typeof shown.html === 'string')
    shown.html = sanitize(shown.html, links.frameHosts);
  return shown;
}

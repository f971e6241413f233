// Turns what Plone's REST API serves back into the values that an export would hold.
import { isObject, type Json, type JsonObject, mapValues } from '../../../schema/json.ts';
import { mapHtmlUrls } from '../../../schema/links/html.ts';
import { derivedUid } from '../plone-item.ts';
import type { UpstreamLinks } from './links.ts';

const ESCAPE = /\\(?:x([0-9a-f]{2})|u([0-9a-f]{4})|U(000[0-9a-f]{5}|0010[0-9a-f]{4})|\\)/g;

/** Plone makes a token of `Köln` with Python's escapes: `K\xf6ln`. */
export const plainToken = (token: string): string =>
  /\\[xuU]/.test(token)
    ? token.replace(ESCAPE, (_, ...digits: (string | undefined)[]) => {
        const code = digits.slice(0, 3).find(Boolean);
        return code ? String.fromCodePoint(Number.parseInt(code, 16)) : '\\';
      })
    : token;

/** Add-ons keep addresses under any key of a block. */
function withLocalUrls(value: Json, links: UpstreamLinks, key = ''): Json {
  if (Array.isArray(value)) return value.map((entry) => withLocalUrls(entry, links, key));
  if (isObject(value)) return mapValues(value, (entry, name) => withLocalUrls(entry, links, name));
  if (typeof value !== 'string') return value;
  if (key === 'html') return mapHtmlUrls(value, links.plainUrl);
  if (key === 'base_path') return links.plainUrl(value);
  const isWords = /^(text|plaintext|title|description)$/.test(key);
  return !isWords && /^https?:\/\/\S+$/.test(value) ? links.localUrl(value) : value;
}

function plainValue(value: Json, links: UpstreamLinks, depth: number): Json {
  // Deep enough for a list in a cell of a data grid.
  if (typeof value !== 'object' || value === null || depth > 3) return value;
  if (Array.isArray(value)) return value.map((entry) => plainValue(entry, links, depth + 1));
  const { token, data, 'content-type': type, '@id': id } = value;
  if (typeof token === 'string' && 'title' in value) return { ...value, token: plainToken(token) };
  // It is HTML by now, under the name of its source's type.
  if (typeof data === 'string' && typeof type === 'string' && !('filename' in value))
    return /html/i.test(type) ? value : { ...value, 'content-type': 'text/html', madeFrom: type };
  // Before Plone 6, a relation names its target by its address alone.
  if (typeof id === 'string' && '@type' in value && 'review_state' in value)
    return { ...value, UID: value.UID ?? links.uidAt(id) ?? derivedUid(id) };
  return mapValues(value, (entry) => plainValue(entry, links, depth + 1));
}

export const asExported = (item: JsonObject, links: UpstreamLinks): JsonObject =>
  mapValues(item, (value, name) => {
    if (name === 'blocks') return withLocalUrls(value, links);
    return /^(@|parent$|query$)/.test(name) ? value : plainValue(value, links, 0);
  });

import { isObject, type JsonObject } from '../json.ts';
import type { Settings } from '../options.ts';
import type { Client, Query } from '../rest/client.ts';
import { hasStatus, SourceError } from '../source-error.ts';
import { type SiteUrls, siteUrls } from './site-urls.ts';

/** An item or its summary, as plone.restapi serialises it. */
export interface RestItem extends JsonObject {
  '@id': string;
  '@type': string;
}

export interface Site {
  client: Client;
  settings: Settings;
  urls: SiteUrls;
  root: RestItem;
}

export function isRestItem(value: unknown): value is RestItem {
  if (!isObject(value) || typeof value['@type'] !== 'string') return false;
  return typeof value['@id'] === 'string' && URL.canParse(value['@id']);
}

export async function openSite(client: Client, settings: Settings): Promise<Site> {
  await proveIdentity(client, settings);
  const answer = await readItem(client, settings.baseUrl, itemQuery(settings));
  const root = { ...answer, '@id': answer['@id'].replace(/\/$/, '') };
  return { client, settings, root, urls: siteUrls(settings.baseUrl, root['@id']) };
}

/** Children are worked out from the listing, so Plone is spared a catalog query per folder. */
export function itemQuery({ expansions }: Settings): Query {
  return { include_items: 'false', ...(expansions.length > 0 && { expand: expansions.join() }) };
}

export async function readItem(client: Client, url: string, query: Query): Promise<RestItem> {
  const item = await client.getJson(url, query);
  if (isRestItem(item)) return item;
  throw new SourceError('NOT_PLONE', `${url} answered with JSON that is not a Plone item.`);
}

/**
 * Plone treats a bad token or password as a visitor and answers 200, so that all private
 * content looks deleted. `@types` is closed to visitors and open to any member.
 */
export async function proveIdentity(client: Client, settings: Settings): Promise<void> {
  const { baseUrl, token, auth } = settings;
  if (!token && !auth) return;
  try {
    await client.getJson(`${baseUrl}/@types`);
  } catch (cause) {
    if (!hasStatus(cause, 401, 403)) throw cause;
    const fault = token ? 'token: it is wrong or has expired' : 'user name and password';
    const message =
      `${baseUrl} did not accept the ${fault}. ` +
      'If that URL redirects to another origin, give the new one: credentials do not follow.';
    throw new SourceError('BAD_CREDENTIALS', message, { cause });
  }
}

import { isObject } from '../../schema/json.ts';
import { openCopy } from '../copy/open-copy.ts';
import type { RestItem } from '../copy/records.ts';
import type { SiteCopy } from '../copy/site-copy.ts';
import { type Settings, warn } from '../options.ts';
import { type Client, createClient, type Query } from '../rest/client.ts';
import { Pace } from '../rest/pace.ts';
import { hasStatus, SourceError } from '../source-error.ts';
import { type SiteUrls, siteUrls } from './site-urls.ts';

/** A summary costs Plone a fraction of what a whole item does. */
const SUMMARIES_PER_ITEM = 10;

/** One run against one site, as one viewer. */
export interface Site {
  client: Client;
  settings: Settings;
  urls: SiteUrls;
  root: RestItem;
  copy: SiteCopy;
  pace: { rows: Pace; items: Pace };
  /** A mirror works out an item's parent and neighbours itself, and needs translation groups. */
  isForMirror: boolean;
  /** Portal types with computed fields, whose items are asked for one by one in every run. */
  transientTypes: string[];
  onListing?(done: number, total: number): void;
  /** Gives at most one warning on a topic. */
  warnOnce(topic: string, message: string): void;
  close(): Promise<void>;
}

export function isRestItem(value: unknown): value is RestItem {
  if (!isObject(value) || typeof value['@type'] !== 'string') return false;
  return typeof value['@id'] === 'string' && URL.canParse(value['@id']);
}

interface Purpose extends Partial<Pick<Site, 'isForMirror' | 'transientTypes' | 'onListing'>> {
  /** A poll proves the credentials only before it trusts a change. */
  isPoll?: boolean;
  signal?: AbortSignal;
}

export async function openSite(settings: Settings, purpose: Purpose = {}): Promise<Site> {
  const { isForMirror = false, transientTypes = [], isPoll, signal, onListing } = purpose;
  const { baseUrl, batchSize, timeoutMs } = settings;
  signal?.throwIfAborted();
  const client = createClient(settings);
  signal?.addEventListener('abort', client.close);
  const closeClient = (): Promise<void> => {
    signal?.removeEventListener('abort', client.close);
    return client.close();
  };
  try {
    if (!isPoll) await proveIdentity({ client, settings });
    // Older Plones list the root's children even when asked not to.
    const root = asItem(
      await client.getJson(baseUrl, { ...itemQuery(settings), b_size: 1 }),
      baseUrl,
    );
    const copy = await openCopy(settings, root['@id']);
    const topics = new Set<string>();
    return {
      ...{ client, settings, root, copy, isForMirror, transientTypes, onListing },
      urls: siteUrls(baseUrl, root['@id']),
      pace: {
        rows: new Pace(batchSize * SUMMARIES_PER_ITEM, timeoutMs),
        items: new Pace(batchSize, timeoutMs),
      },
      warnOnce(topic, message) {
        if (!topics.has(topic)) warn(settings, message);
        topics.add(topic);
      },
      close: () => closeClient().finally(() => copy.database.close()),
    };
  } catch (error) {
    await closeClient();
    throw error;
  }
}

export const isDexgate = ({ copy }: Site): boolean => copy.state.feed !== undefined;

/** Children are worked out from the listing, so Plone is spared a catalog query per folder. */
export function itemQuery({ expansions }: Settings): Query {
  // Unasked, Plone gives a parent's UID only after an item with a relation in the same batch.
  const query = { include_items: 'false', metadata_fields: 'UID' };
  return { ...query, ...(expansions.length > 0 && { expand: expansions.join() }) };
}

/** The traversal decides batching, order and form; the user's parameters only select. */
const OWN_PARAMETERS = /^(b_start|b_size|sort_on|sort_order|sort_limit|fullobjects)$/;

export function selection({ settings }: Site): Query {
  const given = Object.entries(settings.searchParams);
  return Object.fromEntries(given.filter(([name]) => !OWN_PARAMETERS.test(name)));
}

export const searchUrl = ({ settings }: Site): string => `${settings.baseUrl}/@search`;

/** Without the batch of children or results that some Plones add, whatever they are asked. */
export function asItem(answer: unknown, url: string): RestItem {
  if (!isRestItem(answer))
    throw new SourceError('NOT_PLONE', `${url} answered with JSON that is not a Plone item.`);
  const { items: _items, items_total: _total, batching: _batching, ...fields } = answer;
  // Before plone.restapi 8.12.1, a container's id is the URL of the request, query and all.
  const id = answer['@id'].replace(/\?.*/s, '').replace(/\/\+\+api\+\+(?=\/|$)/, '');
  return { ...('items_total' in answer ? fields : answer), '@id': id.replace(/\/$/, '') };
}

/**
 * Plone treats a bad token or password as a visitor and answers 200, so that all private
 * content looks deleted. `@types` is closed to visitors and open to any member.
 */
export async function proveIdentity(site: Pick<Site, 'client' | 'settings'>): Promise<void> {
  const { baseUrl, token, auth } = site.settings;
  if (!token && !auth) return;
  try {
    await site.client.getJson(`${baseUrl}/@types`);
  } catch (cause) {
    if (!hasStatus(cause, 401, 403)) throw cause;
    const fault = token ? 'token: it is wrong or has expired' : 'user name and password';
    const message =
      `${baseUrl} did not accept the ${fault}. ` +
      'If that URL redirects to another origin, give the new one: credentials do not follow.';
    throw new SourceError('BAD_CREDENTIALS', message, { cause });
  }
}

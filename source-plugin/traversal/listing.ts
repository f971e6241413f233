import { asString, isObject } from '../json.ts';
import type { Query } from '../rest/client.ts';
import { SourceError } from '../source-error.ts';
import { isRestItem, type RestItem, type Site } from './site.ts';

const ATTEMPTS = 3;
/** A summary costs Plone a fraction of what a whole item does. */
const SUMMARIES_PER_ITEM = 10;

/** Every entry of a batched answer, such as `@search` or a collection. */
export async function listAll(
  site: Site,
  url: string,
  query: Query,
  isWhole: (items: RestItem[]) => Promise<boolean> = async () => true,
): Promise<RestItem[]> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const items = await followBatches(site, url, query);
    if (items && (await isWhole(items))) return items;
  }
  throw new SourceError(
    'UNSTABLE_LISTING',
    `${url} changed between batches, or came short, in each of ${ATTEMPTS} readings. Try again when it is quieter.`,
  );
}

/** Gives nothing if the list shifted on the way, because an entry may then have been skipped. */
async function followBatches(site: Site, url: string, query: Query) {
  const found = new Map<string, RestItem>();
  const size = site.settings.batchSize * SUMMARIES_PER_ITEM;
  let firstTotal: unknown;
  for (let start = 0; ; ) {
    const batch = await site.client.getJson(url, { ...query, b_size: size, b_start: start });
    if (!isObject(batch) || !Array.isArray(batch.items)) {
      throw new SourceError('NOT_PLONE', `${url} answered with JSON that is not a Plone listing.`);
    }
    const items = batch.items.filter(isRestItem);
    firstTotal ??= batch.items_total;
    if (batch.items_total !== firstTotal || items.some((item) => found.has(item['@id']))) return;
    for (const item of items) found.set(item['@id'], item);

    const next = isObject(batch.batching) && asString(batch.batching.next);
    // A collection's total may count past its limit; a search's never does.
    if (!next)
      return url.endsWith('/@search') && found.size < Number(firstTotal)
        ? undefined
        : [...found.values()];
    // Only the offset is taken from the link: behind a proxy it may name any host.
    const offset = Number(URL.parse(next, url)?.searchParams.get('b_start'));
    if (!(offset > start) || items.length === 0) return;
    start = offset;
  }
}

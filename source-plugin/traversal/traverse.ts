import { listAll } from './listing.ts';
import { type Wayfinding, wayfinder } from './navigation.ts';
import { readAhead } from './read-ahead.ts';
import { skipping } from './read-items.ts';
import type { RestItem, Site } from './site.ts';
import { takeSnapshot } from './snapshot.ts';

/** One item, untouched, with its place in the site. */
export interface Visit extends Wayfinding {
  item: RestItem;
  parent: RestItem | null;
  children: RestItem[];
  defaultPage: RestItem | null;
  /** What a collection finds; null for any other item. */
  results: RestItem[] | null;
}

/** A collection's results depend on the whole site and on the date, so they are never cached. */
const isCollection = (item: RestItem): boolean =>
  item['@type'] === 'Collection' ||
  (Array.isArray(item.query) && 'sort_reversed' in item && 'item_count' in item);

/** Visits the root and then every item below it, parents before their children. */
export async function* traverse(site: Site): AsyncGenerator<Visit> {
  const snapshot = await takeSnapshot(site);
  const { outline } = snapshot;
  const findWay = wayfinder(site, outline);

  async function visit(summary: RestItem): Promise<Visit> {
    const id = summary['@id'];
    const item = snapshot.item(id) ?? summary;
    return {
      item,
      parent: outline.parentOf(id),
      children: outline.childrenOf(id),
      defaultPage: outline.defaultPageOf(id),
      results: isCollection(item)
        ? await skipping(site, listAll(site, site.urls.requestUrl(id), {}), [])
        : null,
      ...(await findWay(item)),
    };
  }

  try {
    yield* readAhead([site.root, ...outline.entries], site.settings.concurrency, visit);
  } finally {
    snapshot.close();
  }
}

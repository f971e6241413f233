import { listAll } from './listing.ts';
import { type Wayfinding, wayfinder } from './navigation.ts';
import { readOutline } from './outline.ts';
import { readItems } from './read-items.ts';
import { proveIdentity, type RestItem, type Site } from './site.ts';

/** One item, untouched, with its place in the site. */
export interface Visit extends Wayfinding {
  item: RestItem;
  parent: RestItem | null;
  children: RestItem[];
  defaultPage: RestItem | null;
  /** What a collection finds; null for any other item. */
  results: RestItem[] | null;
}

/** Visits the root and then every item below it, parents before their children. */
export async function* traverse(site: Site): AsyncGenerator<Visit> {
  const { batchSize, concurrency, onProgress } = site.settings;
  const outline = await readOutline(site);
  const findWay = wayfinder(site, outline);

  async function visit(item: RestItem): Promise<Visit> {
    const id = item['@id'];
    const isCollection = item['@type'] === 'Collection';
    return {
      item,
      parent: outline.parentOf(id),
      children: outline.childrenOf(id),
      defaultPage: outline.defaultPageOf(id),
      results: isCollection ? await listAll(site, site.urls.requestUrl(id), {}) : null,
      ...(await findWay(item)),
    };
  }

  const total = outline.entries.length + 1;
  let done = 1;
  yield await visit(site.root);
  onProgress?.({ done, total });

  const readBatch = async (batch: RestItem[]) =>
    Promise.all((await readItems(site, batch)).map(visit));
  for await (const visits of readAhead(
    chunks(outline.entries, batchSize),
    concurrency,
    readBatch,
  )) {
    yield* visits;
    done = Math.min(done + batchSize, total);
    onProgress?.({ done, total });
  }
  // A token that expired on the way would have made private items look deleted.
  await proveIdentity(site.client, site.settings);
}

function* chunks<T>(list: T[], size: number): Generator<T[]> {
  for (let start = 0; start < list.length; start += size) yield list.slice(start, start + size);
}

/** Keeps `width` reads going and yields them in order, so a slow consumer holds up the reading. */
async function* readAhead<T, R>(
  inputs: Iterable<T>,
  width: number,
  read: (input: T) => Promise<R>,
): AsyncGenerator<R> {
  const pending: Promise<R>[] = [];
  for (const input of inputs) {
    const result = read(input);
    // A failure is raised when its turn comes; until then it must not count as unhandled.
    result.catch(() => {});
    pending.push(result);
    if (pending.length === width) yield* pending.splice(0, 1);
  }
  yield* pending;
}

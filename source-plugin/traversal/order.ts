// Puts each folder's children in order. Plone can sort by position only within one folder.
import { unescape as decodePath } from 'node:querystring';
import { setImmediate } from 'node:timers/promises';
import type { ListedRow } from '../copy/records.ts';
import { containerId, MARK } from '../copy/site-copy.ts';
import { hasStatus, hasTrouble } from '../source-error.ts';
import { sortedRows } from './batches.ts';
import { chunks, readAhead } from './read-ahead.ts';
import { isDexgate, type Site, searchUrl, selection } from './site.ts';
import { optional } from './tolerance.ts';

const NO_ORDER = 'The order of a folder could not be read, so its new items come last.';
/** So that a site which answers no such request is not waited for once for every folder. */
const MAX_FAILURES_IN_A_ROW = 3;

async function askOrder(site: Site, folder: string): Promise<string[]> {
  const selected = Object.entries(selection(site)).filter(([name]) => !/^path\b/.test(name));
  const query = {
    ...Object.fromEntries(selected),
    'path.depth': 1,
    sort_on: 'getObjPositionInParent',
  };
  const idsOf = async (url: string, more = {}): Promise<string[]> =>
    (await sortedRows(site, url, { ...query, ...more })).map((row) => row['@id']);
  if (folder === site.urls.rootId || site.copy.rows.has(folder)) {
    try {
      return await idsOf(`${site.urls.requestUrl(folder)}/@search`);
    } catch (error) {
      if (!hasStatus(error, 401, 403, 404)) throw error;
    }
  }
  // A private folder is named by its path, which starts at the site only behind a virtual host.
  const { pathname } = new URL(folder);
  const paths = [pathname, folder.slice(site.urls.rootId.length)].map(decodePath);
  for (const path of new Set(paths)) {
    const ids = await idsOf(searchUrl(site), { 'path.query': path });
    if (ids.some((id) => containerId(id) === folder)) return ids;
  }
  return [];
}

async function readableChildren({ copy }: Site, folder: string): Promise<ListedRow[]> {
  const rows: ListedRow[] = [];
  for await (const ids of copy.marks.scan(MARK.childOf(folder)))
    rows.push(...ids.flatMap((id) => (copy.has(id) && copy.rows.get(id)) || []));
  return rows.sort((a, b) => (a.position ?? a.rank) - (b.position ?? b.rank));
}

/** The items whose previous or next item is another one now. */
function withNewNeighbours(before: string[], after: string[]): string[] {
  const around = (ids: string[], at: number): string => `${ids[at - 1]} ${ids[at + 1]}`;
  const known = new Map(before.map((id, at) => [id, around(before, at)]));
  return after.filter((id, at) => known.has(id) && known.get(id) !== around(after, at));
}

export async function orderFolders(site: Site): Promise<void> {
  const { copy } = site;
  let failures = 0;

  async function upstreamOrder(folder: string): Promise<string[] | undefined> {
    if (failures >= MAX_FAILURES_IN_A_ROW) return undefined;
    const asking = askOrder(site, folder);
    asking.then(
      () => (failures = 0),
      (error: unknown) => hasTrouble(error, 'crash') || failures++,
    );
    const ids = await optional(site, NO_ORDER, asking);
    return ids?.length ? ids : undefined;
  }

  async function work(folder: string) {
    const present = (await readableChildren(site, folder)).map(({ summary }) => summary['@id']);
    const before = copy.childrenOf(folder);
    const mustAsk = present.length > 1 && !isDexgate(site);
    const told = mustAsk ? await upstreamOrder(folder) : present;
    const members = new Set(present);
    const ids = [...new Set([...(told ?? before), ...present])].filter((id) => members.has(id));
    // A reorder shows only in the folder's own `modified`.
    return { folder, before, ids, isInDoubt: mustAsk && !(told && copy.rows.has(folder)) };
  }

  for (const some of chunks(await copy.marks.all(MARK.unordered), 20)) {
    const results: Awaited<ReturnType<typeof work>>[] = [];
    for await (const result of readAhead(some, site.settings.concurrency, work)) {
      results.push(result);
      await setImmediate();
    }
    await copy.writeEach(results, ({ folder, before, ids, isInDoubt }) => {
      copy.marks.remove(MARK.unordered, folder);
      if (isInDoubt) copy.marks.add(MARK.orderInDoubt, folder);
      else copy.marks.remove(MARK.orderInDoubt, folder);
      if (before.join('\n') === ids.join('\n')) return;
      copy.setChildren(folder, ids);
      const isPaged =
        copy.notes.get(folder)?.hasPaging ||
        ids.slice(0, 2).some((id) => copy.notes.get(id)?.namesNeighbour);
      if (!isPaged || site.isForMirror) return;
      for (const id of withNewNeighbours(before, ids)) copy.marks.add(MARK.due, id);
    });
  }
}

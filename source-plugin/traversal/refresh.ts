// Reads the items that are due, and puts them in order.
import { setImmediate } from 'node:timers/promises';
import type { Failure, Note, RestItem, Row } from '../copy/records.ts';
import { MARK } from '../copy/site-copy.ts';
import { digest } from '../nodes/digest.ts';
import { withZonedDates } from './dates.ts';
import { embedMarks } from './embeds.ts';
import { orderFolders } from './order.ts';
import { chunks, readAhead } from './read-ahead.ts';
import { type Reading, readItems } from './read-items.ts';
import { isDexgate, isRestItem, proveIdentity, type Site } from './site.ts';

/**
 * Plone's `modified` counts whole seconds, so a second edit may hide behind the stamp of the first.
 * A read that starts this long after the stamp was seen has them all.
 */
const SETTLE_MS = 2000;
/** Allows for a slow edit, and for a proxy whose clock is not Plone's. */
const RECENT_MS = 60_000;
/** What one round reads may show that others are out of date too. */
const ROUNDS = 4;

const isCollection = (item: RestItem): boolean =>
  item['@type'] === 'Collection' ||
  (Array.isArray(item.query) && 'sort_reversed' in item && 'item_count' in item);

/** `targetUrl` comes and goes with an item's file. */
const shapeOf = ({ targetUrl: _, ...item }: RestItem): string => digest(Object.keys(item).sort());

function noteOf(site: Site, { item, floats }: Reading, stamp: string): Note {
  return {
    digest: digest(item),
    stamp,
    marks: [...embedMarks(site, item), ...(isCollection(item) ? [MARK.collection] : [])],
    shape: shapeOf(item),
    hasPaging: item.nextPreviousEnabled === true,
    namesNeighbour: [item.next_item, item.previous_item].some(isRestItem),
    floats,
  };
}

async function refreshRoot(site: Site): Promise<void> {
  const { copy } = site;
  const id = site.urls.rootId;
  const item = await withZonedDates(site, site.root);
  const note = noteOf(site, { item }, '');
  // It is read in every run.
  note.marks = note.marks.filter((mark) => mark !== MARK.inDoubt);
  const before = copy.notes.get(id);
  if (before?.digest === note.digest) return;
  if (before) await proveIdentity(site);
  await copy.write(() => {
    copy.keep(id, note, item);
    copy.invalidate(MARK.namingParent(id));
    copy.invalidate(MARK.embedding(id));
  });
}

/** Turns each invalidated mark into due items. */
async function spreadInvalidations({ copy }: Site): Promise<void> {
  for (const mark of await copy.marks.all(MARK.fallen)) {
    // A link that looks the same may now lead to an item, so its readers are told in any case.
    const isLink = mark.startsWith(MARK.embedding(''));
    await copy.writeEach(await copy.marks.all(mark), (id) => {
      if (id !== copy.state.rootId) copy.marks.add(MARK.due, id);
      if (isLink) copy.log.add(id);
    });
    await copy.write(() => copy.marks.remove(MARK.fallen, mark));
  }
}

/** `listedAt` is when the listing began and ended, by our clock. */
export async function refresh(site: Site, listedAt: { from: number; until: number }) {
  const { copy } = site;
  const { batchSize, concurrency, onProgress, expansions } = site.settings;
  const recent = site.client.siteTime() - (Date.now() - listedAt.from) - RECENT_MS;
  const reshaped = new Set<string>();

  function unsettledSince(row: Row, before: Note | undefined, startedAt: number) {
    if (isDexgate(site) || row.modified < recent) return undefined;
    const since = before?.stamp === row.stamp ? before.unsettledSince : listedAt.until;
    return since !== undefined && Math.abs(startedAt - since) < SETTLE_MS ? since : undefined;
  }

  async function prepare(row: Row, reading: Reading | Failure, startedAt: number) {
    const id = row.summary['@id'];
    const before = copy.notes.get(id);
    if (typeof reading === 'string') {
      const blank = { digest: '', stamp: row.stamp, shape: '', marks: [MARK.inDoubt] };
      return { row, before, note: { ...blank, failure: reading } };
    }
    const item = await withZonedDates(site, reading.item, row);
    const note = noteOf(site, { ...reading, item }, row.stamp);
    note.unsettledSince = unsettledSince(row, before, startedAt);
    if (note.unsettledSince !== undefined) note.marks.push(MARK.unsettled);
    return { row, before, note, item };
  }

  function keep(row: Row, before: Note | undefined, note: Note, item?: RestItem): void {
    const { '@id': id, '@type': type } = row.summary;
    copy.keep(id, note, item);
    // A reorder, too, may hide behind the stamp of an earlier one.
    if (before?.unsettledSince && copy.children.has(id)) copy.marks.add(MARK.unordered, id);
    if (!item || !before || before.failure) return;
    if (before.hasPaging !== note.hasPaging) copy.invalidate(MARK.namingParent(id));
    // A field was added or removed, which marks no item of the type as modified.
    if (before.shape === note.shape || isDexgate(site) || reshaped.has(type)) return;
    reshaped.add(type);
    copy.invalidate(MARK.ofType(type));
  }

  async function readBatch(ids: string[]) {
    const rows = ids.flatMap((id) => copy.rows.get(id) ?? []);
    const startedAt = Date.now();
    const summaries = rows.map(({ summary }) => summary);
    const readings = await readItems(site, summaries);
    // Once a token has expired, Plone gives a visitor's values. Dexgate's next feed would tell.
    if (!isDexgate(site)) await proveIdentity(site);
    return { rows, startedAt, readings };
  }

  await refreshRoot(site);
  // An expansion can hold anything, so with one, every item depends on the whole site.
  if (expansions.length > 0 && copy.log.latest !== copy.state.expandedAt)
    await copy.write(() => copy.invalidateAll());

  const progress = { done: 1, total: 1 };
  for (let round = 0; round < ROUNDS; round++) {
    await spreadInvalidations(site);
    const due = await copy.marks.all(MARK.due);
    progress.total += due.length;
    if (round === 0) onProgress?.({ ...progress });
    for await (const batch of readAhead(chunks(due, batchSize), concurrency, readBatch)) {
      const results: Awaited<ReturnType<typeof prepare>>[] = [];
      for (const [at, row] of batch.rows.entries()) {
        results.push(await prepare(row, batch.readings[at] ?? 'gone', batch.startedAt));
        if (at % 10 === 9) await setImmediate();
      }
      await copy.writeEach(results, (one) => keep(one.row, one.before, one.note, one.item));
      progress.done += results.length;
      onProgress?.({ ...progress });
    }
    await orderFolders(site);
    if (!copy.marks.isUsed(MARK.due) && !copy.marks.isUsed(MARK.fallen)) break;
  }

  if (expansions.length > 0) await copy.saveState({ expandedAt: copy.log.latest });
}

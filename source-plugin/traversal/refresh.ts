// Decides which cached items are out of date, and reads those.
import { randomUUID } from 'node:crypto';
import { digest } from '../nodes/digest.ts';
import { Dependencies, type Embeds } from './dependencies.ts';
import type { Entry } from './entries.ts';
import type { ItemCache } from './item-cache.ts';
import { containerId } from './outline.ts';
import { chunks, readAhead } from './read-ahead.ts';
import { readItems } from './read-items.ts';
import type { RestItem, Site } from './site.ts';

/** What is remembered beside a cached item. */
export interface Note {
  stamp: string;
  fingerprint: string;
  digest: string;
  embeds: Embeds;
  /** A digest of its field names. */
  keys: string;
  /** Its children name their neighbours. */
  pages: boolean;
  /** When its stamp was first seen; none once it has been read well after that. */
  unsettledSince?: number;
}

/** Part of every fingerprint: a new value makes all items, or all of one type, out of date. */
export interface Shapes {
  generation: string;
  epochs: Record<string, string>;
}

interface Run {
  cache: Pick<ItemCache<Note, unknown>, 'note' | 'put'>;
  entries: Entry[];
  shapes: Shapes;
  saveShapes(): void;
  isDexgate: boolean;
}

/**
 * Plone's `modified` counts whole seconds, so a second edit may hide behind the stamp of the first.
 * A read that starts this long after the stamp was seen has them all, whatever any clock shows.
 */
const SETTLE_MS = 2000;
const DAY_MS = 86_400_000;

/** Returns the ids that could not be read. */
export async function refresh(
  site: Site,
  { cache, entries, shapes, saveShapes, isDexgate }: Run,
): Promise<Map<string, 'gone' | 'unreadable'>> {
  const { batchSize, concurrency, onProgress } = site.settings;
  const listedAt = Date.now();
  const dependencies = new Dependencies(site, entries, isDexgate);
  const failed = new Map<string, 'gone' | 'unreadable'>();
  const reshaped = new Set<string>();
  const newest = entries.reduce(
    (latest, { modified }) => (modified < listedAt + DAY_MS ? Math.max(latest, modified) : latest),
    0,
  );

  function fingerprintOf(entry: Entry, embeds: Embeds): string {
    const folder = containerId(entry.summary['@id']);
    const pages =
      folder === site.root['@id']
        ? site.root.nextPreviousEnabled === true
        : cache.note(folder)?.pages === true;
    return digest([
      dependencies.fingerprint(entry, embeds, pages),
      shapes.generation,
      shapes.epochs[entry.summary['@type']],
    ]);
  }

  function keep(entry: Entry, item: RestItem, startedAt: number): void {
    const { '@id': id, '@type': type } = entry.summary;
    const [before, keys, embeds] = [
      cache.note(id),
      digest(Object.keys(item).sort()),
      dependencies.embedsOf(item),
    ];
    // A field was added or removed, which marks no item of the type as modified.
    if (before && before.keys !== keys && !isDexgate && !reshaped.has(type)) {
      reshaped.add(type);
      shapes.epochs[type] = randomUUID();
      saveShapes();
    }
    const since = before?.stamp === entry.stamp ? before.unsettledSince : listedAt;
    const isRecent = !isDexgate && entry.modified >= newest - SETTLE_MS && entry.modified <= newest;
    const unsettledSince =
      isRecent && since !== undefined && Math.abs(startedAt - since) < SETTLE_MS
        ? since
        : undefined;
    const note = {
      stamp: entry.stamp,
      fingerprint: fingerprintOf(entry, embeds),
      digest: digest(item),
      embeds,
      keys,
      pages: item.nextPreviousEnabled === true,
      unsettledSince,
    };
    cache.put(id, note, item);
  }

  const isOutdated = (entry: Entry): boolean => {
    const note = cache.note(entry.summary['@id']);
    return (
      !failed.has(entry.summary['@id']) &&
      (!note || note.fingerprint !== fingerprintOf(entry, note.embeds))
    );
  };
  // One item of each type is always read, to notice a change of its fields.
  const samples = new Set(
    isDexgate
      ? []
      : new Map(
          entries
            .filter(({ summary }) => cache.note(summary['@id']))
            .map((entry) => [entry.summary['@type'], entry]),
        ).values(),
  );
  const isInDoubt = (entry: Entry): boolean => {
    const note = cache.note(entry.summary['@id']);
    return samples.has(entry) || note?.embeds.isOpen === true || note?.unsettledSince !== undefined;
  };

  const progress = { done: 1, total: 1 };
  // What the first round reads may show that others are out of date too.
  for (let round = 0; round < 3; round++) {
    const due = entries.filter((entry) => (round === 0 && isInDoubt(entry)) || isOutdated(entry));
    progress.total += due.length;
    if (round === 0) onProgress?.({ ...progress });
    if (due.length === 0) break;
    // Parents first, because a child's fingerprint looks at its parent's note.
    due.sort((a, b) => a.summary['@id'].length - b.summary['@id'].length);
    const read = async (batch: Entry[]) => ({
      batch,
      startedAt: Date.now(),
      readings: await readItems(
        site,
        batch.map(({ summary }) => summary),
      ),
    });
    for await (const { batch, startedAt, readings } of readAhead(
      chunks(due, batchSize),
      concurrency,
      read,
    )) {
      for (const [index, entry] of batch.entries()) {
        const reading = readings[index] ?? 'gone';
        if (typeof reading === 'string') failed.set(entry.summary['@id'], reading);
        else keep(entry, reading, startedAt);
      }
      progress.done += batch.length;
      onProgress?.({ ...progress });
    }
  }
  return failed;
}

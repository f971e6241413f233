// Drops what is no longer needed: old changes, old versions and the blobs that nothing names.
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DAY } from '../../../schema/dates.ts';
import type { Warn } from '../../../schema/errors.ts';
import { namesIn } from '../../store/blobs.ts';
import { blobsIn, namedBlobs, Snapshot } from '../../store/dump.ts';
import { BLOBS } from '../../store/folder.ts';
import { isPinned } from '../../store/pins.ts';
import { readSeal } from '../../store/seal.ts';
import type { Store } from '../../store/store.ts';
import { ANYTHING } from '../../store/topics.ts';
import { hashOfKey } from '../files/text/item-files.ts';
import { lostFiles, refuseLostFiles } from './lost-files.ts';

export interface PackOptions {
  /** Changes and earlier versions of this many days stay. Default: 30. */
  days?: number;
  /** So do this many earlier versions of each item, however old. Default: 5. */
  versions?: number;
}

export interface PackSummary {
  changes: number;
  versions: number;
  /** `null` if they were left alone, because a backup or an import is running. */
  blobs: number | null;
}

/** So that other writes never wait long. */
const ROWS_AT_A_TIME = 5000;

async function trimLog(store: Store, before: number): Promise<number> {
  const first = store.logStart;
  for (let isDone = false; !isDone; ) {
    isDone = await store.commit(() => {
      const { changes, counters } = store.tables;
      for (const { key, value } of [...changes.getRange({ limit: ROWS_AT_A_TIME })]) {
        if (Date.parse(value.at) > before) return true;
        changes.removeSync(key);
        counters.putSync('logStart', key);
        store.touch(ANYTHING);
      }
      return store.logStart === store.revision;
    });
  }
  return store.logStart - first;
}

async function trimVersions(store: Store, before: number, kept: number): Promise<number> {
  const doomed: [number, number][] = [];
  let [item, newer] = [0, 0];
  for (const { key, value } of store.tables.versions.getRange({ reverse: true })) {
    [item, newer] = [key[0], key[0] === item ? newer + 1 : 0];
    if (newer >= kept && Date.parse(value.at) <= before) doomed.push(key);
  }
  for (let at = 0; at < doomed.length; at += ROWS_AT_A_TIME)
    await store.commit(() => {
      for (const key of doomed.slice(at, at + ROWS_AT_A_TIME))
        store.tables.versions.removeSync(key);
      store.touch(ANYTHING);
    });
  return doomed.length;
}

/** The records that may have come to name a blob after a revision. */
function* recordsSince(store: Store, revision: number): Generator<unknown> {
  const { changes, users, versions } = store.tables;
  yield* users.getRange();
  for (const { value: change } of changes.getRange({ start: revision + 1 })) {
    const item = change.kind === 'content' && store.itemByUid(change.uid);
    if (item)
      yield [
        item,
        store.annex(item.id),
        ...versions.getRange({ start: [item.id], end: [item.id + 1] }),
      ];
  }
}

async function sweepBlobs(store: Store, warn: Warn): Promise<number | null> {
  if (!readSeal(store.folder)) {
    warn(
      `Nothing shows that the files in ${join(store.folder, BLOBS)} are this site's, so they stay.`,
    );
    return 0;
  }
  const stored = store.blobs.hashes();
  store.refresh();
  // A restore brings the texts of blobs that it leaves out.
  const texts = store.isReplica ? [] : [...store.tables.fileTexts.getKeys()];
  const unused = new Set([...stored, ...texts.map(hashOfKey)]);
  const snapshot = new Snapshot(store.view);
  const revision = snapshot.counter('revision');
  for (const hash of namedBlobs(snapshot)) unused.delete(hash);
  snapshot.close();
  // Within a transaction, so that no write can take one up between the last look and its removal.
  return store.exclusively(() => {
    if (isPinned(store.folder) || revision < store.logStart) return null;
    for (const record of recordsSince(store, revision))
      for (const hash of blobsIn(Buffer.from(JSON.stringify(record)))) unused.delete(hash);
    const { downloads, fileTexts } = store.tables;
    for (const { key, value } of store.isReplica ? [] : [...downloads.getRange()])
      if (unused.has(value.$blob ?? '')) downloads.removeSync(key);
    for (const key of texts) if (unused.has(hashOfKey(key))) fileTexts.removeSync(key);
    const doomed = stored.filter((hash) => unused.has(hash));
    for (const hash of doomed) rmSync(store.blobs.pathOf(hash), { force: true });
    return doomed.length;
  });
}

const SCRATCH = /^(upload|import|restore|download|partial)-/;

/** What killed processes have left. */
function sweepScratch(folder: string): void {
  for (const name of namesIn(folder)) {
    if (!SCRATCH.test(name)) continue;
    const made = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (made < Date.now() - 2 * DAY) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

export async function pack(
  store: Store,
  { days = 30, versions = 5 }: PackOptions,
  warn: Warn,
): Promise<PackSummary> {
  // Where files are lost, one that looks unused may be what is left of them.
  refuseLostFiles(await lostFiles(store, () => true), ' Or delete the item.');
  const before = Date.now() - days * DAY;
  for (const folder of [store.folder, join(store.folder, BLOBS)]) sweepScratch(folder);
  // Its records are its writer's to trim.
  if (store.isReplica) return { changes: 0, versions: 0, blobs: await sweepBlobs(store, warn) };
  return {
    changes: await trimLog(store, before),
    versions: await trimVersions(store, before, versions),
    blobs: await sweepBlobs(store, warn),
  };
}

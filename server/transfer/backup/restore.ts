// Builds the database beside the old one, and swaps the two with one rename.
import { createReadStream, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { DAY, parseMoment } from '../../../schema/dates.ts';
import { badInput } from '../../../schema/errors.ts';
import { Blobs, sync } from '../../store/blobs.ts';
import { putRows, rowsIn } from '../../store/dump.ts';
import { explained } from '../../store/failures.ts';
import { DATABASE, hasStore, newLineage, REPLICA_MARK } from '../../store/store.ts';
import { isInUse, View } from '../../store/view.ts';
import { damaged, type Listed, objectsOf, readManifest, requireBackups } from './manifest.ts';

export interface RestoreOptions {
  /** The latest backup up to this time, in UTC unless it says otherwise. Default: the latest of all. */
  at?: string;
  /** Only checks the backup. */
  verify?: boolean;
}

export interface RestoreSummary {
  time: string;
  revision: number;
}

/** A day, a minute or a second stands for its end. */
function endOf(at: string): number {
  const start = parseMoment(at);
  if (start === undefined) throw badInput(`"${at}" is not a time such as 2030-05-01T09:00:00Z.`);
  const [, minutes, seconds, fraction] = /[T ]\d\d?(:\d\d)(:\d\d)?(\.\d)?/i.exec(at) ?? [];
  return start + (fraction ? 1 : seconds ? 1000 : minutes ? 60_000 : DAY) - 1;
}

function choose(folder: string, at: string | undefined): Listed {
  const [all, end] = [requireBackups(folder), at === undefined ? Infinity : endOf(at)];
  const chosen = all.findLast(({ time }) => Date.parse(time) <= end);
  if (chosen) return chosen;
  throw badInput(`The earliest backup in ${folder} is of ${all[0].time}.`);
}

async function verified(
  objects: Blobs,
  lists: string[],
): Promise<Record<'rows' | 'blob', string[]>> {
  async function requireIntact(name: string): Promise<void> {
    if (!(await objects.isIntact(name))) throw damaged(objects.pathOf(name));
  }
  const names: Record<'rows' | 'blob', string[]> = { rows: [], blob: [] };
  for (const list of lists) {
    await requireIntact(list);
    for (const [, kind, name = ''] of `${unpacked(objects, list)}`.matchAll(
      /^(rows|blob) (\w{64})$/gm,
    )) {
      await requireIntact(name);
      names[kind === 'rows' ? 'rows' : 'blob'].push(name);
    }
  }
  return names;
}

const unpacked = (objects: Blobs, name: string): Buffer =>
  inflateRawSync(readFileSync(objects.pathOf(name)));

async function build(file: string, objects: Blobs, chunks: string[]): Promise<void> {
  const { root, tables } = new View(file);
  try {
    root.transactionSync(() => {
      for (const name of chunks) putRows(tables, rowsIn(unpacked(objects, name)));
      tables.meta.putSync('lineage', newLineage());
    });
  } finally {
    await root.close();
  }
  await sync(file);
}

export async function restore(
  folder: string,
  data: string,
  { at, verify }: RestoreOptions,
): Promise<RestoreSummary> {
  async function requireIdle(): Promise<void> {
    if (hasStore(data) && (await isInUse(join(data, DATABASE))))
      throw badInput(
        `The store in ${data} is in use. Stop its server first, or restore into another folder.`,
      );
  }
  const backup = choose(folder, at);
  const { time, revision, lists } = readManifest(backup);
  if (!verify) await requireIdle();
  const objects = objectsOf(backup.generation);
  const names = await verified(objects, lists);
  if (verify) return { time, revision };

  await mkdir(data, { recursive: true, mode: 0o700 });
  const [scratch, blobs] = [await mkdtemp(join(data, 'restore-')), new Blobs(join(data, 'blobs'))];
  try {
    // More blobs do the old database no harm.
    for (const name of names.blob) {
      if (await blobs.isIntact(name)) continue;
      await rm(blobs.pathOf(name), { force: true });
      await blobs.put(createReadStream(objects.pathOf(name)));
    }
    await build(join(scratch, DATABASE), objects, names.rows);
    await requireIdle();
    await rename(join(scratch, DATABASE), join(data, DATABASE));
    for (const name of [REPLICA_MARK, 'upstream'])
      await rm(join(data, name), { recursive: true, force: true });
    await sync(data);
  } catch (error) {
    throw explained(error);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return { time, revision };
}

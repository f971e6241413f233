// Builds the database beside the old one, and swaps the two with one rename.
import { readFileSync } from 'node:fs';
import { link, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { DAY, parseMoment } from '../../../schema/dates.ts';
import { badInput, type Warn } from '../../../schema/errors.ts';
import type { LossOptions } from '../../site/upkeep/lost-files.ts';
import { Blobs, sync } from '../../store/blobs.ts';
import { blobsIn, putRows, rowsIn } from '../../store/dump.ts';
import { explained } from '../../store/failures.ts';
import { BLOBS, DATABASE, LOCK, REPLICA_MARK, SEAL } from '../../store/folder.ts';
import { isInUse } from '../../store/in-use.ts';
import { type Progress, progressOf, putSeal } from '../../store/seal.ts';
import { newLineage } from '../../store/store.ts';
import { isDamaged } from '../../store/verify.ts';
import { View } from '../../store/view.ts';
import { holderOf, poolsIn } from './copies.ts';
import {
  damaged,
  type Listed,
  objectsOf,
  readManifest,
  requireBackups,
  stampOf,
} from './manifest.ts';

export interface RestoreOptions extends LossOptions {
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

/** An object, and a pool that holds it intact. */
type Copy = [name: string, holder: Blobs];

const unpacked = ([name, holder]: Copy): Buffer =>
  inflateRawSync(readFileSync(holder.pathOf(name)));

/** Finds a good copy of each object of a backup: in its own generation, or else in `spares`. */
async function gather(
  backup: Listed,
  lists: string[],
  spares: Blobs[],
  { skipDamaged }: LossOptions,
  warn: Warn,
): Promise<{ rows: Copy[]; blobs: Copy[] }> {
  const own = objectsOf(backup.generation);
  async function find(name: string, mayLack = false): Promise<Copy[]> {
    if (await own.isIntact(name)) return [[name, own]];
    const holder = await holderOf(name, spares);
    if (!holder && !mayLack) throw damaged(own.pathOf(name));
    const outcome = holder ? `${holder.pathOf(name)} stands in for it` : 'It is left out';
    warn(
      `The backup is damaged: ${own.pathOf(name)} is missing, cut short or altered. ${outcome}.`,
    );
    return holder ? [[name, holder]] : [];
  }
  const rows: Copy[] = [];
  const blobs: Copy[] = [];
  const listed = new Set<string>();
  for (const list of lists) {
    const text = (await find(list)).map(unpacked).join('');
    for (const [, kind, name = ''] of text.matchAll(/^(rows|blob) (\w{64})$/gm)) {
      listed.add(name);
      if (kind === 'rows') rows.push(...(await find(name)));
      else blobs.push(...(await find(name, skipDamaged)));
    }
  }
  // A backup does not list a file that was lost before it was made, but an earlier one may hold it.
  for (const name of new Set(rows.flatMap((chunk) => blobsIn(unpacked(chunk))))) {
    if (listed.has(name)) continue;
    const holder = await holderOf(name, [own, ...spares]);
    if (holder) blobs.push([name, holder]);
    else warn(`No backup holds the blob ${name}. \`dexgate check\` tells whose file it is.`);
  }
  return { rows, blobs };
}

async function build(file: string, chunks: Copy[]): Promise<Progress> {
  const { root, tables } = new View(file);
  try {
    return root.transactionSync(() => {
      for (const chunk of chunks) putRows(tables, rowsIn(unpacked(chunk)));
      tables.meta.putSync('lineage', newLineage());
      return progressOf(tables);
    });
  } finally {
    await root.close();
    await sync(file);
  }
}

/** It cannot be backed up first, and may hold what no backup does. */
async function keepIfDamaged(data: string, warn: Warn): Promise<void> {
  if (!(await isDamaged(data))) return;
  const kept = join(data, `damaged-${stampOf(new Date().toISOString())}.mdb`);
  await link(join(data, DATABASE), kept).catch(() => rename(join(data, DATABASE), kept));
  warn(`The damaged database is kept as ${kept}. Delete it when you no longer need it.`);
}

export async function restore(
  folder: string,
  data: string,
  options: RestoreOptions,
  warn: Warn,
): Promise<RestoreSummary> {
  async function requireIdle(): Promise<void> {
    if (await isInUse(data))
      throw badInput(
        `The store in ${data} is in use. Stop its server first, or restore into another folder.`,
      );
  }
  const backup = choose(folder, options.at);
  const { time, revision, lists } = readManifest(backup);
  if (options.verify) {
    // A backup must stand on its own, so no other copy counts.
    await gather(backup, lists, [], {}, warn);
    return { time, revision };
  }
  await requireIdle();
  const blobs = new Blobs(join(data, BLOBS));
  const copies = await gather(backup, lists, [blobs, ...poolsIn(folder)], options, warn);

  await mkdir(data, { recursive: true, mode: 0o700 });
  const scratch = await mkdtemp(join(data, 'restore-'));
  try {
    // More blobs do the old database no harm.
    for (const [name, holder] of copies.blobs)
      if (!(await blobs.isIntact(name)) && !(await blobs.copyFrom(holder, name)))
        throw damaged(holder.pathOf(name));
    const progress = await build(join(scratch, DATABASE), copies.rows);
    await requireIdle();
    await keepIfDamaged(data, warn);
    // The old seal would call the new database another site's.
    for (const name of [SEAL, LOCK]) await rm(join(data, name), { force: true });
    await rename(join(scratch, DATABASE), join(data, DATABASE));
    for (const name of [REPLICA_MARK, 'upstream'])
      await rm(join(data, name), { recursive: true, force: true });
    putSeal(data, progress);
    await sync(data);
  } catch (error) {
    throw explained(error);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return { time, revision };
}

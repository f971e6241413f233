// What must hold of a data folder before a store opens in it.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { RootDatabase } from 'lmdb';
import { faultIn, stampOf } from '../../schema/lmdb/faults.ts';
import { Blobs } from './blobs.ts';
import { damagedDatabase, pageFault } from './damage.ts';
import { namedBlobs, Snapshot } from './dump.ts';
import { BLOBS, DATABASE, hasStore, isReplicaFolder, SEAL } from './folder.ts';
import { requireKnownFormat } from './migrations.ts';
import { type Progress, progressOf, putSeal, readSeal, type Seal } from './seal.ts';
import { openTables, type Tables } from './tables.ts';
import { untilWritable } from './transactions.ts';
import { openRoot } from './view.ts';

/**
 * `whole` reads every page. So does `changed`, unless the database is large and its file is as
 * Dexgate left it. `none` is for a folder that another process has just verified.
 */
export type Scrutiny = 'whole' | 'changed' | 'none';

/** Reading this much takes no time to speak of. */
const SMALL_BYTES = 16 * 1024 * 1024;

const blobsOf = (folder: string): Blobs => new Blobs(join(folder, BLOBS));

/** For a folder whose database is missing or empty, as it is if a first start was killed early. */
export function requireNeverUsed(folder: string): void {
  // A new replica fetches its files first, and can always start again.
  if (isReplicaFolder(folder)) return;
  if (readSeal(folder)?.revision || blobsOf(folder).hashes().length > 0)
    throw damagedDatabase(
      folder,
      `${hasStore(folder) ? 'is empty' : 'is missing'}, though this folder had a site`,
      ' For a new site, use an empty folder.',
    );
}

/** Why the database is not the one that the seal was made for. */
function doubtAbout({ lineage, revision }: Progress, seal: Seal): string | undefined {
  if (revision === 0 && seal.revision > 0) return 'holds no site, though this folder had one';
  if (seal.lineage !== undefined && seal.lineage !== lineage)
    return `is another site's, or from before a restore, and does not know the files in ${BLOBS}/`;
  if (revision < seal.revision) return `is an older copy, and does not know all files in ${BLOBS}/`;
  return undefined;
}

/** Throws if the blobs are another database's. Returns whether they are known to be this one's. */
function ownsBlobs(folder: string, root: RootDatabase, tables: Tables, seal?: Seal): boolean {
  const progress = progressOf(tables);
  const doubt = seal && doubtAbout(progress, seal);
  if (isReplicaFolder(folder) || (seal && !doubt)) return true;
  const here = blobsOf(folder).hashes();
  const snapshot = new Snapshot({ root, tables });
  const named = here.length > 0 ? namedBlobs(snapshot) : new Set();
  snapshot.close();
  const known = here.filter((hash) => named.has(hash)).length;
  if (doubt && (known < here.length || progress.revision === 0))
    throw damagedDatabase(folder, doubt, ` To keep it as it is, delete ${join(folder, SEAL)}.`);
  if (known > 0 || here.length === 0) return true;
  if (named.size > 0)
    throw damagedDatabase(
      folder,
      `is another site's: none of its files is among those in ${BLOBS}/`,
      ` To keep it as it is, move ${join(folder, BLOBS)} away.`,
    );
  return false;
}

function isDexgates(root: RootDatabase): boolean {
  const names = [...root.getKeys()];
  return names.length === 0 || names.includes('meta');
}

/** Throws on damage, with its cause and the way back. Otherwise it seals the folder. */
export async function verifyFolder(folder: string, scrutiny: Scrutiny): Promise<void> {
  if (scrutiny === 'none') return;
  const file = join(folder, DATABASE);
  // Before the database, which a running server moves on first.
  const seal = readSeal(folder);
  const size = sizeOf(file);
  if (!size) requireNeverUsed(folder);
  const headFault = size && (await faultIn(file));
  if (headFault) throw damagedDatabase(folder, headFault);

  // Opening takes LMDB's write lock.
  await untilWritable();
  const root = openRoot(file);
  try {
    const isTrusted =
      scrutiny === 'changed' && (size ?? 0) > SMALL_BYTES && seal?.stamp === stampOf(file);
    const fault = isTrusted ? undefined : await pageFault(folder, root);
    if (fault) throw damagedDatabase(folder, fault);
    await untilWritable();
    if (!isDexgates(root)) throw damagedDatabase(folder, "is another program's database");
    requireKnownFormat(root, folder);
    const tables = openTables(root);
    if (ownsBlobs(folder, root, tables, seal)) putSeal(folder, progressOf(tables));
  } finally {
    await root.close();
  }
}

/** Whether there is a database with something in it, which cannot be read whole. */
export async function isDamaged(folder: string): Promise<boolean> {
  const file = join(folder, DATABASE);
  if (!sizeOf(file)) return false;
  if (await faultIn(file)) return true;
  const root = openRoot(file);
  return (await pageFault(folder, root).finally(() => root.close())) !== undefined;
}

function sizeOf(file: string): number | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    // If the folder cannot be used, opening it says why.
    return undefined;
  }
}

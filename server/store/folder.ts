// The entries of a data folder that the store itself keeps.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const DATABASE = 'site.mdb';
export const LOCK = `${DATABASE}-lock`;
export const BLOBS = 'blobs';
export const SEAL = 'seal';
/** While a data folder has this file, only its writer's journal may change it. */
export const REPLICA_MARK = 'replica';

export const hasStore = (folder: string): boolean => existsSync(join(folder, DATABASE));

export const isReplicaFolder = (folder: string): boolean => existsSync(join(folder, REPLICA_MARK));

/** The database goes last, since files without one count as damage. */
export function removeStore(folder: string): void {
  for (const name of [BLOBS, SEAL, DATABASE, LOCK])
    rmSync(join(folder, name), { recursive: true, force: true });
}

// An object is named by its hash, so any intact copy of it is as good as another.
import type { Blobs } from '../../store/blobs.ts';
import { generationsIn, objectsOf } from './manifest.ts';

/** Latest first. Also those of a generation whose manifests are lost. */
export const poolsIn = (folder: string): Blobs[] => generationsIn(folder).reverse().map(objectsOf);

export async function holderOf(name: string, pools: Blobs[]): Promise<Blobs | undefined> {
  for (const pool of pools) if (await pool.isIntact(name)) return pool;
  return undefined;
}

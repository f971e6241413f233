// Brings lost files back from the backups, and leaves the database as it is.
import { lostFiles } from '../../site/upkeep/lost-files.ts';
import type { Store } from '../../store/store.ts';
import { holderOf, poolsIn } from './copies.ts';
import { requireBackups } from './manifest.ts';

export interface MendSummary {
  mended: number;
  /** The files that no backup holds. */
  faults: string[];
}

export async function mendFiles(store: Store, folder: string): Promise<MendSummary> {
  requireBackups(folder);
  const pools = poolsIn(folder);
  const lost = await lostFiles(store, () => true);
  const mended = new Set<string>();
  for (const name of new Set(lost.map(({ hash }) => hash))) {
    const holder = await holderOf(name, pools);
    if (holder && (await store.blobs.copyFrom(holder, name))) mended.add(name);
  }
  const faults = lost.filter(({ hash }) => !mended.has(hash)).map(({ message }) => message);
  return { mended: mended.size, faults };
}

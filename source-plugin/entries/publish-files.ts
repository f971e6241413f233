import { existsSync } from 'node:fs';
import { cp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { MANIFEST } from '../render/copies/job.ts';

export const namesIn = async (folder: string): Promise<Set<string>> =>
  new Set(existsSync(folder) ? await readdir(folder) : []);

/** Makes `target` hold the files in use and no others, so a retracted item's files go offline. */
export async function publishFiles(
  folder: string,
  inUse: Set<string>,
  target: string,
): Promise<void> {
  for (const place of [folder, target]) {
    for (const key of await namesIn(place)) {
      if (!inUse.has(key)) await rm(join(place, key), { recursive: true, force: true });
    }
  }
  const published = await namesIn(target);
  for (const key of inUse) {
    if (published.has(key)) continue;
    // So that a build which is cut off leaves nothing that looks complete.
    await cp(join(folder, key), join(target, `${key}.partial`), {
      recursive: true,
      filter: (file) => !file.endsWith(MANIFEST),
    });
    await rename(join(target, `${key}.partial`), join(target, key));
  }
}

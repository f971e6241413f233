import { existsSync } from 'node:fs';
import { cp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileStore } from './downloads.ts';

/** Makes `target` hold the files in use and no others, so a retracted item's files go offline. */
export async function publishFiles({ folder, inUse }: FileStore, target: string): Promise<void> {
  for (const place of [folder, target].filter(existsSync)) {
    for (const key of await readdir(place)) {
      if (!inUse.has(key)) await rm(join(place, key), { recursive: true, force: true });
    }
  }
  for (const key of inUse) {
    await cp(join(folder, key), join(target, key), { recursive: true, force: false });
  }
}

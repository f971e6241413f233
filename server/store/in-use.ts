// Whether some process has a data folder's database open.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { faultIn } from '../../schema/lmdb/faults.ts';
import { DATABASE, hasStore, LOCK } from './folder.ts';
import { readersOf } from './readers.ts';
import { openRoot } from './view.ts';

/** Linux lists every file lock as "major:minor:inode". Elsewhere there is no telling. */
function isLocked(file: string): boolean {
  try {
    const { dev, ino } = statSync(file);
    const minor = ((dev & 0xff) | ((dev >>> 12) & 0xfff00)).toString(16).padStart(2, '0');
    return readFileSync('/proc/locks', 'utf8').includes(`:${minor}:${ino} `);
  } catch {
    return false;
  }
}

export async function isInUse(folder: string): Promise<boolean> {
  const file = join(folder, DATABASE);
  if (!hasStore(folder) || (await faultIn(file))) return isLocked(join(folder, LOCK));
  const root = openRoot(file);
  const readers = readersOf(root);
  await root.close();
  return readers.length > 0;
}

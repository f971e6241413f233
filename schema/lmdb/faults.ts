// Finds damage in an LMDB file without LMDB. The store and the traversal's cache share it.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { FileFault, KNOWS_LAYOUT, readHeader } from './header.ts';
import { type ValueTest, walkPages } from './pages.ts';

/** Other work waits this long, at most. */
const SLICE_MS = 4;

export function isJson(value: Buffer): boolean {
  try {
    JSON.parse(value.toString('latin1'));
    return isUtf8(value);
  } catch {
    return false;
  }
}

/** Changes whenever anything writes to the file or replaces it. */
export function stampOf(path: string): string {
  const { ino, size, ctimeNs } = statSync(path, { bigint: true });
  return `${ino} ${size} ${ctimeNs}`;
}

/**
 * What is wrong with the file, such as "is cut short". Without `isSound` it reads only the header,
 * which tells whether LMDB can open it.
 */
export async function faultIn(path: string, isSound?: ValueTest): Promise<string | undefined> {
  if (!KNOWS_LAYOUT) return undefined;
  const file = openSync(path, 'r');
  try {
    const header = readHeader(file);
    let pauseAt = performance.now() + SLICE_MS;
    for (const _ of isSound ? walkPages(file, header, isSound) : []) {
      if (performance.now() < pauseAt) continue;
      await setImmediate();
      pauseAt = performance.now() + SLICE_MS;
    }
    return undefined;
  } catch (error) {
    if (error instanceof FileFault) return error.message;
    throw error;
  } finally {
    closeSync(file);
  }
}

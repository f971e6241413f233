import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { SourceError } from '../source-error.ts';

const held = new Set<string>();

/** A lock from another machine came with a restored build cache, and holds nothing here. */
function isHeld(file: string): boolean {
  try {
    const [host, pid] = readFileSync(file, 'utf8').split('\n');
    return (
      held.has(file) ||
      (host === hostname() &&
        Number(pid) > 0 &&
        Number(pid) !== process.pid &&
        process.kill(Number(pid), 0))
    );
  } catch {
    return false;
  }
}

/** Keeps two runs out of one cache. Returns the function that unlocks it. */
export function lockFolder(folder: string): () => void {
  const file = resolve(folder, 'lock');
  if (isHeld(file))
    throw new SourceError(
      'CACHE_IN_USE',
      `Another run is using the cache in ${folder}. If none is, delete ${file}.`,
    );
  writeFileSync(file, `${hostname()}\n${process.pid}`);
  held.add(file);
  return () => {
    held.delete(file);
    rmSync(file, { force: true });
  };
}

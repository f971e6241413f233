import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { siteItems } from './site.ts';

const CACHE = fileURLToPath(new URL('../.cache/bench', import.meta.url));

/** The named folder of the cache. `fill` runs unless an earlier call of it finished. */
export async function cached(
  name: string,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const folder = join(CACHE, name);
  const stamp = join(folder, '.complete');
  if (existsSync(stamp)) return folder;
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  await fill(folder);
  await writeFile(stamp, '');
  return folder;
}

export function digestOf(values: Iterable<unknown>): string {
  const hash = createHash('sha256');
  for (const value of values) hash.update(JSON.stringify(value));
  return hash.digest('hex').slice(0, 10);
}

/** Changes whenever the seeded site does, so that stale data is never measured. */
export const siteKey = (count: number): string => `${count}-${digestOf(siteItems(count))}`;

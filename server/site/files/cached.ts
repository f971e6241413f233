// Files that can be made anew, such as scales. Each has its digest beside it, so damage shows.
import { hash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { keepsDigest } from '../../store/digests.ts';
import { explainedIn } from '../../store/failures.ts';

export const digestFile = (path: string): string => `${path}.sha256`;

export async function isCached(path: string): Promise<boolean> {
  const digest = await readFile(digestFile(path), 'utf8').catch(() => undefined);
  return digest !== undefined && keepsDigest(path, digest);
}

export async function putCached(path: string, bytes: Buffer): Promise<void> {
  const partial = `${path}.${randomUUID()}`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, bytes);
    await rename(partial, path);
    await writeFile(digestFile(path), hash('sha256', bytes));
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw explainedIn(dirname(path), error);
  }
}

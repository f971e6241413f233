// Whether a file still holds the bytes that it was written with.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

/** Nothing for a file that cannot be read. */
export async function digestOf(path: string): Promise<string | undefined> {
  const digest = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path)) digest.update(chunk);
  } catch {
    return undefined;
  }
  return digest.digest('hex');
}

const REMEMBERED = 10_000;

const verified = new Set<string>();

/** It reads a file again only after something has written to it. */
export async function keepsDigest(path: string, hash: string): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) return false;
  const state = `${hash} ${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  if (verified.has(state)) return true;
  if ((await digestOf(path)) !== hash) return false;
  if (verified.size >= REMEMBERED) verified.clear();
  verified.add(state);
  return true;
}

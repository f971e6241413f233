// A folder of cached files that stays under a size. Its only record is the files' own times, so
// every worker sees the same, also after a restart.
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { digestFile, isCached, putCached } from './cached.ts';

/** The least that a file takes on disk. */
const BLOCK = 4096;

/** A sweep leaves room for what each of four workers writes before it sweeps again. */
const SWEEP_TO = 0.8;
const SWEEP_AFTER = 0.05;

/** A file that is asked for again after a minute outlasts a day's files that were not. */
const REUSE_MS = 60_000;
const REWARD_MS = 86_400_000;

const onDisk = (bytes: number): number => (Math.ceil(bytes / BLOCK) + 1) * BLOCK;

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

export class CappedFolder {
  readonly #folder: string;
  readonly #maxBytes: number;
  /** Since the last sweep. The first write of a process finds out what earlier ones left. */
  #written = Infinity;
  #isSweeping = false;

  constructor(folder: string, maxBytes: number) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
  }

  pathOf(name: string): string {
    return join(this.#folder, name.slice(0, 2), name);
  }

  /** Whether the file is there and sound. Asking counts as a use. */
  async has(name: string): Promise<boolean> {
    const path = this.pathOf(name);
    const stats = await stat(path).catch(() => undefined);
    if (!stats || !(await isCached(path))) return false;
    if (Date.now() - stats.ctimeMs > REUSE_MS) {
      const time = new Date(Date.now() + REWARD_MS);
      await utimes(path, time, time).catch(() => {});
    }
    return true;
  }

  async put(name: string, bytes: Buffer): Promise<void> {
    await putCached(this.pathOf(name), bytes);
    this.#written += onDisk(bytes.length);
    if (!this.#isSweeping) void this.#sweep(this.pathOf(name));
  }

  async #files(): Promise<{ path: string; bytes: number; time: number }[]> {
    const files = [];
    for (const shelf of (await namesIn(this.#folder)).filter((name) => name.length === 2)) {
      const names = new Set(await namesIn(join(this.#folder, shelf)));
      for (const name of names) {
        // A digest counts with its file, and goes with it.
        if (names.has(name.replace(/\.\w+$/, '')) && name.endsWith(digestFile(''))) continue;
        const path = join(this.#folder, shelf, name);
        const stats = await stat(path).catch(() => undefined);
        if (stats) files.push({ path, bytes: onDisk(stats.size), time: stats.mtimeMs });
      }
    }
    return files;
  }

  /** `newest` is about to be served. */
  async #sweep(newest: string): Promise<void> {
    this.#isSweeping = true;
    while (this.#written > this.#maxBytes * SWEEP_AFTER) {
      this.#written = 0;
      const files = (await this.#files()).sort((a, b) => a.time - b.time);
      let excess = files.reduce((sum, { bytes }) => sum + bytes, 0) - this.#maxBytes * SWEEP_TO;
      for (const { path, bytes } of files.filter((file) => file.path !== newest)) {
        if (excess <= 0) break;
        // Windows keeps a file that is being served. The next sweep gets it.
        await Promise.allSettled([rm(path), rm(digestFile(path))]);
        excess -= bytes;
      }
    }
    this.#isSweeping = false;
  }
}

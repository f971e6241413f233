import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  statSync,
} from 'node:fs';
import { mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { explained } from './failures.ts';

/** Waits until a file, or a folder's list of names, is on disk. */
export async function sync(path: string): Promise<void> {
  // Windows syncs only what is open for writing. It cannot open a folder, and does not need to.
  const isWindows = process.platform === 'win32';
  if (isWindows && statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  const handle = await open(path, isWindows ? 'r+' : 'r').catch(() => undefined);
  await handle?.sync().finally(() => handle.close());
}

/** Files named by the SHA-256 of their bytes: equal ones are stored once and none ever changes. */
export class Blobs {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  pathOf(hash: string): string {
    return join(this.#folder, hash.slice(0, 2), hash);
  }

  has(hash: string): boolean {
    return existsSync(this.pathOf(hash));
  }

  hashes(): string[] {
    const shelves = existsSync(this.#folder) ? readdirSync(this.#folder) : [];
    return shelves.flatMap((shelf) =>
      shelf.length === 2 ? readdirSync(join(this.#folder, shelf)) : [],
    );
  }

  async isIntact(hash: string): Promise<boolean> {
    if (!this.has(hash)) return false;
    const digest = createHash('sha256');
    for await (const chunk of createReadStream(this.pathOf(hash))) digest.update(chunk);
    return digest.digest('hex') === hash;
  }

  async put(
    bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  ): Promise<{ hash: string; size: number }> {
    const partial = join(this.#folder, `partial-${randomUUID()}`);
    const digest = createHash('sha256');
    let size = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of bytes) {
        digest.update(chunk);
        size += chunk.length;
        yield chunk;
      }
    }
    try {
      await mkdir(this.#folder, { recursive: true });
      await pipeline(measured, createWriteStream(partial));
      const hash = digest.digest('hex');
      await this.#adopt(partial, hash);
      return { hash, size };
    } catch (error) {
      throw explained(error);
    } finally {
      await rm(partial, { force: true });
    }
  }

  /** Moves every blob of a store on the same disk into this one. */
  async takeFrom(other: Blobs): Promise<void> {
    if (!existsSync(other.#folder)) return;
    for (const shelf of await readdir(other.#folder)) {
      for (const hash of await readdir(join(other.#folder, shelf)))
        await this.#adopt(other.pathOf(hash), hash);
    }
  }

  /** Moves one blob in from a store on the same disk, without awaiting, so within a transaction. */
  takeOne(other: Blobs, hash: string): void {
    if (this.has(hash)) return;
    const path = this.pathOf(hash);
    mkdirSync(dirname(path), { recursive: true });
    renameSync(other.pathOf(hash), path);
    if (process.platform === 'win32') return;
    const folder = openSync(dirname(path), 'r');
    fsyncSync(folder);
    closeSync(folder);
  }

  /** The bytes reach the disk before their name does, so a crash never leaves half a blob. */
  async #adopt(file: string, hash: string): Promise<void> {
    if (this.has(hash)) return;
    const path = this.pathOf(hash);
    await sync(file);
    await mkdir(dirname(path), { recursive: true });
    await rename(file, path);
    await sync(dirname(path));
  }
}

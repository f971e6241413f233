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
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { DexgateError } from '../../schema/errors.ts';
import { dig } from '../../schema/json.ts';
import { digestOf, keepsDigest } from './digests.ts';
import { explainedIn } from './failures.ts';

/** Waits until a file, or a folder's list of names, is on disk. */
export async function sync(path: string): Promise<void> {
  // Windows syncs only what is open for writing. It cannot open a folder, and does not need to.
  const isWindows = process.platform === 'win32';
  if (isWindows && statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  const handle = await open(path, isWindows ? 'r+' : 'r').catch(() => undefined);
  await handle?.sync().finally(() => handle.close());
}

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export type BlobFault = 'is missing' | 'is cut short' | 'is altered';

/** No request waits for a larger file to be read through. Its size must do. */
const MOST_READ_FIRST = 32 * 1024 * 1024;

const HASH = /^[0-9a-f]{64}$/;

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (dig(error, 'code') === 'ENOENT' || dig(error, 'code') === 'ENOTDIR') return [];
    throw error;
  }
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

  sizeOf(hash: string): number | undefined {
    return this.has(hash)
      ? statSync(this.pathOf(hash), { throwIfNoEntry: false })?.size
      : undefined;
  }

  /** Whatever else lies in the folder is not ours. */
  hashes(): string[] {
    return namesIn(this.#folder)
      .filter((shelf) => shelf.length === 2)
      .flatMap((shelf) =>
        namesIn(join(this.#folder, shelf)).filter(
          (name) => HASH.test(name) && name.startsWith(shelf),
        ),
      );
  }

  async isIntact(hash: string): Promise<boolean> {
    return (await digestOf(this.pathOf(hash))) === hash;
  }

  /** A blob of the right size is taken on trust, unless it is to be read. */
  async faultOf(hash: string, size: number, shouldRead: boolean): Promise<BlobFault | undefined> {
    const found = this.sizeOf(hash);
    if (found === undefined) return 'is missing';
    if ((found === size && !shouldRead) || (await this.isIntact(hash))) return undefined;
    return found < size ? 'is cut short' : 'is altered';
  }

  /** The path of a blob that is about to be served. Throws if it is damaged. */
  async soundPath(hash: string, size: number): Promise<string> {
    const path = this.pathOf(hash);
    const isSound =
      size > MOST_READ_FIRST ? this.sizeOf(hash) === size : await keepsDigest(path, hash);
    const fault = !isSound && (await this.faultOf(hash, size, true));
    if (!fault) return path;
    throw new DexgateError(
      'UNAVAILABLE',
      `This file is damaged: its blob ${fault}. Upload it again, or restore it from a backup.`,
    );
  }

  /** Storing a blob's bytes again mends it. */
  put(bytes: Bytes): Promise<{ hash: string; size: number }> {
    return this.#write(bytes, () => true);
  }

  /** Returns whether the other's copy was intact. If not, nothing is stored. */
  async copyFrom(other: Blobs, name: string): Promise<boolean> {
    async function* bytes(): AsyncGenerator<Uint8Array> {
      yield* createReadStream(other.pathOf(name));
    }
    return (await this.#write(bytes(), (hash) => hash === name)).hash === name;
  }

  async #write(bytes: Bytes, isWanted: (hash: string) => boolean) {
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
      if (isWanted(hash)) await this.#adopt(partial, hash);
      return { hash, size };
    } catch (error) {
      throw explainedIn(this.#folder, error);
    } finally {
      // This must not hide why the folder refused it.
      await rm(partial, { force: true }).catch(() => {});
    }
  }

  /** Moves every blob of a store on the same disk into this one. */
  async takeFrom(other: Blobs): Promise<void> {
    try {
      for (const hash of other.hashes()) await this.#adopt(other.pathOf(hash), hash);
    } catch (error) {
      throw explainedIn(this.#folder, error);
    }
  }

  /** Moves one blob in from a store on the same disk, without awaiting, so within a transaction. */
  takeOne(other: Blobs, hash: string): void {
    // Replacing one that is here mends it unread. Windows refuses that while it is being served.
    const isWindows = process.platform === 'win32';
    if (!other.has(hash) && this.has(hash)) return;
    if (isWindows && this.sizeOf(hash) === other.sizeOf(hash)) return;
    const path = this.pathOf(hash);
    try {
      mkdirSync(dirname(path), { recursive: true });
      renameSync(other.pathOf(hash), path);
    } catch (error) {
      throw explainedIn(this.#folder, error);
    }
    if (isWindows) return;
    const folder = openSync(dirname(path), 'r');
    fsyncSync(folder);
    closeSync(folder);
  }

  /** The bytes reach the disk before their name does, so a crash never leaves half a blob. */
  async #adopt(file: string, hash: string): Promise<void> {
    if (this.has(hash) && (await this.isIntact(hash))) return;
    const path = this.pathOf(hash);
    await sync(file);
    await mkdir(dirname(path), { recursive: true });
    await rename(file, path);
    await sync(dirname(path));
  }
}

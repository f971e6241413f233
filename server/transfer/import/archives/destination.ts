// The folder that an archive is unpacked into. An archive may come from anyone.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { badInput, overLimit } from '../../../../schema/errors.ts';
import { dig } from '../../../../schema/json.ts';
import { quoted } from '../../../../schema/text.ts';

const MB = 1024 * 1024;
const FREE_BYTES = 100 * MB;
const MAX_RATIO = 200;
/** What a file or folder takes on disk however small it is, so that empty ones count too. */
const ENTRY_BYTES = 4096;

export class Destination {
  readonly #archive: string;
  readonly #folder: string;
  readonly #limit: number;
  readonly #folders = new Set<string>();
  #used = 0;
  #file: number | undefined;

  constructor(archive: string, archiveBytes: number, folder: string) {
    this.#archive = archive;
    this.#folder = folder;
    this.#limit = FREE_BYTES + MAX_RATIO * archiveBytes;
    mkdirSync(folder, { recursive: true });
  }

  /** Refuses the archive if it unpacks to this many bytes. */
  requireRoom(bytes: number): void {
    if (bytes > this.#limit)
      throw overLimit(
        `${this.#archive} unpacks to more than ${Math.floor(this.#limit / MB)} MB, which is too large for an archive of its size. If you trust it, unpack it yourself and give the folder.`,
      );
  }

  refusal(name: string, fault: string): Error {
    return badInput(`${this.#archive} is refused: its entry ${quoted(name)} ${fault}.`);
  }

  /** The parts of an entry's path. Windows tools write backslashes. */
  segmentsOf(name: string): string[] {
    const segments = name.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
    if (/^([\\/]|[a-z]:)|\0/i.test(name) || segments.includes('..'))
      throw this.refusal(name, 'lies outside the folder that it is unpacked into');
    return segments;
  }

  /** Starts a file, which `write` then fills. Folders are made only for the files in them. */
  open(name: string): void {
    this.close();
    const path = join(this.#folder, ...this.segmentsOf(name));
    this.#spend(ENTRY_BYTES);
    for (let at = dirname(path); at.length > this.#folder.length; at = dirname(at)) {
      if (this.#folders.has(at)) break;
      this.#folders.add(at);
      this.#spend(ENTRY_BYTES);
    }
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.#file = openSync(path, 'wx');
    } catch (error) {
      const code = String(dig(error, 'code'));
      if (code === 'ENAMETOOLONG') throw this.refusal(name, 'has too long a name');
      if (/^E(EXIST|NOTDIR|ISDIR)$/.test(code))
        throw this.refusal(name, 'has the same name as another');
      throw error;
    }
  }

  write(bytes: Uint8Array): void {
    this.#spend(bytes.length);
    if (this.#file !== undefined) writeFileSync(this.#file, bytes);
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #spend(bytes: number): void {
    this.#used += bytes;
    this.requireRoom(this.#used);
  }
}

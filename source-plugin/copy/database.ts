// The cache on disk. It is LMDB, so that a run reads and writes only the rows that it needs.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { RootDatabase } from 'lmdb';
import { faultIn, isJson, stampOf } from '../../schema/lmdb/faults.ts';
import { lockFolder } from './lock.ts';
import { Table } from './table.ts';

const FILE = 'copy.mdb';
/** How the last run left the file. */
const STAMP_FILE = 'stamp';
/** Reading this much costs a poll next to nothing. */
const SMALL_BYTES = 1024 * 1024;

function isAsLeft(folder: string): boolean {
  const note = join(folder, STAMP_FILE);
  return existsSync(note) && readFileSync(note, 'utf8') === stampOf(join(folder, FILE));
}

/** A build cache may come back cut short or altered, and LMDB would end the process on such a file. */
async function isDamaged(folder: string): Promise<boolean> {
  const file = join(folder, FILE);
  if (!existsSync(file)) return false;
  const isTrusted = statSync(file).size > SMALL_BYTES && isAsLeft(folder);
  return (await faultIn(file, isTrusted ? undefined : (_, value) => isJson(value))) !== undefined;
}

/** Where copies of lmdb-js share their list of open databases, whatever their versions. */
const SHARED_LIST = '__lmdb_envs__';

/** Gatsby has an older lmdb-js, and a process in which the two share that list crashes. */
async function loadLmdb() {
  const theirs: unknown = Reflect.get(globalThis, SHARED_LIST);
  Reflect.deleteProperty(globalThis, SHARED_LIST);
  try {
    const require = createRequire(import.meta.url);
    const importLmdb: () => Promise<typeof import('lmdb')> = require('./import-lmdb.cjs');
    return await importLmdb();
  } finally {
    Reflect.set(globalThis, SHARED_LIST, theirs);
  }
}

let lmdb: ReturnType<typeof loadLmdb> | undefined;

export class CacheDatabase {
  readonly #folder: string;
  readonly #root: RootDatabase;
  readonly #release: () => void;

  /** A temporary one is removed when it closes. */
  static async open(folder: string, isTemporary: boolean): Promise<CacheDatabase> {
    lmdb ??= loadLmdb();
    const { open } = await lmdb;
    // With credentials it holds drafts.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const unlock = lockFolder(folder);
    const release = isTemporary ? () => rmSync(folder, { recursive: true, force: true }) : unlock;
    try {
      if (await isDamaged(folder))
        for (const name of [FILE, `${FILE}-lock`, STAMP_FILE])
          rmSync(join(folder, name), { force: true });
      const options = { maxDbs: 32, noSync: isTemporary, eventTurnBatching: false };
      return new CacheDatabase(folder, open({ path: join(folder, FILE), ...options }), release);
    } catch (error) {
      release();
      throw error;
    }
  }

  private constructor(folder: string, root: RootDatabase, release: () => void) {
    this.#folder = folder;
    this.#root = root;
    this.#release = release;
  }

  table<T>(name: string): Table<T> {
    return new Table(this.#root.openDB(name, { encoding: 'json' }));
  }

  /** Runs `work`, which must not await, as one transaction. */
  write<T>(work: () => T): Promise<T> {
    return this.#root.childTransaction(work);
  }

  async close(): Promise<void> {
    try {
      await this.#root.close();
      if (!isAsLeft(this.#folder))
        writeFileSync(join(this.#folder, STAMP_FILE), stampOf(join(this.#folder, FILE)));
    } finally {
      this.#release();
    }
  }
}

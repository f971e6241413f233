import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { open, type RootDatabase } from 'lmdb';
import type { ModelDefinition } from '../../schema/definitions.ts';
import { badInput, messageOf } from '../../schema/errors.ts';
import { Model } from '../../schema/model.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { Blobs } from './blobs.ts';
import { Cache } from './cache.ts';
import { boundedKey } from './keys.ts';
import type { Alias, Annex, Change, Item } from './records.ts';
import { openTables, type Tables } from './tables.ts';

/** The version of everything in a data folder. Raise it only together with a migration. */
const FORMAT = 1;

const DATABASE = 'site.mdb';
const CACHED_ITEM_BYTES = 32 * 1024 * 1024;

type Untimed<T> = T extends unknown ? Omit<T, 'at'> : never;

export const hasStore = (folder: string): boolean => existsSync(join(folder, DATABASE));

export function removeStore(folder: string): void {
  for (const name of [DATABASE, `${DATABASE}-lock`]) rmSync(join(folder, name), { force: true });
}

function openRoot(folder: string): RootDatabase {
  try {
    // It holds drafts and password hashes.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return open({ path: join(folder, DATABASE), maxDbs: 64 });
  } catch (error) {
    throw badInput(`The data folder ${folder} cannot be opened: ${messageOf(error)}`);
  }
}

/** One data folder. It knows records and transactions, and nothing of who may see what. */
export class Store {
  readonly folder: string;
  readonly tables: Tables;
  readonly blobs: Blobs;
  readonly #root: RootDatabase;
  readonly #items = new Cache<number, { item: Item; bytes: number }>(
    CACHED_ITEM_BYTES,
    ({ bytes }) => bytes,
  );
  readonly #caches: { clear(): void }[] = [this.#items];
  #cachedRevision = -1;
  #model = { hash: '', model: new Model(stockModel()) };

  constructor(folder: string) {
    this.folder = folder;
    this.#root = openRoot(folder);
    const format = this.#root.openDB({ name: 'meta', encoding: 'json' }).get('format') ?? FORMAT;
    if (format !== FORMAT) {
      void this.#root.close();
      throw badInput(
        `The store in ${folder} has format ${format}, and this Dexgate reads format ${FORMAT}. Upgrade Dexgate.`,
      );
    }
    this.tables = openTables(this.#root);
    this.blobs = new Blobs(join(folder, 'blobs'));
    this.refresh();
  }

  /** The number of the latest change. */
  get revision(): number {
    return Number(this.tables.meta.get('revision') ?? 0);
  }

  get model(): Model {
    return this.#model.model;
  }

  /** Has a cache emptied whenever the store changes. */
  watch<C extends { clear(): void }>(cache: C): C {
    this.#caches.push(cache);
    return cache;
  }

  /** Catches up with writes. Another process's show after a moment. Call it before each unit of reading. */
  refresh(): void {
    const revision = this.revision;
    if (revision === this.#cachedRevision) return;
    this.#cachedRevision = revision;
    for (const cache of this.#caches) cache.clear();
    const hash = String(this.tables.meta.get('modelHash') ?? '');
    if (hash === this.#model.hash) return;
    const stored = this.tables.meta.get('model');
    this.#model = {
      hash,
      model: new Model(typeof stored === 'string' ? JSON.parse(stored) : stockModel()),
    };
  }

  /** Runs `work`, which must not await, as one durable transaction. A throw undoes all of it. */
  write<T>(work: () => T): T {
    try {
      return this.#root.transactionSync(() => this.#isolated(work));
    } finally {
      this.refresh();
    }
  }

  /** Like `write`, but it waits for the disk without blocking, and shares the wait with others. */
  async commit<T>(work: () => T): Promise<T> {
    // In a list, or LMDB would wait for a result that happens to be a promise.
    const [result] = await this.#root.childTransaction(() => [this.#isolated(work)] as const);
    await this.#root.flushed;
    this.refresh();
    return result;
  }

  /** Readers must not meet, through a cache, what may yet be rolled back. */
  #isolated<T>(work: () => T): T {
    const committed = this.#model;
    try {
      this.refresh();
      return work();
    } finally {
      this.#model = committed;
      this.#cachedRevision = -1;
      for (const cache of this.#caches) cache.clear();
    }
  }

  item(id: number | null | undefined): Item | undefined {
    if (id === null || id === undefined) return undefined;
    const cached = this.#items.get(id);
    if (cached) return cached.item;
    const bytes = this.tables.items.getBinaryFast(id);
    if (!bytes) return undefined;
    const item: Item = JSON.parse(bytes.toString('utf8', 0, bytes.length));
    return this.#items.set(id, { item, bytes: bytes.length }).item;
  }

  itemByUid(uid: string): Item | undefined {
    return this.item(this.tables.uids.get(boundedKey(uid)));
  }

  itemByPath(path: string): Item | undefined {
    return this.item(this.tables.paths.get(boundedKey(path)));
  }

  annex(id: number): Annex {
    return this.tables.annexes.get(id) ?? { kept: {}, extras: {} };
  }

  alias(path: string): Alias | undefined {
    return this.tables.aliases.get(boundedKey(path));
  }

  aliasesOf(uid: string): Alias[] {
    const { aliases, aliasesByTarget } = this.tables;
    const keys = aliasesByTarget.getKeys({ start: [uid], end: [`${uid} `] });
    return [...keys].flatMap(([, key]) => aliases.get(key) ?? []);
  }

  /** Appends to the change log. Every write calls it, in the same transaction. */
  log(change: Untimed<Change>): void {
    const revision = this.revision + 1;
    if (revision === 1) this.tables.meta.putSync('format', FORMAT);
    this.tables.changes.putSync(revision, { at: new Date().toISOString(), ...change });
    this.tables.meta.putSync('revision', revision);
  }

  nextItemId(): number {
    const id = Number(this.tables.meta.get('lastId') ?? 0) + 1;
    this.tables.meta.putSync('lastId', id);
    return id;
  }

  putItem(item: Item): void {
    const { items, uids, paths } = this.tables;
    this.#release(item.id);
    items.putSync(item.id, item);
    uids.putSync(boundedKey(item.uid), item.id);
    paths.putSync(boundedKey(item.path), item.id);
  }

  removeItem(id: number): void {
    const { items, annexes, versions } = this.tables;
    this.#release(id);
    items.removeSync(id);
    annexes.removeSync(id);
    for (const key of [...versions.getKeys({ start: [id], end: [id + 1] })])
      versions.removeSync(key);
  }

  #release(id: number): void {
    const { uids, paths } = this.tables;
    const item = this.item(id);
    // Another item may already have taken the path or UID in this transaction.
    if (item && paths.get(boundedKey(item.path)) === id) paths.removeSync(boundedKey(item.path));
    if (item && uids.get(boundedKey(item.uid)) === id) uids.removeSync(boundedKey(item.uid));
    this.#items.delete(id);
  }

  /** Returns whether the model changed. */
  putModel(definition: ModelDefinition): boolean {
    const text = JSON.stringify(definition);
    const stored = this.tables.meta.get('model');
    if (typeof stored === 'string' && isDeepStrictEqual(JSON.parse(stored), JSON.parse(text)))
      return false;
    const hash = createHash('sha256').update(text).digest('hex');
    this.tables.meta.putSync('model', text);
    this.tables.meta.putSync('modelHash', hash);
    this.#model = { hash, model: new Model(JSON.parse(text)) };
    this.log({ kind: 'model' });
    return true;
  }

  close(): Promise<void> {
    return this.#root.close();
  }
}

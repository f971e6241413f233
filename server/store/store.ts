import { createHash, randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ModelDefinition } from '../../schema/definitions.ts';
import { forbidden } from '../../schema/errors.ts';
import { Model } from '../../schema/model.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { Blobs } from './blobs.ts';
import { putRows, type Row, sharedTables } from './dump.ts';
import { freeBytes } from './failures.ts';
import { BLOBS, DATABASE, isReplicaFolder } from './folder.ts';
import { boundedKey } from './keys.ts';
import { Memo } from './memo.ts';
import { FORMAT } from './migrations.ts';
import type { Alias, Annex, Change, Item } from './records.ts';
import { RewindGuard } from './rewind.ts';
import { renewSeal } from './seal.ts';
import type { Tables } from './tables.ts';
import { ACCOUNTS, ANYTHING, itemTopic, type Reads, type Topic, topicOf } from './topics.ts';
import { type Steps, stepsOf, Transactions } from './transactions.ts';
import { View } from './view.ts';

const CACHED_ITEM_BYTES = 32 * 1024 * 1024;
const CACHED_NAMES = 50_000;

type Untimed<T> = T extends unknown ? Omit<T, 'at'> : never;

interface HashedModel {
  hash: string;
  model: Model;
}

/** One line of history. A restore or a promotion starts another, in which revisions mean other things. */
export type Lineage = { id: string; since: number };

export const newLineage = (): Lineage => ({ id: randomUUID(), since: Date.now() });

function loadItem(id: number, { tables }: View): { item: Item | undefined; bytes: number } {
  const bytes = tables.items.getBinaryFast(id);
  return bytes
    ? { item: JSON.parse(bytes.toString('utf8', 0, bytes.length)), bytes: bytes.length }
    : { item: undefined, bytes: 200 };
}

/** One data folder. It knows records and transactions, and nothing of who may see what. */
export class Store {
  readonly folder: string;
  readonly blobs: Blobs;
  readonly isReplica: boolean;
  /** Set while `recording` runs. */
  reads: Reads | undefined;
  // Two handles, since one with an open transaction reads what that has written.
  readonly #committed: View;
  readonly #writing: View;
  readonly #guard: RewindGuard;
  readonly #transactions: Transactions;
  readonly #items = new Memo(this, {
    capacity: CACHED_ITEM_BYTES,
    weigh: ({ bytes }) => bytes,
    topicOf: itemTopic,
    load: loadItem,
  });
  readonly #ids = { uids: this.#idsIn('uids'), paths: this.#idsIn('paths') };
  #committedModel: HashedModel = { hash: '', model: new Model(stockModel()) };
  #writingModel = this.#committedModel;

  constructor(folder: string) {
    this.folder = folder;
    this.isReplica = isReplicaFolder(folder);
    this.#writing = new View(join(folder, DATABASE));
    this.#committed = new View(join(folder, DATABASE)).forReading();
    this.#guard = new RewindGuard(this.#writing.root, join(folder, DATABASE));
    this.#transactions = new Transactions(this.#writing, {
      wasRewound: () => this.#guard.wasRewound(),
      onBegin: () => {
        this.#writingModel = this.#storedModel();
      },
      onDisk: (progress) => renewSeal(folder, progress),
    });
    this.blobs = new Blobs(join(folder, BLOBS));
    this.refresh();
  }

  get isWriting(): boolean {
    return this.#transactions.isRunning;
  }

  /** Reading through it is not recorded: whoever does must name their topics themselves. */
  get view(): View {
    return this.isWriting ? this.#writing : this.#committed;
  }

  /** What is read from these counts as changed by every write. */
  get tables(): Tables {
    this.reads?.topics.push(ANYTHING);
    return this.view.tables;
  }

  /** The number of the latest change. */
  get revision(): number {
    return this.tables.counters.get('revision') ?? 0;
  }

  /** The log holds the changes after this revision. `pack` raises it. */
  get logStart(): number {
    return this.tables.counters.get('logStart') ?? 0;
  }

  /** The size of the database, and the room beside it. */
  get disk(): { usedBytes: number; freeBytes: number } {
    const { size } = statSync(join(this.folder, DATABASE));
    return { usedBytes: size, freeBytes: freeBytes(this.folder) };
  }

  get lineage(): Lineage | undefined {
    return this.tables.meta.get('lineage') as Lineage | undefined;
  }

  get model(): Model {
    return (this.isWriting ? this.#writingModel : this.#committedModel).model;
  }

  /** Catches up with every process's writes. Call it before each unit of reading. */
  refresh(): void {
    if (this.isWriting || this.reads) return;
    this.#committed.root.resetReadTxn();
    if (this.#committed.catchUp()) this.#committedModel = this.#storedModel();
  }

  /** Runs `work`, which must not await, on one moment of the store, and notes what it reads. */
  recording<T>(reads: Reads, work: () => T): T {
    this.reads = reads;
    try {
      return work();
    } finally {
      this.reads = undefined;
    }
  }

  /** Whether this transaction has changed so much that readers will count all as changed. */
  get hasTouchedAll(): boolean {
    return this.#transactions.hasTouchedAll;
  }

  /** Runs `close` once, after the last of the writes that share this transaction. */
  beforeCommit(close: () => void): void {
    this.#transactions.closers.add(close);
  }

  /** Says, within a transaction, that a topic has changed, or else everything. */
  touch(topic?: Topic): void {
    this.#transactions.touch(topic);
  }

  /** Runs `work`, which must not await, as one durable transaction. A throw undoes all of it. */
  write<T>(work: () => T): T {
    this.#requireWritable();
    try {
      return this.#transactions.blocking(work);
    } finally {
      this.refresh();
    }
  }

  /**
   * Like `write`, but it waits for the disk without blocking. If `work` comes in steps, reads go on
   * between them, and see none of it until all is done.
   */
  async commit<T>(work: () => Steps<T> | T): Promise<T> {
    this.#requireWritable();
    const result = await this.#transactions.queued(stepsOf(work));
    this.refresh();
    return result;
  }

  /** Runs `work` while no other write of any process does. A replica may, if it writes nothing. */
  exclusively<T>(work: () => T): Promise<T> {
    return this.#transactions.queued(stepsOf(work));
  }

  /** Like `commit`, for an upgrade: it leaves no journal entry, and a replica makes its own. */
  async commitUnshared(work: () => Steps): Promise<void> {
    await this.exclusively(() => {
      this.#transactions.journal.skip();
      return work();
    });
    this.refresh();
  }

  /** Takes a writer's rows in one transaction, footprints included. A snapshot replaces all. */
  async replay(batches: Iterable<Iterable<Row>>, isSnapshot: boolean): Promise<void> {
    const [{ tables }, { journal }] = [this.#writing, this.#transactions];
    await this.#transactions.queued(
      (function* () {
        journal.skip();
        for (const table of isSnapshot ? sharedTables(tables).values() : []) table.clearSync();
        for (const rows of batches) yield putRows(tables, rows);
        // They may be of another lineage. Without them, every cache drops all that it holds.
        if (isSnapshot) tables.footprints.clearSync();
      })(),
    );
    if (isSnapshot) this.#committed.forget();
    this.refresh();
  }

  item(id: number | null | undefined): Item | undefined {
    return id === null || id === undefined ? undefined : this.#items.get(id).item;
  }

  itemByUid(uid: string): Item | undefined {
    return this.item(this.#ids.uids.get(boundedKey(uid)));
  }

  itemByPath(path: string): Item | undefined {
    return this.item(this.#ids.paths.get(boundedKey(path)));
  }

  annex(id: number): Annex {
    return this.tables.annexes.get(id) ?? { kept: {}, extras: {} };
  }

  alias(path: string): Alias | undefined {
    this.reads?.topics.push(topicOf('aliases', path));
    return this.view.tables.aliases.get(boundedKey(path));
  }

  aliasesOf(uid: string): Alias[] {
    const { aliases, aliasesByTarget } = this.tables;
    const keys = aliasesByTarget.getKeys({ start: [uid], end: [`${uid} `] });
    return [...keys].flatMap(([, key]) => aliases.get(key) ?? []);
  }

  /** Appends to the change log. Every write calls it, in the same transaction. */
  log(change: Untimed<Change>): void {
    const { meta, changes, counters } = this.tables;
    const revision = this.revision + 1;
    if (revision === 1) {
      meta.putSync('format', FORMAT);
      meta.putSync('lineage', newLineage());
    }
    changes.putSync(revision, { at: new Date().toISOString(), ...change }, { append: true });
    counters.putSync('revision', revision);
    if (change.kind === 'model') this.#transactions.touch();
    else if (change.kind === 'alias') this.touch(topicOf('aliases', change.path));
    else this.touch(change.kind === 'account' ? ACCOUNTS : ANYTHING);
  }

  nextItemId(): number {
    const id = (this.tables.counters.get('item') ?? 0) + 1;
    this.tables.counters.putSync('item', id);
    return id;
  }

  putItem(item: Item): void {
    const before = this.item(item.id);
    this.#rename('uids', item.id, before?.uid, item.uid);
    this.#rename('paths', item.id, before?.path, item.path);
    this.tables.items.putSync(item.id, item);
    this.touch(itemTopic(item.id));
  }

  removeItem(id: number): void {
    const { items, annexes, locks, versions } = this.tables;
    const before = this.item(id);
    this.#rename('uids', id, before?.uid, undefined);
    this.#rename('paths', id, before?.path, undefined);
    items.removeSync(id);
    this.touch(itemTopic(id));
    annexes.removeSync(id);
    locks.removeSync(id);
    for (const key of [...versions.getKeys({ start: [id], end: [id + 1] })])
      versions.removeSync(key);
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
    this.#writingModel = this.#storedModel();
    this.log({ kind: 'model' });
    return true;
  }

  async close(): Promise<void> {
    await this.#writing.root.close();
    await this.#committed.root.close();
    this.#guard.close();
  }

  #requireWritable(): void {
    if (this.isReplica) throw forbidden('This is a replica, so only its writer can change it.');
  }

  #idsIn(table: 'uids' | 'paths'): Memo<string, number | undefined> {
    return new Memo(this, {
      capacity: CACHED_NAMES,
      topicOf: (key: string) => topicOf(table, key),
      load: (key, { tables }) => tables[table].get(key),
    });
  }

  #rename(name: 'uids' | 'paths', id: number, from?: string, to?: string): void {
    const table = this.tables[name];
    const [oldKey, newKey] = [from && boundedKey(from), to && boundedKey(to)];
    // Another item may already have taken the path or UID in this transaction.
    const holder = oldKey && table.get(oldKey);
    if (oldKey === newKey && holder === id) return;
    if (oldKey && holder === id) table.removeSync(oldKey);
    if (newKey) table.putSync(newKey, id);
    for (const key of [oldKey, newKey]) if (key) this.touch(topicOf(name, key));
  }

  #storedModel(): HashedModel {
    const { meta } = this.tables;
    const hash = String(meta.get('modelHash') ?? '');
    const known = [this.#committedModel, this.#writingModel].find((entry) => entry.hash === hash);
    return known ?? { hash, model: new Model(JSON.parse(String(meta.get('model')))) };
  }
}

import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { open, type RootDatabase } from 'lmdb';
import { badInput, messageOf } from '../../schema/errors.ts';
import { freeBytes } from './failures.ts';
import { migrate } from './migrations.ts';
import { undoRewind } from './rewind.ts';
import { openTables, type Tables } from './tables.ts';
import { TOPIC_COUNT, type Topic } from './topics.ts';

/** A process that falls further behind than this many writes forgets all that it has cached. */
const KEPT_FOOTPRINTS = 1000;

export function openRoot(file: string): RootDatabase {
  try {
    // It holds drafts and password hashes.
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // LMDB maps a new lock file, and without room for that the process dies of SIGBUS.
    if (!existsSync(`${file}-lock`) && freeBytes(dirname(file)) < 100_000)
      throw new Error('the disk is full');
    // Its own batches make a promise that nobody can catch, so a full disk would end the process.
    const root = open({ path: file, maxDbs: 64, maxReaders: 1024, eventTurnBatching: false });
    undoRewind(root, file);
    return root;
  } catch (error) {
    throw badInput(`The data folder ${dirname(file)} cannot be opened: ${messageOf(error)}`);
  }
}

/**
 * One handle on the database, which knows when each topic last changed. Every write leaves a
 * footprint beside its entries in the log: the topics that it changed, or none for all of them.
 */
export class View {
  readonly root: RootDatabase;
  readonly tables: Tables;
  /** Rises with each change that this view learns of. A cached value remembers its reading. */
  clock = 0;
  readonly #changedAt = new Float64Array(TOPIC_COUNT);
  #allChangedAt = 0;
  #seen = -Infinity;

  constructor(file: string) {
    this.root = openRoot(file);
    try {
      migrate(this.root, dirname(file));
    } catch (error) {
      void this.root.close();
      throw error;
    }
    this.tables = openTables(this.root);
  }

  /** A write through a second handle would wait for ever on the first one's lock. */
  forReading(): this {
    const refuse = (): never => {
      throw new Error('Take `store.tables` within the transaction that writes to them.');
    };
    for (const table of Object.values(this.tables))
      Object.assign(table, { putSync: refuse, removeSync: refuse });
    return this;
  }

  isFresh(topic: Topic, clock: number): boolean {
    return (this.#changedAt[topic] ?? 0) <= clock && this.#allChangedAt <= clock;
  }

  areFresh(topics: Topic[], clock: number): boolean {
    return this.#allChangedAt <= clock && topics.every((topic) => this.isFresh(topic, clock));
  }

  touch(topic: Topic): void {
    this.#changedAt[topic] = ++this.clock;
  }

  touchAll(): void {
    this.#allChangedAt = ++this.clock;
  }

  /** For when the writes that it has seen may not have happened. */
  forget(): void {
    this.#seen = -Infinity;
  }

  /** Returns whether there was anything new. */
  catchUp(): boolean {
    const latest = this.latestFootprint;
    if (latest === this.#seen) return false;
    const topics = this.changedSince(this.#seen);
    if (!topics) this.touchAll();
    for (const topic of topics ?? []) this.touch(topic);
    this.#seen = latest;
    return true;
  }

  /** Within a transaction. `undefined` stands for every topic. */
  leaveFootprint(topics: ReadonlySet<Topic> | undefined): void {
    const { counters, footprints } = this.tables;
    const number = this.#seen + 1;
    const bytes = Buffer.allocUnsafe((topics?.size ?? 0) * 3);
    let length = 0;
    for (const topic of topics ?? []) length = bytes.writeUIntLE(topic, length, 3);
    footprints.putSync(number, bytes);
    footprints.removeSync(number - KEPT_FOOTPRINTS);
    counters.putSync('footprint', number);
    this.#seen = number;
  }

  get latestFootprint(): number {
    return this.tables.counters.get('footprint') ?? 0;
  }

  /** What the writes after footprint `from` changed. `undefined` stands for every topic. */
  changedSince(from: number): Set<Topic> | undefined {
    const latest = this.latestFootprint;
    if (latest < from || latest - from > KEPT_FOOTPRINTS) return undefined;
    const topics = new Set<Topic>();
    for (let number = from + 1; number <= latest; number++) {
      const bytes = this.tables.footprints.getBinaryFast(number);
      if (!bytes?.length) return undefined;
      for (let at = 0; at < bytes.length; at += 3) topics.add(bytes.readUIntLE(at, 3));
    }
    return topics;
  }
}

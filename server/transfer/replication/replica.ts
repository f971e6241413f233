// A replica's side: it applies the writer's journal, or a snapshot where the journal has a gap.
import { EventEmitter, once } from 'node:events';
import { closeSync, createWriteStream, openSync, readSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { inflateRawSync } from 'node:zlib';
import type { Site } from '../../site/site.ts';
import { keepsDigest } from '../../store/digests.ts';
import { blobsIn, type Row, rowsIn } from '../../store/dump.ts';
import { FORMAT } from '../../store/migrations.ts';
import { whileAdding } from '../../store/pins.ts';
import {
  type Channel,
  type Message,
  type Position,
  SNAPSHOT,
  type SnapshotNote,
  snapshotNote,
} from './channel.ts';
import { Lease } from './lease.ts';
import { findObject, readObject } from './read-object.ts';

const POLL_MS = 500;
/** Entries that wait are applied together, in one transaction. */
const ENTRIES_AT_A_TIME = 100;

function* batchesIn(file: string): Generator<Buffer> {
  const [handle, length] = [openSync(file, 'r'), Buffer.alloc(4)];
  try {
    while (readSync(handle, length) > 0) {
      const packed = Buffer.alloc(length.readUInt32LE());
      readSync(handle, packed);
      yield inflateRawSync(packed);
    }
  } finally {
    closeSync(handle);
  }
}

function* rowsOfEach(batches: Iterable<Buffer>): Generator<Iterable<Row>> {
  for (const batch of batches) yield rowsIn(batch);
}

async function packedRows(channel: Channel, { rows, object }: Message): Promise<Buffer | null> {
  if (rows) return Buffer.from(rows, 'base64');
  const info = object && (await findObject(channel, object));
  return info ? buffer(readObject(channel, info)) : null;
}

export class Replica {
  readonly #site: Site;
  /** Where the writer said that it was, and when, oldest first. */
  #beats: (Position & { at: number })[] = [];
  readonly #lease = new Lease();
  #currentAt: number | undefined;
  /** Of the latest message that it has dealt with. */
  #sequence = -1;

  constructor(site: Site) {
    this.#site = site;
  }

  /** Since it was last known to have all of the writer's changes. `null` if it never was. */
  get lagSeconds(): number | null {
    const reached = this.#beats.findLastIndex((beat) => this.#has(beat));
    this.#currentAt = this.#beats[reached]?.at ?? this.#currentAt;
    this.#beats = this.#beats.slice(reached + 1).slice(-1000);
    return this.#currentAt === undefined ? null : (Date.now() - this.#currentAt) / 1000;
  }

  /** Whether a CDN may keep what it answers now. */
  get isCurrent(): boolean {
    return this.#lease.isHeld((position) => this.#has(position));
  }

  /** It ends when the connection does. */
  async follow(channel: Channel, signal: AbortSignal): Promise<void> {
    const { name, connection, manager } = channel;
    const news = new EventEmitter();
    let hasNews = false;
    connection.subscribe(`${name}.*`, {
      callback: (_, message) => {
        if (message.subject.endsWith('.beat'))
          this.#beats.push({ ...message.json<Position>(), at: Date.now() });
        else hasNews = true;
        news.emit('news');
      },
    });
    void this.#lease.keepAsking(channel);
    const note = await snapshotNote(channel);
    if (!note) throw new Error('the writer has not published a snapshot yet');
    // A restarted replica goes through the messages since the snapshot, and skips those that it has.
    if (!this.#has(note)) await this.#load(channel);
    else if (this.#sequence < 0) this.#sequence = note.sequence;

    while (!signal.aborted) {
      hasNews = false;
      const { last_seq: last } = (await manager.streams.info(name)).state;
      if (last < this.#sequence) await this.#load(channel);
      while (this.#sequence < last)
        await this.#advance(channel, Math.min(last, this.#sequence + ENTRIES_AT_A_TIME));
      void this.lagSeconds;
      if (!hasNews)
        await once(news, 'news', { signal: AbortSignal.timeout(POLL_MS) }).catch(() => {});
    }
  }

  get #number(): number {
    return this.#site.store.tables.counters.get('journal') ?? -1;
  }

  #has({ lineage, number }: Position): boolean {
    return this.#site.store.lineage?.id === lineage.id && number <= this.#number;
  }

  async #advance(channel: Channel, until: number): Promise<void> {
    const { name, manager } = channel;
    const sequences = Array.from(
      { length: until - this.#sequence },
      (_, at) => this.#sequence + 1 + at,
    );
    const stored = await Promise.all(
      sequences.map((seq) => manager.streams.getMessage(name, { seq })),
    );
    const entries: Buffer[] = [];
    for (const message of stored.map((one) => one?.json<Message>())) {
      if (message && this.#has(message)) continue;
      const isNext =
        message && this.#has({ ...message, number: message.number - entries.length - 1 });
      const packed = isNext && (await packedRows(channel, message));
      if (!packed) return this.#load(channel);
      entries.push(inflateRawSync(packed));
    }
    await this.#apply(channel, () => entries, false);
    this.#sequence = until;
  }

  async #load(channel: Channel): Promise<void> {
    const file = join(this.#site.store.folder, 'snapshot');
    const object = await findObject(channel, SNAPSHOT);
    const note: SnapshotNote | undefined = object?.description && JSON.parse(object.description);
    if (!object || !note) throw new Error('there is no snapshot');
    if (note.format !== FORMAT)
      throw new Error(
        `the writer's store has format ${note.format}, so run the same release of Dexgate on both`,
      );
    try {
      await pipeline(readObject(channel, object), createWriteStream(file));
      await this.#apply(channel, () => batchesIn(file), true);
    } finally {
      await rm(file, { force: true });
    }
    this.#sequence = note.sequence;
  }

  /** The blobs come first, so that no record ever names one that is not here. */
  async #apply(
    channel: Channel,
    batches: () => Iterable<Buffer>,
    isSnapshot: boolean,
  ): Promise<void> {
    const { store, signals } = this.#site;
    const hashes = new Set<string>();
    for (const batch of batches()) for (const hash of blobsIn(batch)) hashes.add(hash);
    async function apply(): Promise<void> {
      for (const hash of hashes) {
        if (await keepsDigest(store.blobs.pathOf(hash), hash)) continue;
        const object = await findObject(channel, `blobs/${hash}`);
        if (object) await store.blobs.put(readObject(channel, object));
      }
      await store.replay(rowsOfEach(batches()), isSnapshot);
    }
    await (hashes.size > 0 ? whileAdding(store, apply) : apply());
    signals.emit('commit');
  }
}

// A replica's side: it applies the writer's journal, or a snapshot where the journal has a gap.
import { EventEmitter, once } from 'node:events';
import { closeSync, createWriteStream, openSync, readSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { inflateRawSync } from 'node:zlib';
import type { Site } from '../../site/site.ts';
import { blobsIn, type Row, rowsIn } from '../../store/dump.ts';
import { FORMAT } from '../../store/migrations.ts';
import {
  type Channel,
  type Message,
  type Position,
  SNAPSHOT,
  type SnapshotNote,
  snapshotNote,
} from './channel.ts';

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

export class Replica {
  readonly #site: Site;
  /** Where the writer said that it was, and when, oldest first. */
  #beats: (Position & { at: number })[] = [];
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
    const { name, manager, objects } = channel;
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
      const packed =
        isNext &&
        (message.object
          ? await objects.getBlob(message.object)
          : message.rows && Buffer.from(message.rows, 'base64'));
      if (!packed) return this.#load(channel);
      entries.push(inflateRawSync(packed));
    }
    await this.#apply(channel, () => entries, false);
    this.#sequence = until;
  }

  async #load(channel: Channel): Promise<void> {
    const file = join(this.#site.store.folder, 'snapshot');
    const object = await channel.objects.get(SNAPSHOT);
    const note: SnapshotNote | undefined =
      object?.info.description && JSON.parse(object.info.description);
    if (!object || !note) throw new Error('there is no snapshot');
    if (note.format !== FORMAT)
      throw new Error(
        `the writer's store has format ${note.format}, so run the same release of Dexgate on both`,
      );
    try {
      await pipeline(object.data, createWriteStream(file));
      const failure = await object.error;
      if (failure) throw failure;
      await this.#apply(channel, () => batchesIn(file), true);
    } finally {
      await rm(file, { force: true });
    }
    this.#sequence = note.sequence;
  }

  /** The blobs come first, so that no record ever names one that is not here. */
  async #apply(
    { objects }: Channel,
    batches: () => Iterable<Buffer>,
    isSnapshot: boolean,
  ): Promise<void> {
    const { store, signals } = this.#site;
    for (const batch of batches())
      for (const hash of blobsIn(batch)) {
        const object = store.blobs.has(hash) ? null : await objects.get(`blobs/${hash}`);
        if (object && (await store.blobs.put(object.data)).hash !== hash)
          throw new Error(`the blob ${hash} came damaged`);
      }
    await store.replay(rowsOfEach(batches()), isSnapshot);
    signals.emit('commit');
  }
}

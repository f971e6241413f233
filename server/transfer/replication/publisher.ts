// The writer's side. It goes on from the stream's last message, so it keeps no place of its own.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { untilChanged } from '../../site/feed/follow.ts';
import type { Site } from '../../site/site.ts';
import { blobsIn, frameOf, Snapshot } from '../../store/dump.ts';
import { FORMAT } from '../../store/migrations.ts';
import { whilePinned } from '../../store/pins.ts';
import type { Lineage, Store } from '../../store/store.ts';
import {
  type Channel,
  type Message,
  SNAPSHOT,
  type SnapshotNote,
  snapshotNote,
} from './channel.ts';
import { findObject } from './read-object.ts';

/** NATS takes 1 MB by default, and base64 adds a third. */
const MAX_INLINE_BYTES = 500_000;
const BATCH_BYTES = 1_000_000;
/** A new replica has this many entries to replay at most. */
const SNAPSHOT_EVERY = 20_000;
const TRIM_EVERY = 100;

const deflate = promisify(deflateRaw);

const webStream = (source: Readable): ReadableStream<Uint8Array> =>
  Readable.toWeb(source) as ReadableStream<Uint8Array>;

async function shareBlobs(channel: Channel, { blobs }: Store, rows: Buffer): Promise<void> {
  for (const hash of new Set(blobsIn(rows))) {
    const name = `blobs/${hash}`;
    if (blobs.has(hash) && !(await findObject(channel, name)))
      await channel.objects.put({ name }, webStream(createReadStream(blobs.pathOf(hash))));
  }
}

/** Batches of rows, each deflated and with its length in front. */
async function* batchesOf(
  channel: Channel,
  store: Store,
  snapshot: Snapshot,
): AsyncGenerator<Buffer> {
  let [frames, size] = [[] as Buffer[], 0];
  async function flushed(): Promise<Buffer> {
    const rows = Buffer.concat(frames);
    [frames, size] = [[], 0];
    await shareBlobs(channel, store, rows);
    const [length, packed] = [Buffer.alloc(4), await deflate(rows, { level: 1 })];
    length.writeUInt32LE(packed.length);
    return Buffer.concat([length, packed]);
  }
  for (const row of snapshot.rows()) {
    const frame = frameOf(row);
    frames.push(frame);
    size += frame.length;
    if (size > BATCH_BYTES) yield await flushed();
  }
  yield await flushed();
}

/** NATS refuses it unless `after` is the stream's last, so no two writers can mix their entries. */
async function send({ name, stream }: Channel, message: Message, after: number): Promise<number> {
  const expect = { lastSequence: after };
  return (await stream.publish(`${name}.journal`, JSON.stringify(message), { expect })).seq;
}

async function takeSnapshot(
  channel: Channel,
  store: Store,
  lineage: Lineage,
  sequence: number,
): Promise<SnapshotNote> {
  const { name, objects, manager } = channel;
  const previous = await snapshotNote(channel);
  const note = await whilePinned(store.folder, async () => {
    store.refresh();
    const snapshot = new Snapshot(store.view);
    try {
      const made = { lineage, number: snapshot.counter('journal'), sequence, format: FORMAT };
      const batches = Readable.from(batchesOf(channel, store, snapshot), { objectMode: false });
      await objects
        .put({ name: SNAPSHOT, description: JSON.stringify(made) }, webStream(batches))
        .finally(() => batches.destroy());
      return made;
    } finally {
      snapshot.close();
    }
  });
  if (!previous) return note;
  await manager.streams.purge(name, { seq: previous.sequence + 1 });
  for (const { name: object } of await objects.list()) {
    const [kind, id = ''] = object.split('/');
    const isPast = kind === 'entries' && Number(id) <= previous.sequence;
    if (isPast || (kind === 'blobs' && !store.blobs.has(id))) await objects.delete(object);
  }
  return note;
}

/** It ends when the connection does. */
export async function publish(channel: Channel, site: Site, signal: AbortSignal): Promise<void> {
  const { name, connection, manager, objects } = channel;
  const { store } = site;
  const lineage = store.lineage as Lineage;
  let sequence = (await manager.streams.info(name)).state.last_seq;
  const last =
    sequence > 0
      ? (await manager.streams.getMessage(name, { seq: sequence }))?.json<Message>()
      : undefined;
  if (last && last.lineage.id !== lineage.id && last.lineage.since > lineage.since)
    throw new Error('a newer writer has taken over, so restart this one as its replica');
  let note = await snapshotNote(channel);
  let sent = last?.lineage.id === lineage.id && note?.lineage.id === lineage.id ? last.number : -1;
  let trimmed = 0;

  while (!signal.aborted) {
    store.refresh();
    const latest = store.tables.counters.get('journal') ?? 0;
    const rows = sent < 0 ? undefined : store.tables.journal.get(sent + 1);
    if (sent === latest) {
      connection.publish(`${name}.beat`, JSON.stringify({ lineage, number: latest }));
      await untilChanged(site, signal);
    } else if (!rows?.length) {
      note = await takeSnapshot(channel, store, lineage, sequence);
      sent = note.number;
      sequence = await send(channel, { lineage, number: sent }, sequence);
    } else {
      await shareBlobs(channel, store, rows);
      const [packed, object] = [await deflate(rows, { level: 1 }), `entries/${sequence + 1}`];
      const isLarge = packed.length > MAX_INLINE_BYTES;
      if (isLarge) await objects.putBlob({ name: object }, packed);
      const content = isLarge ? { object } : { rows: packed.toString('base64') };
      sequence = await send(channel, { lineage, number: ++sent, ...content }, sequence);
      if (sent % TRIM_EVERY === 0)
        connection.publish(`${name}.beat`, JSON.stringify({ lineage, number: latest }));
      if (sent - (note?.number ?? 0) >= SNAPSHOT_EVERY)
        note = await takeSnapshot(channel, store, lineage, sequence);
    }
    if (sent - trimmed < TRIM_EVERY) continue;
    trimmed = sent;
    await store.commit(() => {
      const { journal } = store.tables;
      for (const key of [...journal.getKeys({ end: trimmed + 1 })]) journal.removeSync(key);
    });
  }
}

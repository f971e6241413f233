// The writer's side. It goes on from the stream's last message, so it keeps no place of its own.
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { DexgateError, type Warn } from '../../../schema/errors.ts';
import { untilChanged } from '../../site/feed/follow.ts';
import type { Site } from '../../site/site.ts';
import { lostFiles, refuseLostFiles } from '../../site/upkeep/lost-files.ts';
import { requireSoundPages } from '../../store/damage.ts';
import { blobsIn, frameOf, namedBlobs, Snapshot } from '../../store/dump.ts';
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
import { answerReplicas } from './lease.ts';
import { fitsInMessage, isShared, putObject, shareBlob } from './objects.ts';

const BATCH_BYTES = 1_000_000;
/** A new replica has this many entries to replay at most. */
const SNAPSHOT_EVERY = 20_000;
const TRIM_EVERY = 100;

const deflate = promisify(deflateRaw);

/** A snapshot replaces all that replicas have, which may be the last good copy. */
async function requireSound(channel: Channel, store: Store): Promise<void> {
  await requireSoundPages(store.folder, store.view.root);
  const lost = [];
  for (const file of await lostFiles(store, () => true))
    if (!(await isShared(channel, file.hash))) lost.push(file);
  refuseLostFiles(lost, ' Or delete the item.');
}

/** Batches of rows, each deflated and with its length in front. */
async function* batchesOf(snapshot: Snapshot): AsyncGenerator<Buffer> {
  let [frames, size] = [[] as Buffer[], 0];
  async function flushed(): Promise<Buffer> {
    const rows = Buffer.concat(frames);
    [frames, size] = [[], 0];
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
  await requireSound(channel, store);
  const { note, named } = await whilePinned(store.folder, async () => {
    store.refresh();
    const snapshot = new Snapshot(store.view);
    try {
      const made = { lineage, number: snapshot.counter('journal'), sequence, format: FORMAT };
      const hashes = namedBlobs(snapshot);
      for (const hash of hashes) await shareBlob(channel, store, hash);
      const batches = Readable.from(batchesOf(snapshot), { objectMode: false });
      await putObject(channel, { name: SNAPSHOT, description: JSON.stringify(made) }, batches);
      return { note: made, named: hashes };
    } finally {
      snapshot.close();
    }
  });
  if (!previous) return note;
  await manager.streams.purge(name, { seq: previous.sequence + 1 });
  for (const { name: object } of await objects.list()) {
    const [kind, id = ''] = object.split('/');
    const isPast = kind === 'entries' && Number(id) <= previous.sequence;
    const isUnused = kind === 'blobs' && !named.has(id) && !store.blobs.has(id);
    if (isPast || isUnused) await objects.delete(object);
  }
  return note;
}

/** It ends when the connection does. */
export async function publish(
  channel: Channel,
  site: Site,
  signal: AbortSignal,
  warn: Warn,
): Promise<void> {
  const { name, connection, manager } = channel;
  const { store } = site;
  const lineage = store.lineage as Lineage;
  let sequence = (await manager.streams.info(name)).state.last_seq;
  const last =
    sequence > 0
      ? (await manager.streams.getMessage(name, { seq: sequence }))?.json<Message>()
      : undefined;
  if (last && last.lineage.id !== lineage.id && last.lineage.since > lineage.since)
    throw new Error('a newer writer has taken over, so restart this one as its replica');
  answerReplicas(channel, () => {
    store.refresh();
    return { lineage, number: store.tables.counters.get('journal') ?? 0 };
  });
  let note = await snapshotNote(channel);
  let sent = last?.lineage.id === lineage.id && note?.lineage.id === lineage.id ? last.number : -1;
  let trimmed = 0;
  let refusedAt = 0;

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
      // A damaged file must not hold up a retraction that comes after it.
      for (const hash of new Set(blobsIn(rows)))
        if (!(await shareBlob(channel, store, hash)) && store.blobs.has(hash))
          warn(`The blob ${hash} is damaged, so replicas do not get it. Run \`dexgate check\`.`);
      const [packed, object] = [await deflate(rows, { level: 1 }), `entries/${sequence + 1}`];
      const isLarge = !fitsInMessage(channel, packed);
      if (isLarge) await putObject(channel, { name: object }, Readable.from([packed]));
      const content = isLarge ? { object } : { rows: packed.toString('base64') };
      sequence = await send(channel, { lineage, number: ++sent, ...content }, sequence);
      if (sent % TRIM_EVERY === 0)
        connection.publish(`${name}.beat`, JSON.stringify({ lineage, number: latest }));
      if (sent - Math.max(note?.number ?? 0, refusedAt) >= SNAPSHOT_EVERY)
        note = await takeSnapshot(channel, store, lineage, sequence).catch((error: unknown) => {
          // Replicas can do without this one, so entries go on.
          if (!(error instanceof DexgateError)) throw error;
          warn(`No snapshot was taken. ${error.message}`);
          refusedAt = sent;
          return note;
        });
    }
    if (sent - trimmed < TRIM_EVERY) continue;
    trimmed = sent;
    await store.commit(() => {
      const { journal } = store.tables;
      for (const key of [...journal.getKeys({ end: trimmed + 1 })]) journal.removeSync(key);
    });
  }
}

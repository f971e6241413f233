// Cuts one moment of the store into chunks, and writes those that the generation lacks. Where a
// chunk ends depends on its rows alone, so a change alters only the chunks that hold it.
import { hash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { badInput, type Warn } from '../../../schema/errors.ts';
import { type Blobs, sync } from '../../store/blobs.ts';
import { blobsIn, frameOf, Snapshot } from '../../store/dump.ts';
import { explained } from '../../store/failures.ts';
import { FORMAT } from '../../store/migrations.ts';
import { whilePinned } from '../../store/pins.ts';
import type { Store } from '../../store/store.ts';
import { topicOf } from '../../store/topics.ts';
import { backupsIn, generationsIn, objectsOf, stampOf, writeManifest } from './manifest.ts';

export interface BackupOptions {
  /** Starts a new generation, which shares nothing with the others. */
  full?: boolean;
  /** Afterwards, removes all but this many generations. Default: none is removed. */
  keep?: number;
}

export interface BackupSummary {
  time: string;
  revision: number;
  full: boolean;
  /** Newly written. */
  bytes: number;
}

/** On average. */
const CHUNK_BYTES = 32_768;

class Pool {
  bytes = 0;
  readonly #objects: Blobs;

  constructor(objects: Blobs) {
    this.#objects = objects;
  }

  async add(
    name: string,
    size: number,
    bytes: () => Parameters<Blobs['put']>[0],
  ): Promise<boolean> {
    const path = this.#objects.pathOf(name);
    if (statSync(path, { throwIfNoEntry: false })?.size === size) return true;
    await rm(path, { force: true });
    this.bytes += size;
    return (await this.#objects.put(bytes())).hash === name;
  }

  async addChunk(parts: Buffer[]): Promise<string> {
    const packed = deflateRawSync(Buffer.concat(parts), { level: 3 });
    const name = hash('sha256', packed);
    await this.add(name, packed.length, () => [packed]);
    return name;
  }
}

/** The longer a part, the likelier a chunk ends with it. */
function* chunksOf(parts: Iterable<[name: string, bytes: Buffer]>): Generator<Buffer[]> {
  let chunk: Buffer[] = [];
  for (const [name, bytes] of parts) {
    chunk.push(bytes);
    if (topicOf('chunk', name) % CHUNK_BYTES >= bytes.length) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

async function save(store: Store, snapshot: Snapshot, pool: Pool, warn: Warn): Promise<string[]> {
  const [lines, blobs] = [[] as string[], new Set<string>()];
  function* frames(): Generator<[string, Buffer]> {
    for (const row of snapshot.rows()) {
      const frame = frameOf(row);
      for (const name of blobsIn(frame)) blobs.add(name);
      yield [frame.toString('latin1', 8, frame.length - (row[2]?.length ?? 0)), frame];
    }
  }
  for (const chunk of chunksOf(frames())) lines.push(`rows ${await pool.addChunk(chunk)}\n`);
  for (const name of [...blobs].sort()) {
    const path = store.blobs.pathOf(name);
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size !== undefined && (await pool.add(name, size, () => createReadStream(path))))
      lines.push(`blob ${name}\n`);
    else warn(`The blob ${name} is missing or damaged in the data folder, so the backup lacks it.`);
  }
  const lists: string[] = [];
  for (const chunk of chunksOf(lines.map((line) => [line, Buffer.from(line)])))
    lists.push(await pool.addChunk(chunk));
  return lists;
}

/** Its manifests go first, so that no backup is ever listed without its objects. */
async function prune(folder: string, keep: number): Promise<void> {
  const backups = backupsIn(folder);
  const kept = [...new Set(backups.map(({ generation }) => generation))].sort().slice(-keep);
  const isOld = (generation: string): boolean => generation < (kept[0] ?? '');
  for (const { generation, file } of backups) if (isOld(generation)) await rm(file);
  for (const generation of generationsIn(folder).filter(isOld))
    await rm(generation, { recursive: true });
}

export async function backUp(
  store: Store,
  folder: string,
  options: BackupOptions,
  warn: Warn,
): Promise<BackupSummary> {
  if (options.keep !== undefined && !(Number.isInteger(options.keep) && options.keep > 0))
    throw badInput('Keep one generation or more.');
  if (statSync(folder, { throwIfNoEntry: false })?.isFile())
    throw badInput(`${folder} is a file. Backups go into a folder.`);
  // It holds drafts and password hashes.
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const summary = await whilePinned(store.folder, async () => {
    store.refresh();
    const [snapshot, time] = [new Snapshot(store.view), new Date().toISOString()];
    try {
      const earlier = options.full ? undefined : backupsIn(folder).at(-1)?.generation;
      const generation = earlier ?? join(folder, stampOf(time));
      await mkdir(generation, { recursive: true, mode: 0o700 });
      const [pool, revision] = [new Pool(objectsOf(generation)), snapshot.counter('revision')];
      const lists = await save(store, snapshot, pool, warn);
      for (const made of [join(generation, 'objects'), folder]) await sync(made);
      await writeManifest(generation, { storeFormat: FORMAT, time, revision, lists });
      return { time, revision, full: !earlier, bytes: pool.bytes };
    } catch (error) {
      throw explained(error);
    } finally {
      snapshot.close();
    }
  });
  if (options.keep) await prune(folder, options.keep);
  return summary;
}

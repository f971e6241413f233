// Cuts one moment of the store into chunks, and writes those that the generation lacks. Where a
// chunk ends depends on its rows alone, so a change alters only the chunks that hold it.
import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { badInput, type Warn } from '../../../schema/errors.ts';
import { acceptLosses, type LossOptions, lostFiles } from '../../site/upkeep/lost-files.ts';
import { type Blobs, sync } from '../../store/blobs.ts';
import { blobsIn, frameOf, Snapshot } from '../../store/dump.ts';
import { explained } from '../../store/failures.ts';
import { FORMAT } from '../../store/migrations.ts';
import { whilePinned } from '../../store/pins.ts';
import type { Store } from '../../store/store.ts';
import { topicOf } from '../../store/topics.ts';
import { backupsIn, generationsIn, objectsOf, stampOf, writeManifest } from './manifest.ts';

export interface BackupOptions extends LossOptions {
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

/** The objects of one generation. None is replaced but by bytes that match its name. */
class Pool {
  bytes = 0;
  readonly #objects: Blobs;
  readonly #rereads: boolean;

  /** With `rereads`, the files that it holds are verified too, and not only their sizes. */
  constructor(objects: Blobs, rereads: boolean) {
    this.#objects = objects;
    this.#rereads = rereads;
  }

  /** Whether a backup would read this blob from the data folder. */
  needs(name: string, size: number): boolean {
    return this.#rereads || this.#objects.sizeOf(name) !== size;
  }

  /** Returns whether the generation now holds it. */
  async addBlob(name: string, source: Blobs): Promise<boolean> {
    const size = source.sizeOf(name);
    if (size !== undefined && !this.needs(name, size)) return true;
    if (await this.#objects.isIntact(name)) return true;
    if (size === undefined) return false;
    this.bytes += size;
    return this.#objects.copyFrom(source, name);
  }

  async addChunk(parts: Buffer[]): Promise<string> {
    const packed = deflateRawSync(Buffer.concat(parts), { level: 3 });
    const name = hash('sha256', packed);
    if (this.#objects.has(name) && (await this.#objects.isIntact(name))) return name;
    this.bytes += packed.length;
    await this.#objects.put([packed]);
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

async function save(store: Store, snapshot: Snapshot, pool: Pool): Promise<string[]> {
  const [lines, blobs] = [[] as string[], new Set<string>()];
  function* frames(): Generator<[string, Buffer]> {
    for (const row of snapshot.rows()) {
      const frame = frameOf(row);
      for (const name of blobsIn(frame)) blobs.add(name);
      yield [frame.toString('latin1', 8, frame.length - (row[2]?.length ?? 0)), frame];
    }
  }
  for (const chunk of chunksOf(frames())) lines.push(`rows ${await pool.addChunk(chunk)}\n`);
  for (const name of [...blobs].sort())
    if (await pool.addBlob(name, store.blobs)) lines.push(`blob ${name}\n`);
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
  if (options.keep && options.skipDamaged)
    throw badInput('Give --keep or --skip-damaged: an old backup may hold the only good copy.');
  if (statSync(folder, { throwIfNoEntry: false })?.isFile())
    throw badInput(`${folder} is a file. Backups go into a folder.`);
  const earlier = options.full ? undefined : backupsIn(folder).at(-1)?.generation;
  const generation = earlier ?? join(folder, stampOf(new Date().toISOString()));
  // Older generations go only once the new backup is known to be whole.
  const pool = new Pool(objectsOf(generation), options.keep !== undefined);
  acceptLosses(await lostFiles(store, (name, size) => pool.needs(name, size)), options, warn);
  const summary = await whilePinned(store.folder, async () => {
    store.refresh();
    const snapshot = new Snapshot(store.view);
    const time = new Date().toISOString();
    try {
      // It holds drafts and password hashes.
      await mkdir(generation, { recursive: true, mode: 0o700 });
      const revision = snapshot.counter('revision');
      const lists = await save(store, snapshot, pool);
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

// A backup folder holds generations. Each is a pool of objects, named by their SHA-256, and a
// manifest for each of its backups. docs/backup.md has the format.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { badInput, type DexgateError } from '../../../schema/errors.ts';
import { Blobs, sync } from '../../store/blobs.ts';
import { FORMAT } from '../../store/migrations.ts';

const BACKUP_FORMAT = 1;

const shape = z.object({
  storeFormat: z.int(),
  time: z.iso.datetime(),
  revision: z.int(),
  /** Objects whose lines are `rows <hash>` and `blob <hash>`. */
  lists: z.array(z.string().regex(/^[0-9a-f]{64}$/)),
});

export type Manifest = z.infer<typeof shape>;

export interface Listed {
  generation: string;
  file: string;
  time: string;
}

const STAMP = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)(\.json)?$/;

/** Windows allows no colon in a name. */
export const stampOf = (time: string): string => time.replaceAll(':', '-');

const stamped = (folder: string): string[] =>
  statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder)
        .filter((name) => STAMP.test(name))
        .sort()
    : [];

/** Oldest first. */
export const generationsIn = (folder: string): string[] =>
  stamped(folder).map((name) => join(folder, name));

/** Oldest first. */
export const backupsIn = (folder: string): Listed[] =>
  generationsIn(folder)
    .flatMap((generation) =>
      stamped(generation).map((name) => ({
        generation,
        file: join(generation, name),
        time: name.replace(STAMP, '$1:$2:$3'),
      })),
    )
    .sort((a, b) => a.time.localeCompare(b.time));

export function requireBackups(folder: string): [Listed, ...Listed[]] {
  const [first, ...rest] = backupsIn(folder);
  if (!first) throw badInput(`There is no backup in ${folder}.`);
  return [first, ...rest];
}

export const objectsOf = (generation: string): Blobs => new Blobs(join(generation, 'objects'));

export const damaged = (file: string): DexgateError =>
  badInput(
    `The backup is damaged: ${file} is missing, cut short or altered. Nothing was restored. Choose another backup with --at, or go on without a lost file with --skip-damaged.`,
  );

function textOf({ storeFormat, time, revision, lists }: Manifest): string {
  const content = { format: BACKUP_FORMAT, storeFormat, time, revision, lists };
  return `${JSON.stringify({ ...content, checksum: hash('sha256', JSON.stringify(content)) }, null, 2)}\n`;
}

/** A backup exists from this moment on, so its objects must be on disk. */
export async function writeManifest(generation: string, manifest: Manifest): Promise<void> {
  const file = join(generation, `${stampOf(manifest.time)}.json`);
  await writeFile(`${file}.partial`, textOf(manifest), { flush: true });
  await rename(`${file}.partial`, file);
  await sync(generation);
}

export function readManifest({ file, time }: Listed): Manifest {
  const text = readFileSync(file, 'utf8');
  const newer = (): DexgateError => badInput(`${file} is from a newer Dexgate, or altered.`);
  if (Number(/"format": (\d+)/.exec(text)?.[1]) > BACKUP_FORMAT) throw newer();
  let manifest: Manifest;
  try {
    manifest = shape.parse(JSON.parse(text));
  } catch {
    throw damaged(file);
  }
  if (textOf(manifest) !== text || manifest.time !== time) throw damaged(file);
  if (manifest.storeFormat > FORMAT) throw newer();
  return manifest;
}

// The seal says which database belongs in a data folder, and how Dexgate last left its file.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { dig, textOf } from '../../schema/json.ts';
import { stampOf } from '../../schema/lmdb/faults.ts';
import { DATABASE, SEAL } from './folder.ts';
import type { Tables } from './tables.ts';

const shape = z.object({ lineage: z.string().optional(), revision: z.int(), stamp: z.string() });

export type Seal = z.infer<typeof shape>;

/** How far a database has come, and in which line of history. */
export type Progress = Omit<Seal, 'stamp'>;

/** Always as long, so that one write replaces all of it, and needs no room on the disk. */
const LENGTH = 256;

export const progressOf = ({ meta, counters }: Pick<Tables, 'meta' | 'counters'>): Progress => ({
  lineage: textOf(dig(meta.get('lineage'), 'id')),
  revision: counters.get('revision') ?? 0,
});

/** One that cannot be read counts as none. */
export function readSeal(folder: string): Seal | undefined {
  try {
    return shape.parse(JSON.parse(readFileSync(join(folder, SEAL), 'utf8')));
  } catch {
    return undefined;
  }
}

const textFor = (folder: string, progress: Progress): string =>
  JSON.stringify({ ...progress, stamp: stampOf(join(folder, DATABASE)) }).padEnd(LENGTH);

/** After a write. A folder without a seal gets none, since nobody has verified it. */
export function renewSeal(folder: string, progress: Progress): void {
  try {
    const file = openSync(join(folder, SEAL), 'r+');
    try {
      writeSync(file, textFor(folder, progress), 0);
    } finally {
      closeSync(file);
    }
  } catch {
    // The write has succeeded. With an old seal, the next start merely reads the whole database.
  }
}

/** For a database that has been verified, and whose files these are. */
export function putSeal(folder: string, progress: Progress): void {
  try {
    writeFileSync(join(folder, SEAL), textFor(folder, progress), { flag: 'wx' });
  } catch {
    // It has one, or else the disk is full, and a site must be readable then too.
    renewSeal(folder, progress);
  }
}

// Tells a sound database from a damaged one, before LMDB reads a page of it.
import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import type { RootDatabase } from 'lmdb';
import { DexgateError } from '../../schema/errors.ts';
import { faultIn, isJson } from '../../schema/lmdb/faults.ts';
import { rowsIn } from './dump.ts';
import { DATABASE, isReplicaFolder } from './folder.ts';
import { TABLES } from './tables.ts';

const ENCODINGS = new Map(Object.entries(TABLES).map(([name, { encoding }]) => [name, encoding]));

function isJournalEntry(frames: Buffer): boolean {
  try {
    return [...rowsIn(frames)].every(([table, , value]) => !value || isSoundValue(table, value));
  } catch {
    return false;
  }
}

/** Any bytes may be an index. `check` compares those with the items. */
function isSoundValue(table: string, value: Buffer): boolean {
  if (table === 'journal') return isJournalEntry(value);
  const encoding = ENCODINGS.get(table);
  return encoding === 'json' ? isJson(value) : encoding !== 'string' || isUtf8(value);
}

/** `cause` goes on from the database's name, as "is empty" does. */
export function damagedDatabase(folder: string, cause: string, otherWay = ''): DexgateError {
  const wayBack = isReplicaFolder(folder)
    ? 'Empty the folder and start the replica again, so that it takes a new snapshot.'
    : `Put the right file back, or run \`dexgate restore <backups> --data ${folder}\`.${otherWay}`;
  return new DexgateError(
    'UNAVAILABLE',
    `The store is damaged: ${join(folder, DATABASE)} ${cause}. Nothing was changed. ${wayBack}`,
  );
}

/** Reads every page that is in use. Other work goes on meanwhile, writes included. */
export async function pageFault(folder: string, root: RootDatabase): Promise<string | undefined> {
  const reading = root.useReadTransaction();
  try {
    return await faultIn(join(folder, DATABASE), isSoundValue);
  } finally {
    reading.done();
  }
}

/** For a store that has been open for a while. */
export async function requireSoundPages(folder: string, root: RootDatabase): Promise<void> {
  const fault = (await faultIn(join(folder, DATABASE))) ?? (await pageFault(folder, root));
  if (fault) throw damagedDatabase(folder, fault);
}

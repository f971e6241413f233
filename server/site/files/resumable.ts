// Uploads that come in parts. They wait in the data folder, so any worker can take the next part.

import { createWriteStream, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { overLimit } from '../../../schema/errors.ts';
import { dig } from '../../../schema/json.ts';
import { explained, explainedIn } from '../../store/failures.ts';
import type { Item } from '../../store/records.ts';
import { type Steps, stepsOf } from '../../store/transactions.ts';
import { newUid } from '../content/names.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { requireOwnContent } from '../mirror-state.ts';
import { demand, may } from '../security/rights.ts';
import { tooLarge } from './uploads.ts';

/** From its last part. */
const LIFETIME_MS = 3_600_000;
const MAX_UNFINISHED = 1000;

export interface Intent {
  userId: string;
  /** The folder to add to, or the item whose file it replaces. */
  uid: string;
  replaces: boolean;
  length: number;
  metadata: Record<string, string>;
  /** The metadata as the client wrote it. */
  sentMetadata?: string;
}

export interface Resumable extends Intent {
  id: string;
  /** Of the bytes so far. */
  path: string;
  offset: number;
  expires: Date;
  /** The UID of the item that has the file, once the upload is finished. */
  result?: string;
}

const folderIn = (data: string): string => join(data, 'resumable');

/** A finished upload leaves this, for a client that never got the last answer. */
const RECEIPT = '.done';

const receiptOf = (data: string, id: string): string => join(folderIn(data), id + RECEIPT);

const discard = (data: string, name: string): Promise<void> =>
  rm(join(folderIn(data), name), { recursive: true, force: true });

/** `note` says what it is for, and the last change of `timed` how long it lasts. */
async function readState(note: string, timed: string) {
  try {
    const intent: Intent & { result?: string } = JSON.parse(await readFile(note, 'utf8'));
    const { size, mtimeMs } = await stat(timed);
    const expires = new Date(mtimeMs + LIFETIME_MS);
    const offset = intent.result ? intent.length : size;
    return Date.now() < +expires ? { ...intent, offset, expires } : undefined;
  } catch (error) {
    if (dig(error, 'code') === 'ENOENT' || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** `undefined` if there is none, or it has expired. */
async function readUpload(data: string, id: string): Promise<Resumable | undefined> {
  if (!/^[0-9a-f]{32}$/.test(id)) return undefined;
  const path = join(folderIn(data), id, 'bytes');
  // In this order, since the receipt is written before the bytes go.
  const unfinished = await readState(join(folderIn(data), id, 'intent'), path);
  const state = (await readState(receiptOf(data, id), receiptOf(data, id))) ?? unfinished;
  return state && { ...state, id, path };
}

/** Receipts may be many, so they are looked at only this often. */
const SWEEP_RECEIPTS_MS = 60_000;
let receiptsSweptAt = 0;

/** Returns how many are unfinished. */
async function sweep(data: string): Promise<number> {
  const withReceipts = Date.now() - receiptsSweptAt > SWEEP_RECEIPTS_MS;
  if (withReceipts) receiptsSweptAt = Date.now();
  let left = 0;
  for (const name of await readdir(folderIn(data))) {
    const isReceipt = name.endsWith(RECEIPT);
    if (isReceipt && !withReceipts) continue;
    // A new one may be half made.
    const made = await stat(join(folderIn(data), name)).catch(() => undefined);
    const isAlive =
      Date.now() < (made?.mtimeMs ?? 0) + LIFETIME_MS || (await readUpload(data, name));
    if (!isAlive) await discard(data, name);
    else if (!isReceipt) left++;
  }
  return left;
}

export function requireUploadTo(gate: Gate, item: Item, replaces: boolean): void {
  demand(replaces ? may.modify(gate, item) : may.addTo(gate, item));
  requireOwnContent(gate.store);
}

/** Another user's upload looks like none. */
export async function findUpload(
  gate: Gate,
  item: Item,
  id: string,
): Promise<Resumable | undefined> {
  const upload = await readUpload(gate.store.folder, id);
  const { userId, readOnly } = gate.viewer;
  if (upload?.uid !== item.uid || upload.userId !== userId || readOnly) return undefined;
  requireUploadTo(gate, item, upload.replaces);
  return upload;
}

export const dropUpload = (gate: Gate, { id }: Resumable): Promise<void> =>
  discard(gate.store.folder, id);

/**
 * Runs `save` unless an earlier try has, and gives the item's UID. Two tries may meet, or a kill
 * may come after the commit, so a new item is noted within its transaction, and counts if it exists.
 */
export function* saveOnce(
  { gate }: Edit,
  { id, replaces }: Resumable,
  save: () => Steps<Item> | Item,
): Steps<string> {
  const { store } = gate;
  const receipt = receiptOf(store.folder, id);
  if (existsSync(receipt)) return JSON.parse(readFileSync(receipt, 'utf8')).result;
  if (replaces) return (yield* stepsOf(save)).uid;
  const note = join(folderIn(store.folder), id, 'item');
  const earlier = existsSync(note) && store.itemByUid(readFileSync(note, 'utf8'));
  if (earlier) return earlier.uid;
  const { uid } = yield* stepsOf(save);
  writeFileSync(note, uid, { flush: true });
  return uid;
}

/** Puts a receipt in the place of the bytes. */
export async function closeUpload(gate: Gate, upload: Resumable, result: string): Promise<void> {
  const { id, path: _path, offset: _offset, expires: _expires, ...intent } = upload;
  const data = gate.store.folder;
  const partial = join(folderIn(data), newUid() + RECEIPT);
  await writeFile(partial, JSON.stringify({ ...intent, result }));
  await rename(partial, receiptOf(data, id));
  await discard(data, id);
}

const failureIn =
  (data: string) =>
  (error: unknown): never => {
    throw explainedIn(folderIn(data), error);
  };

export async function beginUpload(
  gate: Gate,
  item: Item,
  asked: Omit<Intent, 'userId' | 'uid'>,
): Promise<Resumable> {
  requireUploadTo(gate, item, asked.replaces);
  const data = gate.store.folder;
  const intent = { userId: gate.viewer.userId ?? '', uid: item.uid, ...asked };
  await mkdir(folderIn(data), { recursive: true }).catch(failureIn(data));
  if ((await sweep(data)) >= MAX_UNFINISHED)
    throw overLimit(`${MAX_UNFINISHED} uploads are unfinished, which is the limit.`);
  const id = newUid();
  const path = join(folderIn(data), id, 'bytes');
  await mkdir(join(folderIn(data), id)).catch(failureIn(data));
  await writeFile(path, '');
  await writeFile(join(folderIn(data), id, 'intent'), JSON.stringify(intent));
  return { ...intent, id, path, offset: 0, expires: new Date(Date.now() + LIFETIME_MS) };
}

const tooLong = (length: number): Error =>
  tooLarge(`The upload was announced with ${length} bytes.`);

/** Gives the new offset. It writes in place, so a part that is sent twice at once does no harm. */
export async function appendPart(
  { path, offset, length }: Resumable,
  bytes: AsyncIterable<Buffer>,
): Promise<number> {
  if (offset === length) {
    // The bytes may be gone, and there is nothing to add to them.
    for await (const chunk of bytes) if (chunk.length > 0) throw tooLong(length);
    return offset;
  }
  let end = offset;
  await pipeline(
    async function* () {
      for await (const chunk of bytes) {
        end += chunk.length;
        if (end > length) throw tooLong(length);
        yield chunk;
      }
    },
    createWriteStream(path, { flags: 'r+', start: offset }),
  ).catch((error: unknown) => {
    throw explained(error);
  });
  return end;
}

// Uploads that come in parts. They wait in the data folder, so any worker can take the next part.

import { createWriteStream } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { overLimit } from '../../../schema/errors.ts';
import { dig } from '../../../schema/json.ts';
import type { Item } from '../../store/records.ts';
import { newUid } from '../content/names.ts';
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
}

export interface Resumable extends Intent {
  id: string;
  /** Of the bytes so far. */
  path: string;
  offset: number;
  expires: Date;
}

const folderIn = (data: string): string => join(data, 'resumable');

const discard = (data: string, id: string): Promise<void> =>
  rm(join(folderIn(data), id), { recursive: true, force: true });

/** `undefined` if there is none, or it has expired. */
async function readUpload(data: string, id: string): Promise<Resumable | undefined> {
  if (!/^[0-9a-f]{32}$/.test(id)) return undefined;
  const path = join(folderIn(data), id, 'bytes');
  try {
    const intent: Intent = JSON.parse(await readFile(join(folderIn(data), id, 'intent'), 'utf8'));
    const { size, mtimeMs } = await stat(path);
    const expires = new Date(mtimeMs + LIFETIME_MS);
    return Date.now() < +expires ? { ...intent, id, path, offset: size, expires } : undefined;
  } catch (error) {
    if (dig(error, 'code') === 'ENOENT' || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

async function sweep(data: string): Promise<number> {
  let left = 0;
  for (const id of await readdir(folderIn(data))) {
    // A new one may be half made.
    const made = await stat(join(folderIn(data), id)).catch(() => undefined);
    if (Date.now() < (made?.mtimeMs ?? 0) + LIFETIME_MS || (await readUpload(data, id))) left++;
    else await discard(data, id);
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

export const endUpload = (gate: Gate, { id }: Resumable): Promise<void> =>
  discard(gate.store.folder, id);

export async function beginUpload(
  gate: Gate,
  item: Item,
  asked: Omit<Intent, 'userId' | 'uid'>,
): Promise<Resumable> {
  requireUploadTo(gate, item, asked.replaces);
  const data = gate.store.folder;
  const intent = { userId: gate.viewer.userId ?? '', uid: item.uid, ...asked };
  await mkdir(folderIn(data), { recursive: true });
  if ((await sweep(data)) >= MAX_UNFINISHED)
    throw overLimit(`${MAX_UNFINISHED} uploads are unfinished, which is the limit.`);
  const id = newUid();
  const path = join(folderIn(data), id, 'bytes');
  await mkdir(join(folderIn(data), id));
  await writeFile(path, '');
  await writeFile(join(folderIn(data), id, 'intent'), JSON.stringify(intent));
  return { ...intent, id, path, offset: 0, expires: new Date(Date.now() + LIFETIME_MS) };
}

/** Gives the new offset. It writes in place, so a part that is sent twice at once does no harm. */
export async function appendPart(
  { path, offset, length }: Resumable,
  bytes: AsyncIterable<Buffer>,
): Promise<number> {
  let end = offset;
  await pipeline(
    async function* () {
      for await (const chunk of bytes) {
        end += chunk.length;
        if (end > length) throw tooLarge(`The upload was announced with ${length} bytes.`);
        yield chunk;
      }
    },
    createWriteStream(path, { flags: 'r+', start: offset }),
  );
  return end;
}

// How the writer puts objects, within the size that this NATS allows a message.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { Store } from '../../store/store.ts';
import type { Channel } from './channel.ts';
import { findObject } from './read-object.ts';

const LARGEST_CHUNK = 128 * 1024;
const LARGEST_INLINE = 500_000;

/** Half of `max_payload` leaves room for base64, which adds a third, and for headers. */
const roomIn = ({ connection }: Channel): number =>
  Math.floor((connection.info?.max_payload ?? 0) / 2);

export const fitsInMessage = (channel: Channel, bytes: Buffer): boolean =>
  bytes.length <= Math.min(LARGEST_INLINE, roomIn(channel));

export async function putObject(
  channel: Channel,
  about: { name: string; description?: string },
  bytes: Readable,
): Promise<void> {
  const options = { max_chunk_size: Math.min(LARGEST_CHUNK, roomIn(channel)) };
  await channel.objects
    .put({ ...about, options }, Readable.toWeb(bytes) as ReadableStream<Uint8Array>)
    .finally(() => bytes.destroy());
}

export const isShared = async (channel: Channel, hash: string): Promise<boolean> =>
  (await findObject(channel, `blobs/${hash}`)) !== null;

/** Returns false for a blob that NATS lacks and that is damaged here. Such a one is never sent. */
export async function shareBlob(
  channel: Channel,
  { blobs }: Store,
  hash: string,
): Promise<boolean> {
  if (await isShared(channel, hash)) return true;
  if (!(await blobs.isIntact(hash))) return false;
  await putObject(channel, { name: `blobs/${hash}` }, createReadStream(blobs.pathOf(hash)));
  return true;
}

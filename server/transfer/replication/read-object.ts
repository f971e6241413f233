// Reads an object chunk by chunk, as NATS's ADR-20 lays it out. The client's own `get` needs a
// consumer, which a cluster keeps placing on a dead node, and it buffers without bound.
import { createHash } from 'node:crypto';
import type { ObjectInfo } from '@nats-io/obj';
import type { Channel } from './channel.ts';

export async function findObject({ objects }: Channel, name: string): Promise<ObjectInfo | null> {
  const info = await objects.info(name);
  return info?.deleted ? null : info;
}

/** It throws after the last chunk if the bytes are not the ones that were put. */
export async function* readObject(
  { manager }: Channel,
  { bucket, name, nuid, chunks, digest }: ObjectInfo,
): AsyncGenerator<Uint8Array> {
  const [hash, subject] = [createHash('sha256'), `$O.${bucket}.C.${nuid}`];
  for (let count = 0, seq = 1; count < chunks; count++) {
    const next = { seq, next_by_subj: subject };
    const chunk = await manager.streams.getMessage(`OBJ_${bucket}`, next);
    if (!chunk) throw new Error(`${name} was replaced while it was read`);
    seq = chunk.seq + 1;
    hash.update(chunk.data);
    yield chunk.data;
  }
  if (!hash.digest().equals(Buffer.from(digest.replace('SHA-256=', ''), 'base64url')))
    throw new Error(`${name} came damaged`);
}

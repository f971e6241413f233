// The first bytes of a picture, which tell what sharp does not.
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';

const HEAD_BYTES = 256 * 1024;

/** `input` is a path, or the bytes. */
export const headOf = async (input: string | Buffer): Promise<Buffer> =>
  typeof input === 'string' ? buffer(createReadStream(input, { end: HEAD_BYTES })) : input;

/** sharp sees only one frame of such a file. */
export function isAnimatedPng(head: Buffer): boolean {
  if (head.toString('latin1', 1, 4) !== 'PNG') return false;
  for (let at = 8; at + 8 <= head.length; at += head.readUInt32BE(at) + 12)
    if (head.toString('latin1', at + 4, at + 8) === 'acTL') return true;
  return false;
}

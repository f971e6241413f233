// A column's values for 256 items. Numbers are stored as little-endian doubles, with NaN for none.
// Texts are stored as lines of JSON, with an empty one for none. Both stop at the last value.
import { type ChunkChanges, copyInto } from './chunk-keys.ts';
import type { Order } from './query.ts';

export const BLOCK_BITS = 8;
export const BLOCK_SIZE = 1 << BLOCK_BITS;

export type SortKey = number | string | null;

export interface Block {
  numbers: Float64Array;
  texts: (string | null)[];
  /** Of the numbers: a range outside these skips the block. */
  min: number;
  max: number;
}

const EMPTY: Block = { numbers: new Float64Array(0), texts: [], min: Infinity, max: -Infinity };
const NEWLINE = 0x0a;

export function decodeBlock(kind: Order['by'], bytes: Buffer | undefined): Block {
  if (!bytes) return EMPTY;
  if (kind === 'text') {
    const lines = bytes.toString('utf8', 0, bytes.length - 1).split('\n');
    return { ...EMPTY, texts: JSON.parse(`[${lines.map((line) => line || 'null').join()}]`) };
  }
  const numbers = new Float64Array(bytes.length / 8);
  let [min, max] = [Infinity, -Infinity];
  for (let at = 0; at < numbers.length; at++) {
    const value = bytes.readDoubleLE(at * 8);
    numbers[at] = value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { ...EMPTY, numbers, min, max };
}

const NO_NUMBERS = Buffer.alloc(BLOCK_SIZE * 8, '000000000000f87f', 'hex');
const numberBytes = Buffer.alloc(BLOCK_SIZE * 8);

function patchNumbers(
  stored: Buffer | undefined,
  { offsets, values }: ChunkChanges<SortKey>,
): Buffer {
  numberBytes.set(NO_NUMBERS);
  let length = copyInto(stored, numberBytes);
  offsets.forEach((offset, at) => {
    const value = values[at];
    if (typeof value === 'number' && !Number.isNaN(value))
      length = Math.max(length, numberBytes.writeDoubleLE(value, offset * 8));
    else NO_NUMBERS.copy(numberBytes, offset * 8, 0, 8);
  });
  while (length > 0 && Number.isNaN(numberBytes.readDoubleLE(length - 8))) length -= 8;
  return numberBytes.subarray(0, length);
}

function patchTexts(
  stored: Buffer | undefined,
  { offsets, values }: ChunkChanges<SortKey>,
): Buffer {
  // The lines before the first change stay as bytes. For a new item that is all of them.
  const first = offsets.reduce((least, offset) => Math.min(least, offset));
  const bytes = stored ?? Buffer.alloc(0);
  let [keptLines, keptBytes] = [0, 0];
  for (; keptLines < first && keptBytes < bytes.length; keptBytes++)
    if (bytes[keptBytes] === NEWLINE) keptLines++;
  const lines = bytes.toString('utf8', keptBytes, bytes.length).split('\n');
  offsets.forEach((offset, at) => {
    lines[offset - keptLines] = values[at] === null ? '' : JSON.stringify(values[at]);
  });
  const result = Buffer.concat([
    bytes.subarray(0, keptBytes),
    Buffer.from(`${lines.join('\n')}\n`),
  ]);
  const last = result.findLastIndex((byte) => byte !== NEWLINE);
  return result.subarray(0, last < 0 ? 0 : last + 2);
}

/** The bytes hold only until the next call. */
export const patchBlock = (
  kind: Order['by'],
  stored: Buffer | undefined,
  changes: ChunkChanges<SortKey>,
): Buffer => (kind === 'number' ? patchNumbers : patchTexts)(stored, changes);

// Writes many items' words into the postings. A large import spends much of its time here.
import type { Steps } from '../../store/transactions.ts';
import { type ChunkTable, copyInto, putOrRemove } from '../chunk-keys.ts';
import { CHUNK_SIZE, newChunk, setBit } from '../id-set.ts';
import {
  bucketKey,
  bucketKeysOf,
  bucketOf,
  maxRecordBytes,
  POSTING_BYTES,
  without,
  writeRecord,
} from './bucket.ts';
import type { Lexicon } from './lexicon.ts';
import type { Document } from './weights.ts';

type Member = [id: number, document: Document];

/** A counting sort. The postings of word `n` lie from `starts[n]` up to `starts[n + 1]`. */
function byWord(members: Member[], wordCount: number): { starts: Int32Array; bytes: Buffer } {
  const starts = new Int32Array(wordCount + 2);
  for (const [, document] of members) {
    for (let at = 0; at < document.length; at++) {
      const slot = ((document[at] ?? 0) >>> 8) + 2;
      starts[slot] = (starts[slot] ?? 0) + POSTING_BYTES;
    }
  }
  for (let at = 1; at < starts.length; at++) starts[at] = (starts[at] ?? 0) + (starts[at - 1] ?? 0);
  const bytes = Buffer.allocUnsafe(starts.at(-1) ?? 0);
  for (const [id, document] of members) {
    for (let at = 0; at < document.length; at++) {
      const entry = document[at] ?? 0;
      const place = starts[(entry >>> 8) + 1] ?? 0;
      bytes[place] = id;
      bytes[place + 1] = (id & (CHUNK_SIZE - 1)) >>> 8;
      bytes[place + 2] = entry;
      starts[(entry >>> 8) + 1] = place + POSTING_BYTES;
    }
  }
  return { starts, bytes };
}

/** The bucket without a name holds the highest offset with postings, so new items need no search. */
function* dropOld(table: ChunkTable, chunk: number, members: Member[]): Steps {
  const offsets = members.map(([id]) => id & (CHUNK_SIZE - 1));
  const highest = table.getBinaryFast(bucketKey(chunk, ''))?.readUInt16LE() ?? -1;
  if (Math.min(...offsets) <= highest) {
    const replaced = newChunk();
    for (const offset of offsets) setBit(replaced, offset);
    for (const key of bucketKeysOf(table, chunk).slice(1)) {
      const value = table.getBinary(key) ?? Buffer.alloc(0);
      const left = without(value, replaced);
      if (left.length < value.length) putOrRemove(table, key, left);
      yield;
    }
  }
  const mark = Buffer.alloc(2);
  mark.writeUInt16LE(Math.max(highest, ...offsets));
  table.putSync(bucketKey(chunk, ''), mark);
}

/** Replaces every posting of these items, whose ids all lie in one chunk. */
export function* mergeChunk(
  table: ChunkTable,
  chunk: number,
  members: Member[],
  { words }: Lexicon,
): Steps {
  yield* dropOld(table, chunk, members);
  const { starts, bytes } = byWord(members, words.length);
  yield;
  const buckets = new Map<string, { numbers: number[]; room: number }>();
  words.forEach((word, number) => {
    const length = (starts[number + 1] ?? 0) - (starts[number] ?? 0);
    if (length === 0) return;
    const name = bucketOf(word);
    const bucket = buckets.get(name) ?? { numbers: [], room: 0 };
    if (bucket.numbers.push(number) === 1) buckets.set(name, bucket);
    bucket.room += maxRecordBytes(word, length);
  });
  for (const [name, { numbers, room }] of buckets) {
    const key = bucketKey(chunk, name);
    const before = table.getBinaryFast(key);
    const after = Buffer.allocUnsafe((before?.length ?? 0) + room);
    let end = copyInto(before, after);
    for (const number of numbers)
      end = writeRecord(
        after,
        end,
        words[number] ?? '',
        bytes,
        starts[number] ?? 0,
        starts[number + 1] ?? 0,
      );
    table.putSync(key, after.subarray(0, end));
    yield;
  }
}

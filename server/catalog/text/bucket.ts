// A bucket holds one chunk's postings of the words that start with the same three letters. With a
// value for each word, a merge would be tens of thousands of writes.
// It is a list of records: the word's length, the word, a 16-bit count, and that many postings.
// A merge only appends, so one word may have several.
import type { ChunkTable } from '../chunk-keys.ts';
import { type Chunk, hasBit } from '../id-set.ts';
import { isUnspaced, keyOf } from './words.ts';

const BUCKET_LETTERS = 3;
const BAR = 0x7c;

/** A posting is a 16-bit offset and an 8-bit weight. */
export const POSTING_BYTES = 3;

/** One word's postings in one chunk. */
export interface PostingList {
  word: string;
  chunk: number;
  bytes: Uint8Array;
  /** False if the word is only a longer or another form of the one asked for. */
  exact: boolean;
}

export const offsetAt = (postings: Uint8Array, at: number): number =>
  (postings[at] ?? 0) | ((postings[at + 1] ?? 0) << 8);

/** Pairs of characters go by the first, or nearly each would have a bucket of its own. */
const lettersFor = (word: string): number => (isUnspaced(word) ? 1 : BUCKET_LETTERS);

export function bucketOf(word: string): string {
  const key = keyOf(word);
  const start = key.slice(0, lettersFor(key));
  return /[\ud800-\udfff]/.test(start) ? [...key].slice(0, lettersFor(key)).join('') : start;
}

/** Whether all the words that start so are in one bucket. */
export const fillsName = (prefix: string): boolean => [...prefix].length >= lettersFor(prefix);

const keyBytes = Buffer.alloc(32);

/** It holds only until the next call. */
export function bucketKey(chunk: number, name: string): Buffer {
  keyBytes.writeUInt32BE(chunk);
  return keyBytes.subarray(0, 4 + keyBytes.write(name, 4));
}

/** Those whose names start with `prefix`. */
export function bucketsOf(
  table: ChunkTable,
  chunk: number,
  prefix: string,
): { key: Buffer; value: Buffer }[] {
  const start = Buffer.from(bucketKey(chunk, prefix));
  // No UTF-8 text has this byte.
  const all = table.getRange({ start, end: Buffer.concat([start, Buffer.of(0xff)]) });
  return [...all.map(({ key, value }) => ({ key: Buffer.from(key), value }))];
}

export function bucketKeysOf(table: ChunkTable, chunk: number): Buffer[] {
  const start = Buffer.from(bucketKey(chunk, ''));
  const keys = table.getKeys({ start, end: Buffer.concat([start, Buffer.of(0xff)]) });
  return [...keys.map((key) => Buffer.from(key))];
}

/** Gives the end of the record. `target` needs room for `maxRecordBytes`. */
export function writeRecord(
  target: Buffer,
  at: number,
  word: string,
  postings: Buffer,
  start: number,
  end: number,
): number {
  target[at] = target.write(word, at + 1);
  let place = target.writeUInt16LE((end - start) / POSTING_BYTES, at + 1 + (target[at] ?? 0));
  for (let from = start; from < end; from++) target[place++] = postings[from] ?? 0;
  return place;
}

export const maxRecordBytes = (word: string, postingBytes: number): number =>
  3 + word.length * 3 + postingBytes;

const postingsStart = (bucket: Buffer, record: number): number =>
  record + 3 + (bucket[record] ?? 0);

const postingsEnd = (bucket: Buffer, start: number): number =>
  start + ((bucket[start - 2] ?? 0) | ((bucket[start - 1] ?? 0) << 8)) * POSTING_BYTES;

export function* recordsOf(bucket: Buffer): Generator<[word: string, postings: Buffer]> {
  for (let record = 0; record < bucket.length; ) {
    const start = postingsStart(bucket, record);
    const word = bucket.toString('utf8', record + 1, start - 2);
    record = postingsEnd(bucket, start);
    yield [word, bucket.subarray(start, record)];
  }
}

/** Visits each record whose word has the key, or starts with it. Its postings are not a copy. */
export function findPostings(
  bucket: Buffer | undefined,
  key: Buffer,
  asPrefix: boolean,
  found: (word: string, exact: boolean, postings: Buffer) => void,
): void {
  for (let record = 0, length = bucket?.length ?? 0; bucket && record < length; ) {
    const start = postingsStart(bucket, record);
    const end = postingsEnd(bucket, start);
    const extra = (bucket[record] ?? 0) - key.length;
    const exact = extra === 0 || (extra > 0 && bucket[record + 1 + key.length] === BAR);
    // From the end, since the start is that of the whole bucket.
    let at = exact || (asPrefix && extra > 0) ? key.length - 1 : Infinity;
    while (at >= 0 && at < key.length && bucket[record + 1 + at] === key[at]) at--;
    if (at < 0)
      found(bucket.toString('utf8', record + 1, start - 2), exact, bucket.subarray(start, end));
    record = end;
  }
}

/** Takes these items' postings out, in place, and gives what is left. */
export function without(bucket: Buffer, items: Chunk): Buffer {
  let kept = 0;
  for (let record = 0; record < bucket.length; ) {
    const start = postingsStart(bucket, record);
    const end = postingsEnd(bucket, start);
    let place = kept;
    for (let at = record; at < start; at++) bucket[place++] = bucket[at] ?? 0;
    const first = place;
    for (let at = start; at < end; at += POSTING_BYTES) {
      if (hasBit(items, offsetAt(bucket, at))) continue;
      for (let byte = 0; byte < POSTING_BYTES; byte++) bucket[place++] = bucket[at + byte] ?? 0;
    }
    if (place > first) {
      bucket.writeUInt16LE((place - first) / POSTING_BYTES, first - 2);
      kept = place;
    }
    record = end;
  }
  return bucket.subarray(0, kept);
}

// A bucket holds one chunk's postings of the words that start with the same three letters. With a
// value for each word, a merge would be tens of thousands of writes.
// It is a list of records: the word's length, the word, a 16-bit count, and that many postings.
// A merge only appends, so one word may have several.
import type { ChunkTable } from './chunk-keys.ts';
import { type Chunk, hasBit } from './id-set.ts';

export const BUCKET_LETTERS = 3;

/** A posting is a 16-bit offset and an 8-bit weight. */
export const POSTING_BYTES = 3;

export function bucketOf(word: string): string {
  const start = word.slice(0, BUCKET_LETTERS);
  return /[\ud800-\udfff]/.test(start) ? [...word].slice(0, BUCKET_LETTERS).join('') : start;
}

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

/** `found` gets a copy of the postings of each record that has the word, or starts with it. */
export function findPostings(
  bucket: Buffer | undefined,
  word: Buffer,
  asPrefix: boolean,
  found: (postings: Buffer, exact: boolean) => void,
): void {
  for (let record = 0, length = bucket?.length ?? 0; bucket && record < length; ) {
    const start = postingsStart(bucket, record);
    const end = postingsEnd(bucket, start);
    const extra = (bucket[record] ?? 0) - word.length;
    // From the end, since the start is that of the whole bucket.
    let at = extra === 0 || (asPrefix && extra > 0) ? word.length - 1 : Infinity;
    while (at >= 0 && at < word.length && bucket[record + 1 + at] === word[at]) at--;
    if (at < 0) found(Buffer.from(bucket.subarray(start, end)), extra === 0);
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
      if (hasBit(items, (bucket[at] ?? 0) | ((bucket[at + 1] ?? 0) << 8))) continue;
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

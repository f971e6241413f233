// Tells whether two catalogs would give the same answers.
import { createHash } from 'node:crypto';
import type { Database } from 'lmdb';
import type { Tables } from '../store/tables.ts';
import { CHUNK_BITS } from './id-set.ts';
import { bucketOf, POSTING_BYTES, recordsOf } from './text/bucket.ts';
import { isProse } from './text/vocabulary.ts';

function tableDigest(table: Database<Buffer, Buffer | number>): string {
  const digest = createHash('sha1');
  for (const { key, value } of table.getRange())
    digest
      .update(`${typeof key === 'number' ? key : key.toString('hex')} ${value.length}`)
      .update(value);
  return digest.digest('hex');
}

/** The same words can be merged in one catalog and unmerged in the other, so order must not count. */
function wordsDigest({ postings, unmerged }: Tables): number {
  let sum = 0;
  const hashOf = (word: string): number => createHash('sha1').update(word).digest().readInt32LE();
  const note = (wordHash: number, id: number, weight: number): void => {
    const mixed = Math.imul(wordHash ^ Math.imul(id, 0x9e3779b1), 0x85ebca6b);
    sum = (sum + Math.imul(mixed ^ (mixed >>> 15), 2 * weight + 1)) | 0;
  };
  const outdated = new Set(unmerged.getKeys());
  for (const { key, value } of postings.getRange()) {
    const [chunk, name] = [key.readUInt32BE(), key.toString('utf8', 4)];
    for (const [word, bytes] of name ? recordsOf(value) : []) {
      const wordHash = hashOf(`${name} ${word}`);
      for (let at = 0; at < bytes.length; at += POSTING_BYTES) {
        const id = (chunk << CHUNK_BITS) + bytes.readUInt16LE(at);
        if (!outdated.has(id)) note(wordHash, id, bytes.readUInt8(at + 2));
      }
    }
  }
  for (const { key, value } of unmerged.getRange()) {
    for (const [, word = '', weight] of value.matchAll(/ ([^:]+):(\d+)/g))
      note(hashOf(`${bucketOf(word)} ${word}`), key, Number(weight));
  }
  return sum;
}

/** It may hold more, since it keeps the words that no item has any longer. */
function hasWholeVocabulary({ postings, vocabulary }: Tables): boolean {
  for (const { key, value } of postings.getRange())
    for (const [word] of key.length > 4 ? recordsOf(value) : [])
      if (isProse(word) && !vocabulary.doesExist(Buffer.from(word))) return false;
  return true;
}

export function differingIndexes(a: Tables, b: Tables): string[] {
  const digests = {
    term: (tables: Tables) => tableDigest(tables.terms),
    column: (tables: Tables) => tableDigest(tables.columns),
    text: wordsDigest,
    vocabulary: hasWholeVocabulary,
    phrase: (tables: Tables) => tableDigest(tables.sequences),
  };
  return Object.entries(digests).flatMap(([name, digest]) =>
    digest(a) === digest(b) ? [] : [name],
  );
}

// Writes many items' words into the postings. A large import spends much of its time here.
import type { Tables } from '../store/tables.ts';
import { chunkKey, copyInto, putOrRemove } from './chunk-keys.ts';
import { entryKey } from './entry-keys.ts';
import { CHUNK_SIZE, hasBit, newChunk, setBit } from './id-set.ts';
import type { Lexicon } from './lexicon.ts';
import type { Document } from './words.ts';

/** A posting is a 16-bit offset and an 8-bit weight. */
export const POSTING_BYTES = 3;

type Member = [id: number, document: Document];

const list = Buffer.alloc(CHUNK_SIZE * POSTING_BYTES);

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

/** Stores the items' new words, which is enough to find their postings again, and gives the old. */
function swapWords({ entries }: Tables, members: Member[], lexicon: Lexicon): Set<number> {
  const outdated = new Set<number>();
  for (const [id, document] of members) {
    const key = entryKey(id, 'words');
    for (const word of entries.get(key)?.split(' ') ?? []) outdated.add(lexicon.numberOf(word));
    const words: (string | undefined)[] = [];
    for (const entry of document) words.push(lexicon.words[entry >>> 8]);
    if (words.length === 0) entries.removeSync(key);
    else entries.putSync(key, words.join(' '));
  }
  return outdated;
}

/** Replaces every posting of these items, whose ids all lie in one chunk. */
export function mergeChunk(
  tables: Tables,
  chunk: number,
  members: Member[],
  lexicon: Lexicon,
): void {
  const { postings } = tables;
  const replaced = newChunk();
  for (const [id] of members) setBit(replaced, id & (CHUNK_SIZE - 1));
  const outdated = swapWords(tables, members, lexicon);
  const { starts, bytes } = byWord(members, lexicon.size);

  lexicon.words.forEach((word, number) => {
    const [start = 0, end = 0] = [starts[number], starts[number + 1]];
    const loses = outdated.has(number);
    if (start === end && !loses) return;
    const key = chunkKey(word, chunk);
    const before = postings.getBinaryFast(key);
    let length = loses ? 0 : copyInto(before, list);
    for (let at = 0; before && loses && at < before.length; at += POSTING_BYTES) {
      if (!hasBit(replaced, before.readUInt16LE(at)))
        length = list.writeUIntLE(before.readUIntLE(at, POSTING_BYTES), length, POSTING_BYTES);
    }
    for (let at = start; at < end; at++) list[length++] = bytes[at] ?? 0;
    putOrRemove(postings, key, list.subarray(0, length));
  });
}

// Writes many items' words into the postings. A large import spends much of its time here.
import type { Tables } from '../store/tables.ts';
import { chunkKey, putOrRemove } from './chunk-keys.ts';
import { CHUNK_SIZE, hasBit, newChunk, setBit } from './id-set.ts';

/** Visits a document's ` word:weight` pairs, and gives back its words alone. */
function forEachWord(document: string, visit: (word: string, weight: number) => void): string {
  const words: string[] = [];
  for (let at = 0; at < document.length; ) {
    const colon = document.indexOf(':', at);
    const word = document.slice(at + 1, colon);
    let weight = 0;
    for (at = colon + 1; at < document.length && document[at] !== ' '; at++)
      weight = weight * 10 + document.charCodeAt(at) - 48;
    visit(word, weight);
    words.push(word);
  }
  return words.join(' ');
}

/** Replaces every posting of these items, whose ids all lie in one chunk. */
export function mergeChunk(
  { entries, postings }: Tables,
  chunk: number,
  documents: [id: number, document: string][],
): void {
  const replaced = newChunk();
  const added = new Map<string, number[]>();
  for (const [id, document] of documents) {
    const offset = id & (CHUNK_SIZE - 1);
    setBit(replaced, offset);
    for (const word of entries.get([id, 'words'])?.split(' ') ?? [])
      if (!added.has(word)) added.set(word, []);
    // Only the words are kept: they are enough to find the postings again.
    const words = forEachWord(document, (word, weight) => {
      const list = added.get(word);
      if (list) list.push(offset | (weight << 16));
      else added.set(word, [offset | (weight << 16)]);
    });
    if (words === '') entries.removeSync([id, 'words']);
    else entries.putSync([id, 'words'], words);
  }

  for (const [word, list] of added) {
    const key = chunkKey(word, chunk);
    const before = postings.get(key);
    const after = Buffer.allocUnsafe((before?.length ?? 0) + list.length * 3);
    let length = 0;
    for (let at = 0; before && at < before.length; at += 3) {
      if (!hasBit(replaced, before.readUInt16LE(at)))
        length = after.writeUIntLE(before.readUIntLE(at, 3), length, 3);
    }
    for (const posting of list) length = after.writeUIntLE(posting, length, 3);
    putOrRemove(postings, key, after.subarray(0, length));
  }
}

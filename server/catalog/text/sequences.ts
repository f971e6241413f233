// The order of each item's words, which says whether two stand side by side. A word is a hash of
// three bytes. Only items that have all of a phrase's words are looked at, so collisions are rare.
import type { Store } from '../../store/store.ts';
import { add, type IdSet, listOf } from '../id-set.ts';
import type { WordCondition } from '../query.ts';
import { keyOf } from './words.ts';

const HASH_BYTES = 3;

/** Follows the title and the summary, so that no phrase reaches from one part into the next. */
const GAP = 0;

/** Stored, so it must never change. */
export function wordHash(word: string): number {
  const key = keyOf(word);
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 24)) & 0xffffff || 1;
}

/** `parts` holds word numbers, and `hashes` the hash of each. */
export function sequenceOf(parts: number[][], hashes: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(
    parts.reduce((sum, part) => sum + part.length + 1, 0) * HASH_BYTES,
  );
  let end = 0;
  const append = (hash: number): void => {
    bytes[end++] = hash;
    bytes[end++] = hash >>> 8;
    bytes[end++] = hash >>> 16;
  };
  for (const words of parts) {
    for (const word of words) append(hashes[word] ?? GAP);
    append(GAP);
  }
  return bytes;
}

const hashAt = (bytes: Buffer, at: number): number =>
  (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8) | ((bytes[at + 2] ?? 0) << 16);

function partOf(bytes: Buffer, part: NonNullable<WordCondition['part']>): Buffer {
  let end = 0;
  while (hashAt(bytes, end) !== GAP) end += HASH_BYTES;
  return part === 'title'
    ? bytes.subarray(0, end)
    : partOf(bytes.subarray(end + HASH_BYTES), 'title');
}

/** Up to here, a native search for each hash is quicker than a look at each word. */
const FEW_HASHES = 6;

/** `slots` holds the hashes that may stand at each place of the phrase. */
function matcher(slots: Set<number>[]): (bytes: Buffer) => boolean {
  // Where a text repeats itself, as a table of zeros does, a long phrase fails at the same place
  // again and again. So that place is tried first.
  let hardest = 0;
  function isAt(bytes: Buffer, start: number): boolean {
    if (start < 0 || start % HASH_BYTES !== 0) return false;
    if (!slots[hardest]?.has(hashAt(bytes, start + hardest * HASH_BYTES))) return false;
    const failed = slots.findIndex(
      (hashes, place) => !hashes.has(hashAt(bytes, start + place * HASH_BYTES)),
    );
    if (failed >= 0) hardest = failed;
    return failed < 0;
  }
  const anchor = slots.findIndex(({ size }) => size <= FEW_HASHES);
  const needles = [...(slots[anchor] ?? [])].map((hash) =>
    Buffer.of(hash, hash >>> 8, hash >>> 16),
  );
  return (bytes) => {
    for (const needle of needles)
      for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + 1))
        if (isAt(bytes, at - anchor * HASH_BYTES)) return true;
    for (let at = 0; anchor < 0 && at < bytes.length; at += HASH_BYTES)
      if (isAt(bytes, at)) return true;
    return false;
  };
}

export class Sequences {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The hashes of an item's first words. */
  of(id: number, count: number): number[] {
    const bytes = this.#store.view.tables.sequences.getBinaryFast(id);
    const end = Math.min(bytes?.length ?? 0, count * HASH_BYTES);
    const hashes: number[] = [];
    for (let at = 0; bytes && at < end; at += HASH_BYTES) hashes.push(hashAt(bytes, at));
    return hashes;
  }

  /** Those of the candidates in which one of each slot's words follows one of the slot before. */
  sideBySide(slots: string[][], candidates: IdSet, part?: WordCondition['part']): IdSet {
    const { sequences } = this.#store.view.tables;
    const hasPhrase = matcher(slots.map((words) => new Set(words.map(wordHash))));
    const found: IdSet = [];
    for (const id of listOf(candidates)) {
      const stored = sequences.getBinaryFast(id);
      const bytes = stored?.subarray(0, stored.length);
      if (bytes && hasPhrase(part ? partOf(bytes, part) : bytes)) add(found, id);
    }
    return found;
  }
}

// Sets of item ids, as bitmaps in chunks. An absent chunk is empty, so the cost of an operation
// follows the chunks in use and not the size of the site. Sets are never changed once shared.

export const CHUNK_BITS = 12;
export const CHUNK_SIZE = 1 << CHUNK_BITS;
const CHUNK_WORDS = CHUNK_SIZE / 32;

export type Chunk = Int32Array;
export type IdSet = (Chunk | undefined)[];

export const newChunk = (): Chunk => new Int32Array(CHUNK_WORDS);

export function setBit(chunk: Chunk, offset: number): void {
  chunk[offset >>> 5] = (chunk[offset >>> 5] ?? 0) | (1 << offset);
}

export const hasBit = (chunk: Chunk, offset: number): boolean =>
  ((chunk[offset >>> 5] ?? 0) & (1 << offset)) !== 0;

export function add(set: IdSet, id: number): void {
  const chunk = set[id >>> CHUNK_BITS] ?? newChunk();
  set[id >>> CHUNK_BITS] = chunk;
  setBit(chunk, id & (CHUNK_SIZE - 1));
}

export function has(set: IdSet, id: number): boolean {
  const chunk = set[id >>> CHUNK_BITS];
  return chunk !== undefined && hasBit(chunk, id & (CHUNK_SIZE - 1));
}

/** `flip` is 0 to keep what `b` has and -1 to keep what it lacks. */
function masked(a: Chunk, b: Chunk, flip: number): Chunk | undefined {
  let kept = 0;
  let lost = 0;
  for (let word = 0; word < CHUNK_WORDS; word++) {
    const mask = (b[word] ?? 0) ^ flip;
    kept |= (a[word] ?? 0) & mask;
    lost |= (a[word] ?? 0) & ~mask;
  }
  // Allocating costs more than a second pass, and most filters keep all of a chunk or none.
  if (kept === 0) return undefined;
  if (lost === 0) return a;
  const result = newChunk();
  for (let word = 0; word < CHUNK_WORDS; word++)
    result[word] = (a[word] ?? 0) & ((b[word] ?? 0) ^ flip);
  return result;
}

export const intersect = (a: IdSet, b: IdSet): IdSet =>
  a.map((chunk, index) => {
    const other = b[index];
    return chunk && other && masked(chunk, other, 0);
  });

export const subtract = (a: IdSet, b: IdSet): IdSet =>
  a.map((chunk, index) => {
    const other = b[index];
    return chunk && other ? masked(chunk, other, -1) : chunk;
  });

export function union(sets: IdSet[]): IdSet {
  const result: IdSet = [];
  const copied = new Set<number>();
  for (const set of sets) {
    set.forEach((chunk, index) => {
      if (!chunk) return;
      const earlier = result[index];
      if (!earlier) {
        result[index] = chunk;
        return;
      }
      const merged = copied.has(index) ? earlier : earlier.slice();
      for (let word = 0; word < CHUNK_WORDS; word++)
        merged[word] = (merged[word] ?? 0) | (chunk[word] ?? 0);
      result[index] = merged;
      copied.add(index);
    });
  }
  return result;
}

export function size(set: IdSet): number {
  let total = 0;
  for (const chunk of set) {
    if (!chunk) continue;
    for (let word = 0; word < CHUNK_WORDS; word++) {
      let bits = chunk[word] ?? 0;
      bits -= (bits >>> 1) & 0x55555555;
      bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
      total += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
  }
  return total;
}

/** Visits, in rising order, the offsets in the words `from` up to `to`. */
export function forEachBit(
  chunk: Chunk,
  visit: (offset: number) => void,
  from = 0,
  to: number = CHUNK_WORDS,
): void {
  for (let word = from; word < to; word++) {
    for (let bits = chunk[word] ?? 0; bits !== 0; bits &= bits - 1) {
      visit((word << 5) + 31 - Math.clz32(bits & -bits));
    }
  }
}

export function forEachId(set: IdSet, visit: (id: number) => void): void {
  set.forEach((chunk, index) => {
    if (chunk) forEachBit(chunk, (offset) => visit((index << CHUNK_BITS) + offset));
  });
}

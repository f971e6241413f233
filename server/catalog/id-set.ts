// Sets of item ids, as bitmaps in chunks. An absent chunk is empty, so the cost of an operation
// follows the chunks in use and not the size of the site. Sets are never changed once shared.

export const CHUNK_BITS = 12;
export const CHUNK_SIZE = 1 << CHUNK_BITS;
const CHUNK_WORDS = CHUNK_SIZE / 32;

export type Chunk = Int32Array;
export type IdSet = (Chunk | undefined)[];

/** For a chunk that is kept. */
export const newChunk = (): Chunk => new Int32Array(CHUNK_WORDS);

const SLAB_BYTES = 32 * 1024;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** For a query's own chunks: cut from a shared buffer, which is several times as fast. */
export function passingChunk(): Chunk {
  if (slabUsed === slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  slabUsed += CHUNK_WORDS * 4;
  return new Int32Array(slab, slabUsed - CHUNK_WORDS * 4, CHUNK_WORDS);
}

export function setBit(chunk: Chunk, offset: number): void {
  chunk[offset >>> 5] = (chunk[offset >>> 5] ?? 0) | (1 << offset);
}

export const hasBit = (chunk: Chunk, offset: number): boolean =>
  ((chunk[offset >>> 5] ?? 0) & (1 << offset)) !== 0;

export function add(set: IdSet, id: number): void {
  const chunk = set[id >>> CHUNK_BITS] ?? passingChunk();
  set[id >>> CHUNK_BITS] = chunk;
  setBit(chunk, id & (CHUNK_SIZE - 1));
}

export function has(set: IdSet, id: number): boolean {
  const chunk = set[id >>> CHUNK_BITS];
  return chunk !== undefined && hasBit(chunk, id & (CHUNK_SIZE - 1));
}

let spare = passingChunk();

/** `flip` is 0 to keep what `b` has and -1 to keep what it lacks. */
function masked(a: Chunk, b: Chunk, flip: number): Chunk | undefined {
  const result = spare;
  let kept = 0;
  let lost = 0;
  for (let word = 0; word < CHUNK_WORDS; word++) {
    const had = a[word] ?? 0;
    const bits = had & ((b[word] ?? 0) ^ flip);
    result[word] = bits;
    kept |= bits;
    lost |= had ^ bits;
  }
  // Most filters keep all of a chunk or none, and then no new one is needed.
  if (kept === 0) return undefined;
  if (lost === 0) return a;
  spare = passingChunk();
  return result;
}

function combine(a: IdSet, b: IdSet, flip: number): IdSet {
  const result: IdSet = [];
  for (let index = 0; index < a.length; index++) {
    const chunk = a[index];
    const other = chunk && b[index];
    result.push(chunk && other ? masked(chunk, other, flip) : flip === 0 ? undefined : chunk);
  }
  return result;
}

export const intersect = (a: IdSet, b: IdSet): IdSet => combine(a, b, 0);

export const subtract = (a: IdSet, b: IdSet): IdSet => combine(a, b, -1);

export const isEmpty = (set: IdSet): boolean => set.every((chunk) => chunk === undefined);

export function union(sets: IdSet[]): IdSet {
  if (sets.length === 1 && sets[0]) return sets[0];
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
      if (earlier === chunk) return;
      const merged = copied.has(index) ? earlier : passingChunk();
      for (let word = 0; word < CHUNK_WORDS; word++)
        merged[word] = (earlier[word] ?? 0) | (chunk[word] ?? 0);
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
      if (bits === 0) continue;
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

/** In rising order. */
export function listOf(set: IdSet): number[] {
  const ids: number[] = [];
  for (let index = 0; index < set.length; index++) {
    const chunk = set[index];
    if (!chunk) continue;
    for (let word = 0; word < CHUNK_WORDS; word++) {
      const last = (index << CHUNK_BITS) + (word << 5) + 31;
      for (let bits = chunk[word] ?? 0; bits !== 0; bits &= bits - 1)
        ids.push(last - Math.clz32(bits & -bits));
    }
  }
  return ids;
}

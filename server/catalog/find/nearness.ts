// Words that were typed one after the other, such as `new york`, say more where they stand together.
import { wordHash } from '../text/sequences.ts';

/** So that `museum of art` has the pair `museum art`. */
const REACH = 3;
const SLOTS = 1024;

/**
 * `typed` has the forms of each word, for 31 words at most. It gives a bit for each word that closely
 * follows the one before it somewhere in a sequence.
 */
export function pairFinder(typed: string[][]): (sequence: number[]) => number {
  const placesOf = new Map<number, number>();
  // Rules most words out without a look at the map.
  const isTyped = new Uint8Array(SLOTS);
  for (const [place, forms] of typed.entries()) {
    for (const hash of forms.map(wordHash)) {
      placesOf.set(hash, (placesOf.get(hash) ?? 0) | (1 << place));
      isTyped[hash % SLOTS] = 1;
    }
  }
  const placesAt = (hash = 0): number => (isTyped[hash % SLOTS] && placesOf.get(hash)) || 0;
  return (sequence) => {
    let pairs = 0;
    for (let at = 1; at < sequence.length; at++) {
      const here = placesAt(sequence[at]);
      for (let back = 1; here && back <= Math.min(REACH, at); back++)
        pairs |= here & (placesAt(sequence[at - back]) << 1);
    }
    return pairs;
  };
}

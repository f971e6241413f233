// The answers to one question tend to resemble each other, also in words that it did not use.

/** Words are told apart by so many bits of their hashes. A few collisions do no harm here. */
const SLOTS = 1 << 15;
const LEADERS = 10;

/** An item's distinct words, and what each says about it. The squares of the weights add up to 1. */
interface Vector {
  slots: number[];
  weights: number[];
}

function vectorsOf(sequences: number[][]): Vector[] {
  const uses = new Uint16Array(SLOTS);
  const holders = new Uint8Array(SLOTS);
  const vectors = sequences.map((sequence): Vector => {
    const slots: number[] = [];
    const weights: number[] = [];
    for (const hash of sequence) {
      const before = uses[hash % SLOTS] ?? 0;
      uses[hash % SLOTS] = before + 1;
      if (before === 0) slots.push(hash % SLOTS);
    }
    for (const slot of slots) {
      const count = uses[slot] ?? 1;
      weights.push(count === 1 ? 1 : 1 + Math.log(count));
      uses[slot] = 0;
      holders[slot] = (holders[slot] ?? 0) + 1;
    }
    return { slots, weights };
  });
  const rarities = sequences.map((_, at) => Math.log((sequences.length + 1) / (at + 1)));
  for (const { slots, weights } of vectors) {
    let squares = 0;
    for (let at = 0; at < slots.length; at++) {
      const weight = (weights[at] ?? 0) * (rarities[(holders[slots[at] ?? 0] ?? 1) - 1] ?? 0);
      weights[at] = weight;
      squares += weight * weight;
    }
    const length = Math.sqrt(squares);
    for (let at = 0; at < slots.length; at++) weights[at] = (weights[at] ?? 0) / length;
  }
  return vectors;
}

/** How much each item resembles the others among the first few, from 0 to 1. The best comes first. */
export function likenesses(sequences: number[][], scores: number[]): number[] {
  const vectors = vectorsOf(sequences);
  const says = scores.map((score, at) => (at < LEADERS ? (score / (scores[0] ?? 1)) ** 3 : 0));
  const totalSay = says.reduce((sum, say) => sum + say, 0);
  const centre = new Float32Array(SLOTS);
  for (const [item, { slots, weights }] of vectors.slice(0, LEADERS).entries())
    slots.forEach((slot, at) => {
      centre[slot] = (centre[slot] ?? 0) + (weights[at] ?? 0) * (says[item] ?? 0);
    });
  const cosines = vectors.map(({ slots, weights }, item) => {
    const own = says[item] ?? 0;
    const all = slots.reduce((sum, slot, at) => sum + (weights[at] ?? 0) * (centre[slot] ?? 0), 0);
    return Math.max(all - own, 0) / (totalSay - own || 1);
  });
  // Among items that share next to nothing, a small likeness must stay small.
  const most = Math.max(0.05, ...cosines);
  return cosines.map((cosine) => cosine / most);
}

// Long requests share the thread in turns, between which the event loop answers everyone else.

const waiting: (() => void)[] = [];

function callNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(callNext);
}

/** One at a time goes on in each round of the event loop, however many wait. */
export const nextTurn = (): Promise<void> =>
  new Promise((resume) => {
    if (waiting.push(resume) === 1) setImmediate(callNext);
  });

export const isCrowded = (): boolean => waiting.length > 2;

let round = 0;
let isCounting = false;

/** A number that stays the same until the event loop has gone round. */
export function loopRound(): number {
  if (!isCounting) {
    isCounting = true;
    setImmediate(() => {
      isCounting = false;
      round++;
    });
  }
  return round;
}

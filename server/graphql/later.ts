// A resolver may give a function in place of a value, or of a list's entry. Both executors call it
// when its turn comes, and may pause before they do.
import type { Steps } from '../site/edit.ts';
import type { Gate } from '../site/gate.ts';

export type Later<T> = () => T | Later<T>;

export const isLater = (value: unknown): value is Later<unknown> => typeof value === 'function';

/** The generated resolver types know nothing of `Later`, and to a client it is the value. */
export const later = <T>(make: Later<T | undefined>): T => make as T;

export function inSteps<T>({ budget }: Gate, steps: Steps<T>): T {
  const goOn: Later<T> = () => {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (budget?.isDue) return goOn;
    }
  };
  return later(goOn);
}

// A development server loads the plugin anew when its config changes, while a poll may be running.
import { setTimeout } from 'node:timers/promises';
import { SourceError } from '../source-error.ts';

interface Queue {
  last: Promise<unknown>;
  owner: object;
}

const LOCK_PAUSE_MS = 250;
const LOCK_ATTEMPTS = 40;

/** It outlives this module, which Vite may evaluate again. */
const QUEUES = Symbol.for('dexgate.queues');

export interface Turns {
  /** Runs `work` once all earlier work on the folder has ended. */
  take<T>(work: () => Promise<T>): Promise<T>;
  /** False once a later load of the plugin has taken over. */
  isLatest(): boolean;
}

/** A build may start in the moment when a development server's poll holds the cache. */
async function whenUnlocked<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const isLocked = error instanceof SourceError && error.code === 'CACHE_IN_USE';
      if (!isLocked || attempt === LOCK_ATTEMPTS) throw error;
      await setTimeout(LOCK_PAUSE_MS);
    }
  }
}

export function takeOver(folder: string): Turns {
  const queues: Map<string, Queue> = Reflect.get(globalThis, QUEUES) ?? new Map();
  Reflect.set(globalThis, QUEUES, queues);
  const owner = {};
  const queue = queues.get(folder) ?? { last: Promise.resolve(), owner };
  queue.owner = owner;
  queues.set(folder, queue);
  return {
    take(work) {
      const result = queue.last.then(() => whenUnlocked(work));
      queue.last = result.then(
        () => {},
        () => {},
      );
      return result;
    },
    isLatest: () => queue.owner === owner,
  };
}

import { setImmediate } from 'node:timers/promises';
import { isGeneratorObject } from 'node:util/types';
import { ANYTHING, type Topic } from './topics.ts';
import type { View } from './view.ts';

/** Work that may be paused at each `yield`. It must not await. */
export type Steps<T = void> = Generator<void, T, void>;

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const isSteps = <T>(outcome: Steps<T> | T): outcome is Steps<T> => isGeneratorObject(outcome);

/** Starts `work` at the first step, and goes on with the steps that it returns, if any. */
export function* stepsOf<T>(work: () => Steps<T> | T): Steps<T> {
  const outcome = work();
  return isSteps(outcome) ? yield* outcome : outcome;
}

/** Reads wait this long, at most, for a write that can pause. */
const SLICE_MS = 4;

/** A write that changes more topics counts as changing all. */
const MAX_FOOTPRINT = 8192;

const paused = new Set<Promise<unknown>>();

/**
 * Resolves once no write of this process is paused. A paused one holds LMDB's lock and needs this
 * thread to finish, so whatever blocks on the lock must wait for this first.
 */
export async function untilWritable(): Promise<void> {
  while (paused.size > 0) await Promise.allSettled(paused);
}

/** Runs writes on a view of their own, one at a time, and notes what each changes. */
export class Transactions {
  /** True only while a write's own code runs. */
  isRunning = false;
  readonly #view: View;
  readonly #onBegin: () => void;
  #footprint: Set<Topic> | undefined;

  constructor(view: View, onBegin: () => void) {
    this.#view = view;
    this.#onBegin = onBegin;
  }

  get hasTouchedAll(): boolean {
    return this.#footprint === undefined;
  }

  /** Without a topic, everything has changed. */
  touch(topic?: Topic): void {
    if (topic === undefined) this.#view.touchAll();
    else this.#view.touch(topic);
    if (topic === undefined || (this.#footprint?.add(topic).size ?? 0) > MAX_FOOTPRINT)
      this.#footprint = undefined;
  }

  blocking<T>(work: () => T): T {
    if (paused.size > 0) throw new Error('A blocking write cannot wait for a paused one.');
    try {
      return this.#view.root.transactionSync(() =>
        this.#run(() => {
          this.#begin();
          const result = work();
          this.#end();
          return result;
        }),
      );
    } catch (error) {
      this.#view.forget();
      throw error;
    }
  }

  /** Resolves once the write is on disk. Writes that arrive together share that wait. */
  async queued<T>(steps: Steps<T>): Promise<T> {
    // lmdb-js would take a write that arrives during a pause for a part of the paused one.
    while (paused.size > 0) await Promise.allSettled(paused);
    const { root } = this.#view;
    const whole = this.#bracketed(steps);
    const rest = async (): Promise<[T]> => {
      paused.add(committed);
      for (;;) {
        await setImmediate();
        const result = this.#slice(whole);
        if (result) return result;
      }
    };
    const committed: Promise<[T] | Promise<[T]>> = root.childTransaction(
      () => this.#slice(whole) ?? rest(),
    );
    try {
      const [result] = await await committed.finally(() => paused.delete(committed));
      await root.flushed;
      return result;
    } catch (error) {
      if ('commitError' in Object(error)) this.#view.forget();
      throw error;
    }
  }

  *#bracketed<T>(steps: Steps<T>): Steps<T> {
    this.#begin();
    const result = yield* steps;
    this.#end();
    return result;
  }

  /** The result comes in a list, or LMDB would wait for one that happens to be a promise. */
  #slice<T>(steps: Steps<T>): [T] | undefined {
    const end = performance.now() + SLICE_MS;
    return this.#run(() => {
      for (;;) {
        const step = steps.next();
        if (step.done) return [step.value];
        if (performance.now() > end) return undefined;
      }
    });
  }

  #run<T>(work: () => T): T {
    this.isRunning = true;
    try {
      return work();
    } catch (error) {
      // What it changed now changes back.
      if (!this.#footprint) this.#view.touchAll();
      for (const topic of this.#footprint ?? []) this.#view.touch(topic);
      throw error;
    } finally {
      this.isRunning = false;
    }
  }

  #begin(): void {
    this.#footprint = new Set();
    this.#view.catchUp();
    this.#onBegin();
  }

  #end(): void {
    if (this.#footprint?.size !== 0) this.#view.leaveFootprint(this.#footprint?.add(ANYTHING));
  }
}

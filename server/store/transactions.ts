import { setImmediate } from 'node:timers/promises';
import { isGeneratorObject } from 'node:util/types';
import { dig } from '../../schema/json.ts';
import { explained } from './failures.ts';
import { Journal } from './journal.ts';
import { type Progress, progressOf } from './seal.ts';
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

/** A queued write. Its caller hears of the outcome once the whole batch is on disk. */
interface Job {
  steps: Steps;
  fail(error: unknown): void;
}

interface Hooks {
  /** At the start of each transaction. If it was, the transaction writes nothing and is tried again. */
  wasRewound(): boolean;
  /** Before each write's own code. */
  onBegin(): void;
  /** After each transaction has reached the disk. */
  onDisk(progress: Progress): void;
}

/** Runs writes on a view of their own, one at a time, and notes what they change. */
export class Transactions {
  /** True only while a write's own code runs. */
  isRunning = false;
  /** Each runs once, after the last write of the transaction. */
  readonly closers = new Set<() => void>();
  readonly journal: Journal;
  readonly #view: View;
  readonly #hooks: Hooks;
  #footprint: Set<Topic> | undefined;
  #next: { jobs: Job[]; onDisk: Promise<void> } | undefined;

  constructor(view: View, hooks: Hooks) {
    this.#view = view;
    this.journal = new Journal(view.tables);
    this.#hooks = hooks;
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
      const done = this.#view.root.transactionSync(() =>
        this.#run(() => {
          if (this.#hooks.wasRewound()) return undefined;
          this.#begin();
          this.#hooks.onBegin();
          const result = work();
          return { result, progress: this.#end() };
        }),
      );
      if (!done) return this.blocking(work);
      this.#hooks.onDisk(done.progress);
      return done.result;
    } catch (error) {
      this.#view.forget();
      throw explained(error);
    }
  }

  /** Resolves once the write is on disk. Writes that arrive together share one transaction. */
  queued<T>(steps: Steps<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let settle = (): void => {};
      const { onBegin } = this.#hooks;
      function* whole(): Steps {
        onBegin();
        const result = yield* steps;
        settle = () => resolve(result);
      }
      const fail = (error: unknown): void => {
        settle = () => reject(error);
      };
      const jobs = this.#next?.jobs ?? [];
      jobs.push({ steps: whole(), fail });
      this.#next ??= { jobs, onDisk: this.#commit(jobs) };
      this.#next.onDisk.then(() => settle(), reject);
    });
  }

  async #commit(jobs: Job[]): Promise<void> {
    // lmdb-js would take a write that arrives during a pause for a part of the paused one.
    while (paused.size > 0) await Promise.allSettled(paused);
    const { root } = this.#view;
    const committed: Promise<Progress | Promise<Progress> | undefined> = root.childTransaction(
      () => {
        if (this.#hooks.wasRewound()) return undefined;
        this.#next = undefined;
        this.#run(() => this.#begin());
        const rest = this.#runEach(jobs.values());
        if (rest instanceof Promise) paused.add(committed);
        return rest;
      },
    );
    try {
      const progress = await committed.finally(() => paused.delete(committed));
      if (!progress) return this.#commit(jobs);
      await root.flushed;
      this.#hooks.onDisk(progress);
    } catch (error) {
      if (this.#next?.jobs === jobs) this.#next = undefined;
      this.#view.forget();
      // Closing waits for the last commit to be flushed, which a failed one never is.
      if (jobs.length > 0) this.#commit([]).catch(() => {});
      // lmdb-js keeps the cause in a promise of its own.
      throw explained(
        await Promise.resolve(dig(error, 'commitError')).then(
          () => error,
          (cause) => cause,
        ),
      );
    }
  }

  /** Each job has a nested transaction, so a throw undoes it alone. A promise stands for a pause. */
  #runEach(jobs: IterableIterator<Job>): Promise<Progress> | Progress {
    for (const { steps, fail } of jobs) {
      try {
        const rest: unknown = this.#view.root.childTransaction(
          () => this.#slice(steps) || this.#resume(steps),
        );
        if (rest instanceof Promise) return rest.catch(fail).then(() => this.#runEach(jobs));
      } catch (error) {
        fail(error);
      }
    }
    return this.#run(() => this.#end());
  }

  async #resume(steps: Steps): Promise<void> {
    do await setImmediate();
    while (!this.#slice(steps));
  }

  /** Returns whether it has finished. */
  #slice(steps: Steps): boolean {
    const end = performance.now() + SLICE_MS;
    return this.#run(() => {
      while (!steps.next().done) if (performance.now() > end) return false;
      return true;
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
    this.journal.begin();
  }

  #end(): Progress {
    const closers = [...this.closers];
    this.closers.clear();
    for (const close of closers) close();
    if (this.#footprint?.size !== 0) this.#view.leaveFootprint(this.#footprint?.add(ANYTHING));
    this.journal.end();
    return progressOf(this.#view.tables);
  }
}

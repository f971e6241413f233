// Shares out the work of scaling, so that no client can take it all or keep others waiting.
import { DexgateError } from '../../../schema/errors.ts';

export interface QueueRules {
  atOnce: number;
  /** The part of the time for which it may work in the long run. */
  share: number;
  /** For how long it may work without a rest, after a quiet time. One client gets half of that. */
  burstMs: number;
  maxWaiting: number;
  maxWaitMs: number;
}

interface Job {
  since: number;
  isWanted(): boolean;
  run(): Promise<void>;
  refuse(): void;
}

const REMEMBERED_CLIENTS = 10_000;

const tooBusy = (): DexgateError =>
  new DexgateError('THROTTLED', 'Too many pictures are waiting to be scaled. Try again soon.', {
    status: 503,
    headers: { 'Retry-After': '10' },
  });

/** The next turn goes to the client whose jobs have taken the least time. */
export class FairQueue {
  readonly #rules: QueueRules;
  readonly #waiting = new Map<string, Job[]>();
  readonly #spentMs = new Map<string, number>();
  #running = 0;
  /** The moment at which the rests have made up for all work so far. */
  #restedAt = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(rules: QueueRules) {
    this.#rules = rules;
  }

  /** A job that nobody wants any more when its turn comes is refused. */
  add<T>(client: string, work: () => Promise<T>, isWanted: () => boolean): Promise<T> {
    const since = performance.now();
    const isQuiet = this.#running + this.#waiting.size === 0 && this.#restedAt <= since;
    if (isQuiet || this.#spentMs.size > REMEMBERED_CLIENTS) this.#spentMs.clear();
    return new Promise((resolve, reject) => {
      const run = () => work().then(resolve, reject);
      const job = { since, isWanted, run, refuse: () => reject(tooBusy()) };
      this.#waiting.set(client, [...(this.#waiting.get(client) ?? []), job]);
      this.#advance();
    });
  }

  #trim(): void {
    const oldest = performance.now() - this.#rules.maxWaitMs;
    const stays = (job: Job): boolean => job.since >= oldest && job.isWanted();
    let count = 0;
    let longest: Job[] = [];
    for (const [client, jobs] of this.#waiting) {
      for (const job of jobs) if (!stays(job)) job.refuse();
      const left = jobs.filter(stays);
      this.#waiting.set(client, left);
      count += left.length;
      if (left.length > longest.length) longest = left;
    }
    // Whoever has the most places loses one, so that a newcomer always finds room.
    if (count > this.#rules.maxWaiting) longest.pop()?.refuse();
    for (const [client, jobs] of this.#waiting) if (jobs.length === 0) this.#waiting.delete(client);
  }

  #advance(): void {
    const { atOnce, burstMs, share } = this.#rules;
    this.#trim();
    if (this.#running >= atOnce || this.#waiting.size === 0) return;
    const spentBy = (client: string): number => this.#spentMs.get(client) ?? 0;
    const client = [...this.#waiting.keys()].reduce((a, b) => (spentBy(b) < spentBy(a) ? b : a));
    // The other half is held back, so that others need not sit out a greedy client's rests.
    const allowedMs = spentBy(client) > burstMs / 2 ? burstMs / 2 : burstMs;
    const restMs = this.#restedAt - allowedMs / share - performance.now();
    clearTimeout(this.#timer);
    if (restMs > 0) this.#timer = setTimeout(() => this.#advance(), restMs).unref();
    else void this.#runNext(client);
  }

  async #runNext(client: string): Promise<void> {
    const start = performance.now();
    this.#running++;
    await this.#waiting.get(client)?.shift()?.run();
    this.#running--;
    const tookMs = performance.now() - start;
    this.#spentMs.set(client, (this.#spentMs.get(client) ?? 0) + tookMs);
    this.#restedAt = Math.max(this.#restedAt, start) + tookMs / this.#rules.share;
    this.#advance();
  }
}

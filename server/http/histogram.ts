// prom-client checks and hashes the labels at each observation, which cost a cached answer 15%.

/** Seconds. */
const BOUNDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, Infinity];

/** The durations that share one set of labels. */
export class Histogram {
  readonly #counts = BOUNDS.map(() => 0);
  #sum = 0;

  observe(seconds: number): void {
    const at = BOUNDS.findIndex((bound) => seconds <= bound);
    this.#counts[at] = (this.#counts[at] ?? 0) + 1;
    this.#sum += seconds;
  }

  /** As Prometheus wants them: each bucket counts those below it too. */
  *samples(): Generator<[suffix: string, value: number, le?: number]> {
    let count = 0;
    for (const [at, bound] of BOUNDS.entries()) {
      count += this.#counts[at] ?? 0;
      yield ['_bucket', count, bound];
    }
    yield ['_sum', this.#sum];
    yield ['_count', count];
  }
}

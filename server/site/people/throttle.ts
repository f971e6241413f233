import { DexgateError } from '../../../schema/errors.ts';
import { Cache } from '../../store/cache.ts';

const WINDOW_MINUTES = 10;

/** Counts attempts by key, within this process, and refuses those past a limit for a while. */
export class Throttle {
  readonly #attempts = new Cache<string, { count: number; until: number }>(200_000);

  isSpent(limits: [key: string, limit: number][]): boolean {
    return limits.some(([key, limit]) => this.#entry(key).count >= limit);
  }

  /** Throws if any of the keys has used up its limit. */
  check(limits: [key: string, limit: number][]): void {
    if (!this.isSpent(limits)) return;
    throw new DexgateError(
      'THROTTLED',
      `Too many attempts. Try again in ${WINDOW_MINUTES} minutes.`,
    );
  }

  count(limits: [key: string, limit: number][], step = 1): void {
    for (const [key] of limits) {
      const entry = this.#entry(key);
      this.#attempts.set(key, { ...entry, count: Math.max(0, entry.count + step) });
    }
  }

  #entry(key: string): { count: number; until: number } {
    const entry = this.#attempts.get(key);
    return entry && entry.until > Date.now()
      ? entry
      : { count: 0, until: Date.now() + WINDOW_MINUTES * 60_000 };
  }
}

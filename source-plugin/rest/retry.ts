import { setTimeout as sleep } from 'node:timers/promises';
import type { SourceError } from '../source-error.ts';

const FIRST_DELAY_MS = 250;
const LONGEST_BACK_OFF_MS = 15_000;
const LONGEST_RETRY_AFTER_MS = 120_000;

/** Wraps an error that another attempt may not meet. */
export class PassingFailure extends Error {
  readonly error: SourceError;
  readonly retryAfter: string | undefined;

  constructor(error: SourceError, retryAfter?: string) {
    super(error.message);
    this.error = error;
    this.retryAfter = retryAfter;
  }
}

/** The pause after a failed attempt (counted from 0). `Retry-After` is seconds or a date. */
export function retryDelay(attempt: number, retryAfter = '', now = Date.now()): number {
  const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - now;
  if (asked >= 0) return Math.min(asked, LONGEST_RETRY_AFTER_MS);
  return Math.min(FIRST_DELAY_MS * 2 ** attempt, LONGEST_BACK_OFF_MS);
}

export async function withRetries<T>(
  retries: number,
  signal: AbortSignal,
  run: () => Promise<T>,
): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    signal.throwIfAborted();
    try {
      return await run();
    } catch (failure) {
      if (!(failure instanceof PassingFailure)) throw failure;
      if (attempt === retries) throw failure.error;
      await sleep(retryDelay(attempt, failure.retryAfter), undefined, { signal });
    }
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, type Warn } from '../../../schema/errors.ts';

/** Every tenth sync also looks at what a poll can miss. */
const POLLS_TO_A_REVIEW = 10;

/** Runs a sync every so often and on request, never two at once. */
export class SyncLoop {
  /** Whether the latest sync failed. */
  isFailing = false;
  /** Called after each sync, whether it failed or not. */
  onSettled: (() => void) | undefined;
  /** Resolves once it has stopped, after `closing` aborts. */
  readonly stopped: Promise<void>;
  #wake = new AbortController();

  constructor(
    sync: (depth: 'poll' | 'review') => Promise<unknown>,
    intervalMs: number,
    syncAtOnce: boolean,
    closing: AbortSignal,
    warn: Warn,
  ) {
    closing.addEventListener('abort', () => this.request());
    if (syncAtOnce) this.request();
    const loop = async (): Promise<void> => {
      for (let count = 1; !closing.aborted; count++) {
        await sleep(intervalMs, undefined, { signal: this.#wake.signal }).catch(() => {});
        const isReview = this.#wake.signal.aborted || count % POLLS_TO_A_REVIEW === 0;
        // A request that comes during the sync gets one more, since this one may miss its change.
        this.#wake = new AbortController();
        try {
          if (!closing.aborted) await sync(isReview ? 'review' : 'poll');
          this.isFailing = false;
        } catch (error) {
          this.isFailing = true;
          if (!closing.aborted)
            warn(`The sync failed, so the mirror serves what it has. ${messageOf(error)}`);
        }
        this.onSettled?.();
      }
    };
    this.stopped = loop();
  }

  request(): void {
    this.#wake.abort();
  }
}

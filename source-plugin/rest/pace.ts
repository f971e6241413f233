import { hasTrouble, type Trouble } from '../source-error.ts';

const QUICK_ANSWERS_TO_GROW = 20;

/** How much to ask for in one request. It shrinks while the site is slow, and grows back. */
export class Pace {
  size: number;
  readonly #most: number;
  readonly #timeoutMs: number;
  #quickAnswers = 0;

  constructor(most: number, timeoutMs: number) {
    this.size = most;
    this.#most = most;
    this.#timeoutMs = timeoutMs;
  }

  /**
   * Runs a request for `count` things. Gives `too-slow` if the caller should now ask for fewer.
   * A request for one cannot shrink, so it is retried like any other.
   */
  async run<T>(
    count: number,
    request: (handles: Trouble[]) => Promise<T>,
  ): Promise<T | 'too-slow'> {
    const startedAt = Date.now();
    try {
      const answer = await request(count > 1 ? ['crash', 'slow'] : ['crash']);
      const isQuick = Date.now() - startedAt < this.#timeoutMs / 8;
      this.#quickAnswers = isQuick ? this.#quickAnswers + 1 : 0;
      if (this.#quickAnswers === QUICK_ANSWERS_TO_GROW) this.#resize(this.size * 2);
      return answer;
    } catch (error) {
      if (count === 1 || !hasTrouble(error, 'slow')) throw error;
      // The site is still working on the request that we gave up on, so half would be too much.
      this.#resize(Math.min(this.size, Math.ceil(count / 4)));
      return 'too-slow';
    }
  }

  #resize(size: number): void {
    this.size = Math.min(size, this.#most);
    this.#quickAnswers = 0;
  }
}

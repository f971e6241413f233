// Follows a site for as long as a development server runs.

export interface Polling {
  pauseMs: number;
  step(): Promise<void>;
  /** Hears of the first failure of an outage. */
  warn(message: string): void;
  /** Asked before each step. Without it, the polling lasts as long as the process. */
  isWanted?(): boolean;
}

/** It never keeps the process alive. */
export function poll({ pauseMs, step, warn, isWanted = () => true }: Polling): void {
  let isFailing = false;

  async function run(): Promise<void> {
    if (!isWanted()) return;
    try {
      await step();
      isFailing = false;
    } catch (error) {
      // A site that goes down fails in several ways, one after another.
      if (!isFailing && isWanted()) warn(error instanceof Error ? error.message : String(error));
      isFailing = true;
    }
    schedule();
  }

  const schedule = () => setTimeout(run, pauseMs).unref();
  schedule();
}

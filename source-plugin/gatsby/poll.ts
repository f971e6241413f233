/** Runs `step` for as long as the process lasts. A failure is reported once, not on every try. */
export function poll(pauseMs: number, step: () => Promise<void>, warn: (message: string) => void) {
  let lastFailure: string | undefined;

  async function run() {
    try {
      await step();
      lastFailure = undefined;
    } catch (error) {
      const failure = error instanceof Error ? error.message : String(error);
      if (failure !== lastFailure) warn(failure);
      lastFailure = failure;
    }
    schedule();
  }

  const schedule = () => setTimeout(run, pauseMs).unref();
  schedule();
}

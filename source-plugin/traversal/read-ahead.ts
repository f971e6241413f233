export function* chunks<T>(list: T[], size: number): Generator<T[]> {
  for (let start = 0; start < list.length; start += size) yield list.slice(start, start + size);
}

/** Keeps `width` reads going and yields them in order, so a slow consumer holds up the reading. */
export async function* readAhead<T, R>(
  inputs: Iterable<T>,
  width: number,
  read: (input: T) => Promise<R>,
): AsyncGenerator<R> {
  const pending: Promise<R>[] = [];
  for (const input of inputs) {
    const result = read(input);
    // A failure is raised when its turn comes; until then it must not count as unhandled.
    result.catch(() => {});
    pending.push(result);
    if (pending.length === width) yield* pending.splice(0, 1);
  }
  yield* pending;
}

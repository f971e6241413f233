import { overLimit } from '../../../schema/errors.ts';

const MAX_PARTS = 10_000;
const MAX_TEXT = 1_000_000;

/** A read's parameters are checked and turned into a query in one go, so they must be modest. */
export function querySizeFault(parameters: unknown): Error | undefined {
  let parts = 0;
  let text = 0;
  function count(value: unknown): void {
    if (typeof value === 'string') text += value.length;
    if (typeof value !== 'object' || value === null || parts > MAX_PARTS) return;
    parts += Array.isArray(value) ? 1 : 1 + Object.keys(value).length;
    if (parts <= MAX_PARTS) for (const entry of Object.values(value)) count(entry);
  }
  count(parameters);
  if (parts <= MAX_PARTS && text <= MAX_TEXT) return undefined;
  return overLimit(
    `The parameters of a query may hold ${MAX_PARTS} objects, lists and keys, and ${MAX_TEXT} characters at most.`,
  );
}

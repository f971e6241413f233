import type { Warn } from '../../../schema/errors.ts';

const EXAMPLES = 3;

/** The items that an import has read as closed for want of proof, counted by cause. */
export class Doubts {
  count = 0;
  readonly #byCause = new Map<string, { count: number; paths: string[] }>();

  note(cause: string, path: string): void {
    const found = this.#byCause.get(cause) ?? { count: 0, paths: [] };
    this.#byCause.set(cause, found);
    this.count++;
    if (found.count++ < EXAMPLES) found.paths.push(path);
  }

  report(warn: Warn): void {
    for (const [cause, { count, paths }] of this.#byCause) {
      const more = count > paths.length ? ` and ${count - paths.length} more` : '';
      warn(
        `${paths.join(', ')}${more}: kept private, since ${cause}. To settle it, import again with the site's workflows in --profile, or publish what should be public.`,
      );
    }
  }
}

import type { Budget } from '../../site/budget/budget.ts';
import type { Reads } from '../../store/topics.ts';
import type { Context } from '../context.ts';
import type { Variables } from './arguments.ts';

/** JSON has it only in escaped form. */
const GAP = '\0';

type Filling = () => string;

/** One run of a compiled query, with the gaps that it has left in its text. */
export class Run {
  readonly context: Context;
  readonly variables: Variables;
  readonly budget: Budget;
  readonly #fillings: Filling[] = [];

  constructor(context: Context, variables: Variables, budget: Budget) {
    this.context = context;
    this.variables = variables;
    this.budget = budget;
  }

  get hasGaps(): boolean {
    return this.#fillings.length > 0;
  }

  /** Stands in the text for what `write` will give later. */
  gap<Args extends unknown[]>(write: (...args: Args) => string, ...args: Args): string {
    this.#fillings.push(() => write(...args));
    return GAP;
  }

  /** The whole text in order. A gap is filled only when the piece before it has been taken. */
  *pieces(text: string, reads: Reads): Generator<string> {
    const left = this.#partsOf(text);
    for (let part = left.pop(); part !== undefined; part = left.pop()) {
      if (typeof part === 'string') yield part;
      else left.push(...this.#partsOf(this.context.gate.recording(reads, part)));
    }
  }

  /** The last first. */
  #partsOf(text: string): (string | Filling)[] {
    const fillings = this.#fillings.splice(0);
    return text
      .split(GAP)
      .flatMap((piece, at) => [piece, fillings[at] ?? ''])
      .reverse();
  }
}

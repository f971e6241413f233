// Holds graphql-js and Yoga to a request's budget. They know no pause, so a field or an entry whose
// turn has not come is a promise to them.
import { type ExecutionResult, type GraphQLResolveInfo, getNamedType, isLeafType } from 'graphql';
import { DexgateError } from '../../../schema/errors.ts';
import type { Budget } from '../../site/budget/budget.ts';
import type { Gate } from '../../site/gate.ts';
import { isLater } from '../later.ts';
import { refusedResult } from './refusal.ts';

/** They hold the whole answer as objects and then as text, which takes several times its size. */
const ROOM_PER_BYTE = 4;
const FIELD_BYTES = 24;
/** With its stack, and the time that it takes to find its line. */
const ERROR_BYTES = 8000;

const never = (): Promise<never> => new Promise(() => {});

const lengthOf = (value: unknown): number =>
  typeof value === 'string'
    ? value.length
    : typeof value === 'object'
      ? JSON.stringify(value).length
      : 0;

/** Its place in the list is given, so it can no longer be left out. */
function promisedEntry(paced: Promise<unknown>, entry: unknown): Promise<unknown> {
  const present = paced.then((value) => {
    if (value !== undefined || !isLater(entry)) return value;
    throw new DexgateError(
      'STALE',
      'An item of this listing was hidden or deleted while the answer was made. Ask again.',
    );
  });
  // A sibling's error may have ended the list, and then nobody waits for it.
  present.catch(() => {});
  return present;
}

export class Pacer {
  readonly #budget: Budget;
  readonly #gate: Gate;
  readonly #waiting: (() => void)[] = [];
  #isDraining = false;
  #onRefusal: (refusal: DexgateError) => void = () => {};
  #onFailure: (error: unknown) => void = () => {};

  constructor(budget: Budget, gate: Gate) {
    this.#budget = budget;
    this.#gate = gate;
    budget.discardAnswer();
  }

  /**
   * The result, or else the one error of a refusal. The fields that are left then never resolve,
   * since each would make an error of its own.
   */
  settle<T>(execute: () => T | Promise<T>, isMutation = false): Promise<T | ExecutionResult> {
    const note = isMutation ? ' The mutations up to that point were carried out.' : '';
    return new Promise<T | ExecutionResult>((resolve, reject) => {
      this.#onFailure = reject;
      this.#onRefusal = (refusal) => resolve(refusedResult(refusal, note));
      Promise.resolve(execute()).then(resolve, reject);
    }).finally(() => {
      // An error may have ended the answer before these had their turn.
      this.#waiting.length = 0;
    });
  }

  field(resolve: () => unknown, info: GraphQLResolveInfo): unknown {
    return this.#inTurn(
      () => {
        this.#count(FIELD_BYTES + String(info.path.key).length);
        return resolve();
      },
      isLeafType(getNamedType(info.returnType)),
    );
  }

  #inTurn(make: () => unknown, isLeaf: boolean): unknown {
    if (!this.#budget.isDue) return this.#now(make, isLeaf);
    return new Promise((resolve, reject) => {
      this.#waiting.push(() => {
        try {
          resolve(this.#now(make, isLeaf));
        } catch (error) {
          reject(error);
        }
      });
      if (!this.#isDraining) this.#drain().catch((error) => this.#onFailure(error));
    });
  }

  #now(make: () => unknown, isLeaf: boolean): unknown {
    try {
      return this.#budget.refusal ? this.#abandon() : this.#paced(make(), isLeaf);
    } catch (error) {
      return this.#failed(error);
    }
  }

  #paced(value: unknown, isLeaf: boolean): unknown {
    if (value instanceof Promise)
      return value.then(
        (result) => this.#inTurn(() => result, isLeaf),
        (error) => this.#failed(error),
      );
    if (isLater(value)) return this.#inTurn(value, isLeaf);
    if (isLeaf) this.#count(lengthOf(value));
    return !isLeaf && Array.isArray(value) ? this.#entries(value) : value;
  }

  /** The executor completes each entry before it takes the next. */
  *#entries(list: unknown[]): Generator<unknown> {
    for (const entry of list) {
      const paced = this.#inTurn(() => entry, false);
      if (paced instanceof Promise) yield promisedEntry(paced, entry);
      else if (paced !== undefined || !isLater(entry)) yield paced;
      if (this.#budget.refusal) return yield this.#abandon();
    }
  }

  #failed(error: unknown): Promise<never> {
    try {
      this.#count(ERROR_BYTES);
    } catch {
      // The refusal takes its place.
    }
    if (this.#budget.refusal) return this.#abandon();
    throw error;
  }

  #abandon(): Promise<never> {
    if (this.#budget.refusal) this.#onRefusal(this.#budget.refusal);
    this.#waiting.length = 0;
    return never();
  }

  #count(bytes: number): void {
    this.#budget.write(bytes * ROOM_PER_BYTE);
  }

  /** The latest first, so that one branch of the answer is done before the next is begun. */
  async #drain(): Promise<void> {
    this.#isDraining = true;
    while (this.#waiting.length > 0) {
      // Either way, what the last one has set off runs first.
      await (this.#budget.isDue ? this.#gate.pause() : undefined);
      if (!this.#budget.isDue) this.#waiting.pop()?.();
    }
    this.#isDraining = false;
  }
}

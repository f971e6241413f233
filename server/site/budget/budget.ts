import { setTimeout as sleep } from 'node:timers/promises';
import { badInput, DexgateError, overLimit } from '../../../schema/errors.ts';
import type { Limits } from '../limits.ts';
import { isCrowded, loopRound, nextTurn } from './turns.ts';

/** The connection that an answer goes to. */
export interface Receiver {
  isGone(): boolean;
  /** Calls `listener` when the answer has been sent, or can no longer be. */
  onEnd(listener: () => void): void;
}

/** The clock is read after this much work. A field or an item counts 1, and a search all of it. */
export const BETWEEN_LOOKS = 16;

/** Long enough for nearly every request to end within it, and so to read one moment of the store. */
const FIRST_STEP_MS = 40;
const CROWDED_FIRST_STEP_MS = 2;
const STEP_MS = 10;
const SLOW_STEP_MS = 80;
const REST_MS = 10;
/** One slow search on a large site is no reason to refuse a request. */
const LONGEST_COUNTED_MS = 40;

/** Text is cheap to put together, and then takes a while to turn into bytes. */
const STEP_BYTES = 2 * 1024 * 1024;

const SMALL_ANSWER_BYTES = 1024 * 1024;
const ANSWERS_HELD = 3;
/** Of the large answers that this process is making or sending. */
let heldBytes = 0;

/** The time for which a request has the thread. */
interface Step {
  round: number;
  lookedAt: number;
  leftMs: number;
  countedMs: number;
  bytesBefore: number;
  /** The process's own time at the last look. It is slow to read, so short requests never do. */
  processorMs: number | undefined;
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** What one request may still use of the server's time and memory. */
export class Budget {
  /** The request has had the thread for long enough, and should `pause`. */
  isDue = false;
  /** Why the request has been refused. */
  refusal: DexgateError | undefined;
  readonly #limits: Limits;
  readonly #receiver: Receiver;
  #work = 0;
  #bytes = 0;
  #held: number | undefined;
  #totalMs = 0;
  #resumedAt = performance.now();
  #step: Step | undefined;

  constructor(limits: Limits, receiver: Receiver) {
    this.#limits = limits;
    this.#receiver = receiver;
  }

  /** Throws once the request is past a limit. */
  work(amount: number): void {
    this.#work += amount;
    if (this.#work >= BETWEEN_LOOKS) this.#look();
  }

  /** Counts a part of the answer. */
  write(bytes: number): void {
    this.#bytes += bytes;
    this.work(1 + Math.floor(bytes / 1024));
  }

  /** Lets other requests be answered. */
  async pause(): Promise<void> {
    // An answer to another may take several rounds, each of which would wait for such a step.
    if (performance.now() - this.#resumedAt > SLOW_STEP_MS) await sleep(REST_MS);
    await nextTurn();
    this.#resumedAt = performance.now();
    this.#beginStep(STEP_MS);
  }

  /** For work that only makes an answer, and so may stop when nobody waits for it. */
  requireReceiver(): void {
    if (this.#receiver.isGone()) this.refuse(badInput('The client has gone.'));
  }

  refuse(error: DexgateError): never {
    this.refusal ??= error;
    throw this.refusal;
  }

  /** For an answer that is begun anew. */
  discardAnswer(): void {
    this.#bytes = 0;
    if (this.#held) this.#hold(0);
  }

  /** For each event of a subscription. */
  renew(): void {
    this.discardAnswer();
    this.#totalMs = 0;
  }

  #beginStep(leftMs: number): void {
    this.isDue = false;
    this.#step = {
      round: loopRound(),
      lookedAt: performance.now(),
      leftMs,
      countedMs: 0,
      bytesBefore: this.#bytes,
      processorMs: this.#isLong ? processorMs() : undefined,
    };
  }

  get #isLong(): boolean {
    return this.#totalMs > STEP_MS;
  }

  /** Waiting for the processor on a busy machine ends a step, but counts against no limit. */
  #addTime(step: Step): void {
    const passed = performance.now() - step.lookedAt;
    step.lookedAt += passed;
    step.leftMs -= passed;
    const before = step.processorMs;
    if (this.#isLong || passed > STEP_MS) step.processorMs = processorMs();
    const worked = Math.min(passed, (step.processorMs ?? Infinity) - (before ?? -Infinity));
    step.countedMs += Math.min(worked, LONGEST_COUNTED_MS);
    this.#totalMs += worked;
  }

  #look(): void {
    this.#work = 0;
    if (this.#bytes > SMALL_ANSWER_BYTES || this.#bytes > this.#limits.answer) this.#checkSize();
    const step = this.#step;
    // The request has waited for something meanwhile, such as the disk.
    if (step?.round !== loopRound()) {
      this.#beginStep(isCrowded() ? CROWDED_FIRST_STEP_MS : FIRST_STEP_MS);
      return;
    }
    this.#addTime(step);
    const { workSeconds, stepMs } = this.#limits;
    this.isDue =
      step.leftMs <= 0 ||
      step.countedMs > stepMs / 2 ||
      this.#bytes - step.bytesBefore > STEP_BYTES;
    if (this.#totalMs > workSeconds * 1000)
      this.refuse(
        overLimit(
          `One request may work for ${workSeconds} seconds at most (limits.workSeconds). Ask for less at a time.`,
        ),
      );
    if (step.countedMs > stepMs)
      this.refuse(
        overLimit(
          `One part of a request, such as a filter, may work for ${stepMs} ms at most (limits.stepMs). Ask for less at a time.`,
        ),
      );
  }

  #checkSize(): void {
    const { answer } = this.#limits;
    if (this.#bytes > answer)
      this.refuse(
        overLimit(
          `An answer may have ${answer} bytes at most (limits.answer). Ask for less at a time.`,
        ),
      );
    this.#hold(this.#bytes);
    if (heldBytes > ANSWERS_HELD * answer)
      this.refuse(
        new DexgateError('UNAVAILABLE', 'Too many large answers are under way. Try again.'),
      );
  }

  #hold(bytes: number): void {
    if (this.#receiver.isGone()) return;
    if (this.#held === undefined) this.#receiver.onEnd(() => this.#release());
    heldBytes += bytes - (this.#held ?? 0);
    this.#held = bytes;
  }

  #release(): void {
    heldBytes -= this.#held ?? 0;
    this.#held = 0;
  }
}

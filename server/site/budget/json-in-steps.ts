// JSON whose long parts are made only as they are written, so that a request can pause among them.
import { randomUUID } from 'node:crypto';
import type { Json } from '../../../schema/json.ts';
import type { Steps } from '../../store/transactions.ts';
import type { Gate } from '../gate.ts';

export type Served = Json | Deferred | Served[] | ServedObject;
export type ServedObject = { [key: string]: Served };

/** No user can know it, so no text of theirs is taken for it. */
const GAP = randomUUID();
let met: Deferred[] = [];

/** A value that writes its own JSON, in pieces. An empty piece is only a chance to pause. */
export class Deferred {
  readonly pieces: () => Iterable<string>;

  constructor(pieces: Deferred['pieces']) {
    this.pieces = pieces;
  }

  toJSON(): string {
    met.push(this);
    return GAP;
  }
}

export function* piecesOf(value: Served): Generator<string> {
  met = [];
  const text = JSON.stringify(value);
  const deferred = met;
  met = [];
  for (const [at, piece] of (deferred.length > 0 ? text.split(`"${GAP}"`) : [text]).entries()) {
    yield piece;
    yield* deferred[at]?.pieces() ?? [];
  }
}

export const deferredList = <T>(entries: Iterable<T>, serialize: (entry: T) => Served): Deferred =>
  new Deferred(function* () {
    let comma = '';
    yield '[';
    for (const entry of entries) {
      yield comma;
      yield* piecesOf(serialize(entry));
      comma = ',';
    }
    yield ']';
  });

export const deferredSteps = (make: () => Steps<Served>): Deferred =>
  new Deferred(function* () {
    const steps = make();
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield '';
    yield* piecesOf(step.value);
  });

const CHUNK_LENGTH = 256 * 1024;

/**
 * Nothing is sent until all is written, so that a refusal can still be an error. The bytes wait
 * outside the heap. `areCounted` says that the budget has heard of the pieces already.
 */
export async function joinPieces(
  pieces: Iterable<string>,
  gate: Gate,
  areCounted = false,
): Promise<Buffer> {
  const { budget } = gate;
  const chunks: Buffer[] = [];
  let text = '';
  for (const piece of pieces) {
    budget?.write(areCounted ? 0 : piece.length);
    text += piece;
    if (text.length > CHUNK_LENGTH) {
      const chunk = Buffer.from(text);
      // Outside ASCII, a character has more than one byte.
      budget?.write(chunk.length - text.length);
      chunks.push(chunk);
      text = '';
    }
    if (!budget?.isDue) continue;
    await gate.pause();
    budget.requireReceiver();
  }
  return chunks.length > 0 ? Buffer.concat([...chunks, Buffer.from(text)]) : Buffer.from(text);
}

// Tells whether a replica is current enough for a CDN to keep its answers. The replica asks, and
// times its own question, since a message that it merely receives may have waited for any time.
import { setTimeout as sleep } from 'node:timers/promises';
import { LEASE_MS } from '../../site/feed/cdn.ts';
import type { Channel, Position } from './channel.ts';

const ASK_EVERY_MS = LEASE_MS / 4;

const subjectOf = ({ name }: Channel): string => `${name}.position.ask`;

/** The writer's side. */
export function answerReplicas(channel: Channel, position: () => Position): void {
  channel.connection.subscribe(subjectOf(channel), {
    callback: (error, message) => void (error || message.respond(JSON.stringify(position()))),
  });
}

export class Lease {
  /** Where the writer was at some moment after `askedAt`. */
  #answers: { position: Position; askedAt: number }[] = [];

  /** Whether the replica has all that the writer had `LEASE_MS` ago. */
  isHeld(has: (position: Position) => boolean): boolean {
    const oldest = performance.now() - LEASE_MS;
    return this.#answers.some(({ position, askedAt }) => askedAt > oldest && has(position));
  }

  /** It ends when the connection does. */
  async keepAsking(channel: Channel): Promise<void> {
    const { connection } = channel;
    while (!connection.isClosed()) {
      const askedAt = performance.now();
      try {
        const answer = await connection.request(subjectOf(channel), '', { timeout: LEASE_MS });
        this.#answers = [{ position: answer.json(), askedAt }, ...this.#answers.slice(0, 3)];
      } catch {
        // Without a writer, the lease runs out.
      }
      await sleep(ASK_EVERY_MS, undefined, { ref: false });
    }
  }
}

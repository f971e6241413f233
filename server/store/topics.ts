// A topic is a part of the store that can be read or changed: one item, one path, one index term.
// It is a hash, so two may collide. That costs a needless reload, and never gives a stale answer.

export type Topic = number;

export const TOPIC_COUNT = 1 << 18;

/** Changed by every write. */
export const ANYTHING: Topic = 0;
/** Users, groups, tokens and logouts. */
export const ACCOUNTS: Topic = 1;

/** Stored footprints hold these, so every process must arrive at the same number. */
export function topicOf(kind: string, name: string): Topic {
  let hash = 0x811c9dc5;
  for (let at = 0; at < kind.length; at++) hash = Math.imul(hash ^ kind.charCodeAt(at), 0x01000193);
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) & (TOPIC_COUNT - 1);
}

/** The topic of one numbered part of another. */
export const partOf = (whole: Topic, number: number): Topic =>
  (whole + 1 + number) & (TOPIC_COUNT - 1);

export const itemTopic = (id: number): Topic => partOf(ACCOUNTS, id);

/** What one piece of work has read, so that its result can be kept until any of that changes. */
export class Reads {
  readonly topics: Topic[] = [];
  /** When the passing of time may change the result. */
  until = Infinity;

  expire(time: number): void {
    this.until = Math.min(this.until, time);
  }
}

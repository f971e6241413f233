import { Cache } from './cache.ts';
import type { Reads, Topic } from './topics.ts';
import type { View } from './view.ts';

/** What a memo needs of the store. */
interface Readable {
  readonly view: View;
  readonly isWriting: boolean;
  readonly reads: Reads | undefined;
}

export interface MemoOptions<K, V> {
  /** In the unit of `weigh`, which gives 1 by default. */
  capacity: number;
  weigh?(value: V): number;
  topicOf(key: K): Topic;
  load(key: K, view: View): V;
}

interface Remembered<V> {
  value: V;
  topic: Topic;
  clock: number;
}

/** A transaction meets few things twice, so it gets a small share of the room. */
const WRITING_SHARE = 1 / 8;

/** Values read from the store, each kept until its topic changes. */
export class Memo<K, V> {
  readonly #store: Readable;
  readonly #options: MemoOptions<K, V>;
  // Apart, so that readers never meet what may yet be rolled back.
  readonly #committed: Cache<K, Remembered<V>>;
  readonly #writing: Cache<K, Remembered<V>>;

  constructor(store: Readable, options: MemoOptions<K, V>) {
    const weigh = ({ value }: Remembered<V>): number => options.weigh?.(value) ?? 1;
    this.#store = store;
    this.#options = options;
    this.#committed = new Cache(options.capacity, weigh);
    this.#writing = new Cache(options.capacity * WRITING_SHARE, weigh);
  }

  get(key: K): V {
    const { value, topic } = this.#entry(key);
    this.#store.reads?.topics.push(topic);
    return value;
  }

  /** Like `get`, for a caller that itself says what its result depends on. */
  peek(key: K): V {
    return this.#entry(key).value;
  }

  #entry(key: K): Remembered<V> {
    const { view, isWriting } = this.#store;
    const cache = isWriting ? this.#writing : this.#committed;
    const known = cache.get(key);
    if (known && view.isFresh(known.topic, known.clock)) return known;
    const { topicOf, load } = this.#options;
    return cache.set(key, { value: load(key, view), topic: topicOf(key), clock: view.clock });
  }
}

// Every word that the postings have had, for stems and corrections. It knows nothing of who may see
// a word, so it only proposes: a word counts once its postings show an item that the viewer may see.
import { Memo } from '../../store/memo.ts';
import type { Store } from '../../store/store.ts';
import { type Topic, topicOf } from '../../store/topics.ts';
import type { Steps } from '../../store/transactions.ts';
import type { View } from '../../store/view.ts';
import { Shelf } from './shelf.ts';
import { isUnspaced, keyOf } from './words.ts';

const MAX_LETTERS = 30;
const CACHED_WORDS = 4_000_000;
const NO_VALUE = Buffer.alloc(0);
/** No UTF-8 text has this byte. */
const PAST_ALL = Buffer.of(0xff);

/** Numbers and codes have no other forms, and a near one is no better than any other. */
export function isProse(word: string): boolean {
  const key = keyOf(word);
  return key.length > 1 && key.length <= MAX_LETTERS && !/\p{N}/u.test(key) && !isUnspaced(key);
}

const firstLetter = (word: string): string => String.fromCodePoint(word.codePointAt(0) ?? 0);

const shelfTopic = (letter: string): Topic => topicOf('vocabulary', letter);
const LETTERS = shelfTopic('');

function loadShelf(letter: string, { tables }: View): Shelf {
  const start = Buffer.from(letter);
  const keys = tables.vocabulary.getKeys({ start, end: Buffer.concat([start, PAST_ALL]) });
  return new Shelf([...keys.map(String)]);
}

function loadLetters(_: null, { tables }: View): string[] {
  const letters: string[] = [];
  for (let start = Buffer.of(0); ; ) {
    const [letter] = tables.vocabulary.getKeys({ start, limit: 1 }).map(String).map(firstLetter);
    if (letter === undefined) return letters;
    letters.push(letter);
    start = Buffer.concat([Buffer.from(letter), PAST_ALL]);
  }
}

export class Vocabulary {
  readonly #store: Store;
  readonly #shelves: Memo<string, Shelf>;
  readonly #letters: Memo<null, string[]>;

  constructor(store: Store) {
    this.#store = store;
    this.#letters = new Memo(store, { capacity: 16, topicOf: () => LETTERS, load: loadLetters });
    this.#shelves = new Memo(store, {
      capacity: CACHED_WORDS,
      weigh: (shelf) => 10 + shelf.size,
      topicOf: shelfTopic,
      load: loadShelf,
    });
  }

  /** The words with this one's first letter. */
  shelfOf(word: string): Shelf {
    return this.#shelves.peek(firstLetter(word));
  }

  /** Each is read when its turn comes. */
  *shelves(): Generator<Shelf> {
    for (const letter of this.#letters.peek(null)) yield this.shelfOf(letter);
  }

  *add(words: readonly string[]): Steps {
    const { vocabulary } = this.#store.tables;
    const changed = new Set<string>();
    for (const [at, word] of words.entries()) {
      if (at % 500 === 0) yield;
      const key = isProse(word) && Buffer.from(word);
      if (!key || vocabulary.doesExist(key)) continue;
      vocabulary.putSync(key, NO_VALUE);
      changed.add(firstLetter(word));
    }
    for (const letter of changed) this.#store.touch(shelfTopic(letter));
    if (changed.size > 0) this.#store.touch(LETTERS);
  }
}

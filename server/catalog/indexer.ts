import { hash } from 'node:crypto';
import type { Series } from '../../schema/events/series.ts';
import type { Store } from '../store/store.ts';
import { atOnce, type Steps } from '../store/transactions.ts';
import { IndexChanges } from './backlog.ts';
import type { Catalog } from './catalog.ts';
import { columnName } from './columns.ts';
import { RECURS } from './occurrences.ts';
import { INDEX } from './query.ts';
import { holderTopic, termName } from './terms.ts';
import { Lexicon } from './text/lexicon.ts';
import { type Document, type WeightedText, weigh } from './text/weights.ts';

/** An item's `place` changes with its ancestors and is cheap to work out; its `content` is not. */
type Part = 'place' | 'content';

const entryKey = (id: number, part: Part): number => id * 2 + Number(part === 'content');

/** What the catalog should know of one part of one item. */
export class IndexEntry {
  readonly terms = new Set<string>();
  readonly columns = new Map<string, number | string>();
  text: WeightedText | undefined;
  series: Series | undefined;

  addTerms(index: string, terms: readonly string[]): void {
    for (const term of terms) this.terms.add(termName(index, term));
    if (terms.length > 0) this.terms.add(termName(INDEX.has, index));
  }

  addSeries(series: Series): void {
    this.series = series;
    this.addTerms(INDEX.trait, [RECURS]);
  }

  addSortKey(index: string, key: number | string): void {
    this.columns.set(columnName(index, typeof key === 'number' ? 'number' : 'text'), key);
  }
}

/** An entry as it was last indexed, so that a change is exact even after the model has changed. */
interface Indexed {
  terms: string[];
  columns: Map<string, number | string>;
  textHash: string;
  seriesHash: string;
}

/** Lines: the hashes of the text and the series, the columns as JSON, then the terms, which hold no line break. */
function textOf({ terms, columns, text, series }: IndexEntry): string {
  const textHash = text
    ? hash('sha1', `${text.title}\0${text.summary}\0${text.body}`, 'base64')
    : '';
  const hashes = series ? `${textHash} ${hash('sha1', series.times.join(), 'base64')}` : textHash;
  return [hashes, JSON.stringify([...columns]), ...terms].join('\n');
}

function hashesIn(text: string): Pick<Indexed, 'textHash' | 'seriesHash'> {
  const [textHash = '', seriesHash = ''] = (text.split('\n', 1)[0] ?? '').split(' ');
  return { textHash, seriesHash };
}

function indexedOf(text: string | undefined): Indexed {
  const [hashes = '', columns, ...terms] = text?.split('\n') ?? [];
  return { terms, columns: new Map(columns && JSON.parse(columns)), ...hashesIn(hashes) };
}

const MAX_PENDING = 200_000;
const MAX_PENDING_WORDS = 4_000_000;

/** Gathers one transaction's index changes. `flush` or `defer` must come last. */
export class Indexer {
  readonly #store: Store;
  readonly #catalog: Catalog;
  readonly #since: number;
  #changes = new IndexChanges();
  readonly #documents = new Map<number, Document>();
  #lexicon: Lexicon | undefined;
  #wordCount = 0;

  constructor(store: Store, catalog: Catalog) {
    this.#store = store;
    this.#catalog = catalog;
    this.#since = store.view.clock;
  }

  /** An empty entry removes that part of the item. */
  index(id: number, part: Part, entry: IndexEntry): void {
    const { entries } = this.#store.tables;
    const now = textOf(entry);
    const stored = entries.get(entryKey(id, part));
    if (now === stored) return;
    const { terms, columns, textHash, seriesHash } = indexedOf(stored);

    const hadTerms = new Set(terms);
    for (const name of terms) if (!entry.terms.has(name)) this.#changes.terms.add(name, id, false);
    for (const name of entry.terms)
      if (!hadTerms.has(name)) this.#changes.terms.add(name, id, true);
    for (const [name] of columns)
      if (!entry.columns.has(name)) this.#changes.columns.add(name, id, null);
    for (const [name, key] of entry.columns)
      if (columns.get(name) !== key) this.#changes.columns.add(name, id, key);
    const hashes = hashesIn(now);
    if (hashes.textHash !== textHash) this.#indexText(id, entry.text);
    if (hashes.seriesHash !== seriesHash) this.#catalog.occurrences.write(id, entry.series);
    if (!this.#store.hasTouchedAll) {
      const others = indexedOf(entries.get(entryKey(id, part === 'place' ? 'content' : 'place')));
      for (const name of [...terms, ...entry.terms, ...others.terms])
        this.#store.touch(holderTopic(name));
    }

    if (entry.terms.size === 0 && !entry.text) entries.removeSync(entryKey(id, part));
    else entries.putSync(entryKey(id, part), now);
    if (this.#changes.size > MAX_PENDING) atOnce(this.#flushValues());
    if (this.#wordCount > MAX_PENDING_WORDS) atOnce(this.#flushText());
  }

  get isFlushed(): boolean {
    return this.#changes.size === 0 && !this.#lexicon;
  }

  *flush(): Steps {
    yield* this.#flushValues();
    yield* this.#flushText();
    yield;
  }

  /** Like `flush`, for a write that shares its transaction with others. */
  defer(): void {
    atOnce(this.#flushText());
    this.#catalog.backlog.add(this.#changes, this.#since);
  }

  #indexText(id: number, text: WeightedText | undefined): void {
    this.#lexicon ??= new Lexicon();
    const { sequences } = this.#store.tables;
    const { document = new Int32Array(0), sequence } = text ? weigh(text, this.#lexicon) : {};
    if (sequence) sequences.putSync(id, sequence);
    else sequences.removeSync(id);
    this.#documents.set(id, document);
    this.#wordCount += document.length;
  }

  *#flushValues(): Steps {
    if (this.#changes.size === 0) return;
    this.#catalog.backlog.write();
    yield* this.#changes.writeTo(this.#catalog);
    this.#changes = new IndexChanges();
  }

  *#flushText(): Steps {
    if (this.#lexicon) yield* this.#catalog.postings.write(this.#documents, this.#lexicon);
    this.#documents.clear();
    [this.#lexicon, this.#wordCount] = [undefined, 0];
  }
}

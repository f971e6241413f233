import { randomUUID } from 'node:crypto';
import { asString } from '../../schema/json.ts';
import { digest } from '../nodes/digest.ts';
import { ChangeLog } from './change-log.ts';
import type { CacheDatabase } from './database.ts';
import { Marks } from './marks.ts';
import type { CopyState, ListedRow, Note, RestItem, Roll, Row } from './records.ts';
import type { Table } from './table.ts';

const WRITE_SLICE_MS = 15;

export const MARK = {
  /** Items that must be read. */
  due: 'due',
  /** Marks whose items must all be read. */
  fallen: 'fallen',
  /** Folders whose order must be worked out. */
  unordered: 'unordered',
  /** Folders whose order can change with no sign of it in the listing. */
  orderInDoubt: 'order in doubt',
  /** Items that can change with no sign of it in the listing. */
  inDoubt: 'in doubt',
  unsettled: 'unsettled',
  collection: 'collection',
  /** Items with a link that names no target, and may get one when any item appears. */
  blindLink: 'blind link',
  childOf: (folder: string): string => `in ${folder}`,
  ofType: (type: string): string => `type ${type}`,
  /** Items that hold a copy of something about the item with this id or UID. */
  embedding: (key: string): string => `embeds ${key}`,
  /** Items that hold a summary of this folder as their parent. */
  namingParent: (folder: string): string => `parent ${folder}`,
};

export const containerId = (id: string): string => id.slice(0, Math.max(0, id.lastIndexOf('/')));

export const uidOf = ({ summary }: Row): string => asString(summary.UID);

const timeKey = (time: number): string => String(Math.max(0, time)).padStart(15, '0');

const marksOf = (row: Row | undefined): string[] =>
  row?.isContent
    ? [MARK.childOf(containerId(row.summary['@id'])), MARK.ofType(row.summary['@type'])]
    : [];

/**
 * What one viewer gets from a site, kept between runs. Items are named by their URL. A change to
 * a row marks all that it outdates, in the same transaction, so a run can be cut off at any time.
 */
export class SiteCopy {
  readonly database: CacheDatabase;
  readonly rows: Table<ListedRow>;
  readonly notes: Table<Note>;
  /** By UID, then id: on an untidy site two rows may have one UID. */
  readonly rolls: Table<Roll>;
  /** For each folder, listed or not, the items in it that could be read, in their order. */
  readonly children: Table<{ folder: string; ids: string[] }>;
  readonly defaultPages: Table<string>;
  readonly marks: Marks;
  readonly log: ChangeLog;
  readonly #items: Table<RestItem>;
  readonly #times: Table<0>;
  readonly #states: Table<CopyState>;
  #state: CopyState;

  constructor(database: CacheDatabase) {
    this.database = database;
    this.rows = database.table('rows');
    this.notes = database.table('notes');
    this.rolls = database.table('rolls');
    this.children = database.table('children');
    this.defaultPages = database.table('defaultPages');
    this.marks = new Marks(database.table('marks'));
    this.log = new ChangeLog(database);
    this.#items = database.table('items');
    this.#times = database.table('times');
    this.#states = database.table('state');
    const blank = { id: randomUUID(), types: [], staleRows: 0, defaultPages: 0 };
    this.#state = this.#states.get('state') ?? blank;
  }

  get state(): Readonly<CopyState> {
    return this.#state;
  }

  /** How many items have been read, the root included. */
  get size(): number {
    return this.#items.size;
  }

  /** The methods that change the copy belong within `work`. */
  write<T>(work: () => T): Promise<T> {
    return this.database.write(work);
  }

  /** Writes nothing for an empty list, and lets other work go on during a long one. */
  async writeEach<T>(values: readonly T[], work: (value: T) => void): Promise<void> {
    const rest = values.values();
    for (let left = values.length; left > 0; ) {
      await this.write(() => {
        const end = performance.now() + WRITE_SLICE_MS;
        for (const value of rest) {
          work(value);
          left--;
          if (performance.now() > end) return;
        }
      });
    }
  }

  setState(changes: Partial<CopyState>): void {
    this.#state = { ...this.#state, ...changes };
    this.#states.put('state', this.#state);
  }

  /** Like `setState`, in a transaction of its own if anything differs. */
  async saveState(changes: Partial<CopyState>): Promise<void> {
    if (digest({ ...this.#state, ...changes }) !== digest(this.#state))
      await this.write(() => this.setState(changes));
  }

  /** Whether it has been read. The root has too. */
  has(id: string): boolean {
    const note = this.notes.get(id);
    return note !== undefined && note.failure === undefined;
  }

  item(id: string): RestItem | undefined {
    return this.#items.get(id);
  }

  idsWithUid(uid: string): string[] {
    return this.rolls.under(`${uid} `).map(([, id]) => id);
  }

  childrenOf(folder: string): string[] {
    return this.children.get(folder)?.ids ?? [];
  }

  defaultPageOf(folder: string): string | undefined {
    const id = this.defaultPages.get(folder);
    return id !== undefined && this.has(id) ? id : undefined;
  }

  countModified(from: number, until: number): number {
    return this.#times.count(timeKey(from), timeKey(until));
  }

  isCurrent(row: Row): boolean {
    const known = this.rows.get(row.summary['@id']);
    return known?.stamp === row.stamp && known.position === row.position;
  }

  list(row: Row): void {
    const id = row.summary['@id'];
    const before = this.rows.get(id);
    if (before?.stamp !== row.stamp) this.#outdate(id, before, row);
    else if (before.position !== row.position) this.marks.add(MARK.unordered, containerId(id));
    this.#replace(id, before, { ...row, rank: before?.rank ?? this.log.latest });
    const type = row.summary['@type'];
    if (row.isContent && !this.#state.types.includes(type))
      this.setState({ types: [...this.#state.types, type] });
  }

  unlist(id: string): void {
    const before = this.rows.get(id);
    if (!before) return;
    this.#outdate(id, before, undefined);
    this.#replace(id, before, undefined);
    if (id === this.#state.rootId) return;
    this.marks.move(id, [...(this.notes.get(id)?.marks ?? []), MARK.due], []);
    this.notes.remove(id);
    this.#items.remove(id);
    if (this.defaultPages.get(containerId(id)) === id) this.setDefaultPage(containerId(id));
  }

  /** Takes the result of a reading. An item that failed has none. */
  keep(id: string, note: Note, item?: RestItem): void {
    const before = this.notes.get(id);
    this.marks.move(id, [...(before?.marks ?? []), MARK.due], note.marks);
    this.notes.put(id, note);
    if (!item) this.#items.remove(id);
    else if (before?.digest !== note.digest) this.#items.put(id, item);
    const versionOf = (one?: Note): string => `${one?.digest} ${one?.stamp} ${one?.unsettledSince}`;
    if (versionOf(before) !== versionOf(note) || before?.failure !== note.failure) this.log.add(id);
    if (id === this.#state.rootId || (before && before.failure === note.failure)) return;
    this.marks.add(MARK.unordered, containerId(id));
    if (before) this.invalidate(MARK.embedding(id));
  }

  setChildren(folder: string, ids: string[]): void {
    if (ids.length > 0) this.children.put(folder, { folder, ids });
    else this.children.remove(folder);
    this.log.add(folder);
  }

  setDefaultPage(folder: string, id?: string): void {
    const before = this.defaultPages.get(folder);
    if (before === id) return;
    if (id === undefined) this.defaultPages.remove(folder);
    else this.defaultPages.put(folder, id);
    for (const changed of [folder, before, id]) if (changed) this.log.add(changed);
  }

  /** Has all items with this mark read again. They may be many, so that is worked out later. */
  invalidate(mark: string): void {
    if (this.marks.isUsed(mark)) this.marks.add(MARK.fallen, mark);
  }

  invalidateAll(): void {
    for (const type of this.#state.types) this.invalidate(MARK.ofType(type));
  }

  #outdate(id: string, before: Row | undefined, now: Row | undefined): void {
    this.log.add(id);
    if (this.children.has(id)) this.marks.add(MARK.unordered, id);
    if (!(before ?? now)?.isContent) return;
    if (now) this.marks.add(MARK.due, id);
    if (!now || before?.position !== now.position) this.marks.add(MARK.unordered, containerId(id));
    for (const key of new Set([id, before && uidOf(before), now && uidOf(now)]))
      if (key) this.invalidate(MARK.embedding(key));
    if (!before) this.invalidate(MARK.blindLink);
    // Its `modified` changes with every new child, and is no part of what the others hold.
    if (digest([before?.summary]) !== digest([now?.summary]))
      this.invalidate(MARK.namingParent(id));
  }

  #replace(id: string, before: Row | undefined, now: ListedRow | undefined): void {
    this.marks.move(id, marksOf(before), marksOf(now));
    if (before) {
      this.rolls.remove(`${uidOf(before)} ${id}`);
      this.#times.remove(timeKey(before.modified) + id);
    }
    if (!now) {
      this.rows.remove(id);
      return;
    }
    const uid = uidOf(now);
    this.rows.put(id, now);
    if (uid) this.rolls.put(`${uid} ${id}`, [uid, id, asString(now.summary.review_state) || null]);
    this.#times.put(timeKey(now.modified) + id, 0);
  }
}

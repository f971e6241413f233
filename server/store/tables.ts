import type { Database, RootDatabase } from 'lmdb';
import type { Json } from '../../schema/json.ts';
import type { Alias, Annex, Change, Item, User } from './records.ts';

export interface Tables {
  meta: Database<Json, string>;
  items: Database<Item, number>;
  annexes: Database<Annex, number>;
  uids: Database<number, string>;
  paths: Database<number, string>;
  aliases: Database<Alias, string>;
  changes: Database<Change, number>;
  users: Database<User, string>;
  /** The catalog's own; their formats are in `server/catalog`. */
  terms: Database<Buffer, Buffer>;
  postings: Database<Buffer, Buffer>;
  columns: Database<Buffer, Buffer>;
  entries: Database<string, [number, string]>;
  unmerged: Database<string, number>;
}

// JSON, because it gives back exactly what went in, `__proto__` keys included, and shares no
// state between records that a rolled-back transaction could spoil.
export function openTables(root: RootDatabase): Tables {
  const json = { encoding: 'json' } as const;
  const binary = { encoding: 'binary', keyEncoding: 'binary' } as const;
  return {
    meta: root.openDB('meta', json),
    items: root.openDB('items', { ...json, keyEncoding: 'uint32' }),
    annexes: root.openDB('annexes', { ...json, keyEncoding: 'uint32' }),
    uids: root.openDB('uids', json),
    paths: root.openDB('paths', json),
    aliases: root.openDB('aliases', json),
    changes: root.openDB('changes', json),
    users: root.openDB('users', json),
    terms: root.openDB('terms', binary),
    postings: root.openDB('postings', binary),
    columns: root.openDB('columns', binary),
    entries: root.openDB('entries', { encoding: 'string' }),
    unmerged: root.openDB('unmerged', { encoding: 'string', keyEncoding: 'uint32' }),
  };
}

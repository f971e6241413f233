import type { Database, RootDatabase } from 'lmdb';
import type { StoredFile } from '../../schema/fields/file.ts';
import type { Json } from '../../schema/json.ts';
import type {
  Alias,
  Annex,
  ApiToken,
  Change,
  Group,
  Item,
  Lock,
  User,
  Version,
} from './records.ts';

export interface Tables {
  meta: Database<Json, string>;
  /** The latest number of a `revision`, an `item`, a `footprint` and a `journal` entry. */
  counters: Database<number, string>;
  /** What the latest writes changed: see `View`. */
  footprints: Database<Buffer, number>;
  journal: Database<Buffer, number>;
  items: Database<Item, number>;
  annexes: Database<Annex, number>;
  uids: Database<number, string>;
  paths: Database<number, string>;
  aliases: Database<Alias, string>;
  changes: Database<Change, number>;
  /** The keys alone count: a target's UID, then an alias's key. */
  aliasesByTarget: Database<true, [string, string]>;
  versions: Database<Version, [id: number, version: number]>;
  locks: Database<Lock, number>;
  users: Database<User, string>;
  /** A lower-case login name or email address, to a user's id. */
  logins: Database<string, string>;
  groups: Database<Group, string>;
  tokens: Database<ApiToken, string>;
  /** Logins that were ended, with the time after which their tokens have expired anyway. */
  logouts: Database<number, string>;
  /** A mirror's files, by where and when upstream had them. */
  downloads: Database<StoredFile, string>;
  /** By an add-on's name, a slash and its own key. */
  addons: Database<Json, string>;
  /** How far each reader of the log has come. */
  cursors: Database<number, string>;
  /** The catalog's own; their formats are in `server/catalog`. */
  terms: Database<Buffer, Buffer>;
  postings: Database<Buffer, Buffer>;
  columns: Database<Buffer, Buffer>;
  entries: Database<string, number>;
  unmerged: Database<string, number>;
}

// JSON, because it gives back exactly what went in, `__proto__` keys included, and shares no
// state between records that a rolled-back transaction could spoil.
export function openTables(root: RootDatabase): Tables {
  const json = { encoding: 'json' } as const;
  const binary = { encoding: 'binary', keyEncoding: 'binary' } as const;
  return {
    meta: root.openDB('meta', json),
    counters: root.openDB('counters', { encoding: 'ordered-binary' }),
    footprints: root.openDB('footprints', { encoding: 'binary' }),
    journal: root.openDB('journal', { encoding: 'binary' }),
    items: root.openDB('items', { ...json, keyEncoding: 'uint32' }),
    annexes: root.openDB('annexes', { ...json, keyEncoding: 'uint32' }),
    uids: root.openDB('uids', json),
    paths: root.openDB('paths', json),
    aliases: root.openDB('aliases', json),
    changes: root.openDB('changes', json),
    aliasesByTarget: root.openDB('aliasesByTarget', json),
    versions: root.openDB('versions', json),
    locks: root.openDB('locks', json),
    users: root.openDB('users', json),
    logins: root.openDB('logins', json),
    groups: root.openDB('groups', json),
    tokens: root.openDB('tokens', json),
    logouts: root.openDB('logouts', json),
    addons: root.openDB('addons', json),
    cursors: root.openDB('cursors', json),
    downloads: root.openDB('downloads', json),
    terms: root.openDB('terms', binary),
    postings: root.openDB('postings', binary),
    columns: root.openDB('columns', binary),
    entries: root.openDB('entries', { encoding: 'string', keyEncoding: 'uint32' }),
    unmerged: root.openDB('unmerged', { encoding: 'string', keyEncoding: 'uint32' }),
  };
}

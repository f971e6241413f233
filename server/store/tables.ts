import type { Database, DatabaseOptions, RootDatabase } from 'lmdb';
import type { StoredFile } from '../../schema/fields/file.ts';
import type { Json } from '../../schema/json.ts';
import type {
  Alias,
  Annex,
  ApiToken,
  Change,
  FileText,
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
  /** By a blob's hash and the way in which it was read. */
  fileTexts: Database<FileText, string>;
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
  sequences: Database<Buffer, number>;
  vocabulary: Database<Buffer, Buffer>;
}

// JSON, because it gives back exactly what went in, `__proto__` keys included, and shares no
// state between records that a rolled-back transaction could spoil.
const json = { encoding: 'json' } as const;
const binary = { encoding: 'binary', keyEncoding: 'binary' } as const;

export const TABLES: Record<keyof Tables, DatabaseOptions> = {
  meta: json,
  counters: { encoding: 'ordered-binary' },
  footprints: { encoding: 'binary' },
  journal: { encoding: 'binary' },
  items: { ...json, keyEncoding: 'uint32' },
  annexes: { ...json, keyEncoding: 'uint32' },
  uids: json,
  paths: json,
  aliases: json,
  changes: json,
  aliasesByTarget: json,
  versions: json,
  locks: json,
  users: json,
  logins: json,
  groups: json,
  tokens: json,
  logouts: json,
  addons: json,
  cursors: json,
  downloads: json,
  fileTexts: json,
  terms: binary,
  postings: binary,
  columns: binary,
  entries: { encoding: 'string', keyEncoding: 'uint32' },
  unmerged: { encoding: 'string', keyEncoding: 'uint32' },
  sequences: { encoding: 'binary', keyEncoding: 'uint32' },
  vocabulary: binary,
};

/** All that can be made again from the items. A migration and `check --rebuild` empty these. */
export const CATALOG_TABLES = [
  'terms',
  'postings',
  'columns',
  'entries',
  'unmerged',
  'sequences',
  'vocabulary',
] as const satisfies (keyof Tables)[];

export function openTables(root: RootDatabase): Tables {
  const opened = Object.entries(TABLES).map(([name, options]) => [
    name,
    root.openDB(name, { ...options }),
  ]);
  return Object.fromEntries(opened);
}

// What the store holds. Changing a shape here changes the format: see migrations.ts.

import type { Grants } from '../../schema/definitions.ts';
import type { StoredFile } from '../../schema/fields/file.ts';
import type { JsonObject } from '../../schema/json.ts';

export interface Item {
  /** Small and dense, so that indexes can be bitmaps. Never reused. */
  id: number;
  uid: string;
  parent: number | null;
  shortName: string;
  path: string;
  /** Rises along a folder's order; there may be gaps. */
  position: number;
  portalType: string;
  folderish: boolean;
  created: string;
  modified: string;
  state: string | null;
  /** The workflow that gave the state, where that is known. */
  workflow?: string;
  /** An import found that `workflow` governs it, so its type's workflow can only close it further. */
  keepsWorkflow?: boolean;
  /** Roles by user or group id. */
  localRoles: Record<string, string[]>;
  blocksLocalRoles?: boolean;
  permissions?: Grants;
  layout?: string;
  /** A child's UID. */
  defaultPage?: string;
  /** Shared by the translations of one item. */
  translationGroup?: string;
  /** When listings show it, if not as its dates say: a mirror lists what upstream does. */
  listed?: { from?: number; until?: number };
  /** Stored forms, each valid for its field in the current model. */
  fields: JsonObject;
  /** How the current field values came about. Earlier ones are in `versions`. */
  version?: VersionNote;
  /** Rises with each change of its values, state or name, so that a stale edit shows. */
  revision: number;
  /** The principals that may see it, worked out from its own settings and its ancestors'. */
  readers: string[];
}

/** An item before the writer has added what it works out. */
export type Draft = Omit<Item, 'revision' | 'readers'>;

export interface VersionNote {
  number: number;
  at: string;
  actor: string | null;
  comment: string;
  /** How many steps its workflow had taken, which orders what happened within one second. */
  steps?: number;
}

export interface Version extends VersionNote {
  fields: JsonObject;
}

/** Where an item was and who could see it, on one side of a change. */
export interface Presence {
  path: string;
  readers: string[];
  from?: number;
  until?: number;
}

export interface ContentChange {
  kind: 'content';
  uid: string;
  portalType: string;
  /** None for a new item. */
  before?: Presence;
  /** None for a deleted item. */
  after?: Presence;
  transition?: string;
}

/** The part of an item that ordinary reads never need. */
export interface Annex {
  /** Values that no field of the current model can hold. Never served, always exported. */
  kept: JsonObject;
  /** Plone's bookkeeping, such as `workflow_history`, by its export key. */
  extras: JsonObject;
}

export type Change = { at: string } & (
  | ContentChange
  | { kind: 'alias'; path: string }
  | { kind: 'lock'; uid: string }
  | { kind: 'model' | 'account' }
);

/** Someone is editing the item. */
export interface Lock {
  token: string;
  userId: string;
  /** When it was taken or last refreshed, in milliseconds. */
  at: number;
  seconds: number;
  /** Another editor may remove it by force. */
  stealable: boolean;
}

export interface Alias {
  /** It may end in a query, as the address of a page before Plone often does. */
  path: string;
  /** The target's UID, so that aliases follow moves and can never form a chain or a loop. */
  target: string;
  /** An address on another site, to which it leads. Its `target` is then the site root. */
  url?: string;
  at: string;
  /** Someone added it; a move did not. */
  manual: boolean;
}

/** Users and groups share one space of ids, because local roles name both. */
interface Principal {
  id: string;
  roles: string[];
  /** The groups that it is a direct member of. */
  groups: string[];
  email: string | null;
  description: string | null;
}

export interface User extends Principal {
  login: string;
  fullname: string | null;
  homePage: string | null;
  location: string | null;
  portrait: StoredFile | null;
  /** Argon2, or Plone's `{SSHA}` until the first login. */
  passwordHash: string | null;
  /** Every token carries it, so a new one ends them all. */
  epoch: string;
  /** The token with which they changed their own password, and the epoch that it may live through. */
  keptToken?: { id: string; epoch: string };
  reset?: { hash: string; expires: number };
}

export interface Group extends Principal {
  title: string;
}

/** A read-only token, stored under its secret's hash. */
export interface ApiToken {
  id: string;
  title: string;
  userId: string;
  epoch: string;
  created: string;
  expires: string | null;
}

/** What was read from a file, for the text index. */
export interface FileText {
  text: string;
  /** Why that is not all of it. */
  fault?: string;
  /** The limit that stopped the reading, as it was then. */
  limit?: { name: string; value: number };
}

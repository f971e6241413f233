// What the store holds. Changing a shape here changes the format: see `FORMAT`.
import type { Grants } from '../../schema/definitions.ts';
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
  /** Roles by user or group id. */
  localRoles: Record<string, string[]>;
  blocksLocalRoles?: boolean;
  permissions?: Grants;
  layout?: string;
  /** A child's UID. */
  defaultPage?: string;
  /** Shared by the translations of one item. */
  translationGroup?: string;
  /** Stored forms, each valid for its field in the current model. */
  fields: JsonObject;
}

/** The part of an item that ordinary reads never need. */
export interface Annex {
  /** Values that no field of the current model can hold. Never served, always exported. */
  kept: JsonObject;
  /** Plone's bookkeeping, such as `workflow_history`, by its export key. */
  extras: JsonObject;
}

export type Change = { at: string } & (
  | { kind: 'created' | 'modified' | 'removed'; id: number; uid: string; path: string }
  | { kind: 'alias'; path: string }
  | { kind: 'model' | 'account' }
);

export interface Alias {
  path: string;
  /** The target's UID, so that aliases follow moves and can never form a chain or a loop. */
  target: string;
}

export interface User {
  id: string;
  passwordHash: string;
  roles: string[];
}

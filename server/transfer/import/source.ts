// What every export reader produces.

import type { Grants } from '../../../schema/definitions.ts';
import type { Warn } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';

export interface SourceItem {
  /** The item as Plone serialised it. */
  data: JsonObject;
  /** For messages. */
  file: string;
  /** Where the bytes of one of its file values may lie, best guess first. */
  blobCandidates(value: JsonObject): string[];
}

/** What an export says about an item outside the item itself. */
export interface Annotation {
  position?: number;
  defaultPage?: { uid?: string; shortName?: string };
  localRoles?: Record<string, string[]>;
  blocksLocalRoles?: boolean;
  permissions?: Grants;
  translationGroup?: string;
  /** Target UIDs by field name. */
  relations?: Map<string, string[]>;
}

export class Annotations {
  readonly byUid = new Map<string, Annotation>();
  /** Old path to new path, both as Plone wrote them. */
  readonly redirects = new Map<string, string>();

  of(uid: string): Annotation {
    const annotation = this.byUid.get(uid) ?? {};
    this.byUid.set(uid, annotation);
    return annotation;
  }
}

export interface ExportReader {
  format: string;
  /** No blob is read from outside this folder. */
  root: string;
  mayBeArchetypes: boolean;
  items(warn: Warn): AsyncIterable<SourceItem>;
  /** Call it after `items`. */
  annotations(): Promise<Annotations>;
  /** Files that hold something that Dexgate has no place for. */
  unread: string[];
}

// What the copy keeps. A change of these shapes needs a new `CACHE_FORMAT`.
import type { UnknownObject } from '../../schema/json.ts';

/** An item or its summary, as plone.restapi serialises it. */
export interface RestItem extends UnknownObject {
  '@id': string;
  '@type': string;
}

/** One row of the site's listing. */
export interface Row {
  summary: RestItem;
  /** Changes when the item does. `modified` alone would miss a change of state. */
  stamp: string;
  modified: number;
  /** False for the root and for comments, which are listed but not read. */
  isContent: boolean;
  /** The publication dates, which here have an offset on every Plone. */
  dates: { effective?: string; expires?: string };
  /** Dexgate gives it; Plone gives only the order. */
  position?: number;
  translationGroup?: string;
}

export interface ListedRow extends Row {
  /** Rises in the order of the site's catalog, which is its order for unsorted results. */
  rank: number;
}

/** Enough of a row to ask the site whether it is still there. */
export type Roll = [uid: string, id: string, state: string | null];

/** `gone` has been deleted or hidden since the listing; `unreadable` is there but was skipped. */
export type Failure = 'gone' | 'unreadable';

/** What is remembered of the latest reading of an item. */
export interface Note {
  failure?: Failure;
  digest: string;
  /** The stamp that its row had. */
  stamp: string;
  /** When that stamp was first seen; none once it has been read well after that. */
  unsettledSince?: number;
  /** The sets that it is in because of what it holds. */
  marks: string[];
  /** A digest of its field names. */
  shape: string;
  /** Its children name their neighbours. */
  hasPaging?: boolean;
  /** Before plone.restapi 8 every item does, whatever its folder says. */
  namesNeighbour?: boolean;
  /** The fields that hold whole numbers written as `2.0`, with a fraction put in. */
  floats?: UnknownObject;
}

/** How far a listing of Dexgate has come. `view` names the site and the viewer's rights in it. */
export interface FeedPosition {
  revision: number;
  as_of: string;
  view: string;
}

export interface CopyState {
  /** Another copy's change numbers mean other things. */
  id: string;
  rootId?: string;
  /** Only for Dexgate. */
  feed?: FeedPosition;
  /** When Dexgate last said that anything, and that its aliases, may have changed. */
  resetAt?: string;
  aliasesAt?: string;
  /** Every portal type that it has met. */
  types: string[];
  /** Catalog entries that the site counts but cannot list. */
  staleRows: number;
  /** How many default pages the site counted. */
  defaultPages: number;
  /** The latest change when the expansions were last read. */
  expandedAt?: number;
  isMultilingual?: boolean;
  timeZone?: string;
}

// The one query value. GraphQL filters, `@search`, collections and listing blocks all become it.

/** An index is a field's Plone name, or one of these. No field name starts with `@`. */
export const INDEX = {
  type: '@type',
  state: '@state',
  uid: '@uid',
  shortName: '@shortName',
  path: '@path',
  /** The parent's path. */
  parent: '@parent',
  /** The path of each ancestor. */
  under: '@under',
  depth: '@depth',
  position: '@position',
  created: '@created',
  modified: '@modified',
  /** When the item starts and stops being listed: its `effective` and `expires`. */
  listedFrom: '@listedFrom',
  listedUntil: '@listedUntil',
  translationGroup: '@translationGroup',
  /** The first of the creators. */
  creator: '@creator',
  /** `folderish` or `defaultPage`, which follow from an item's place. */
  flag: '@flag',
  /** `event`, `recurs`, `unreadFile` or `stoppedFile`. No index may serve both parts of an entry. */
  trait: '@trait',
  /** The item's language without its region, for stems. */
  language: '@language',
  /** The words that text search finds. */
  text: '@text',
  /** The names of the indexes in which the item has a term. */
  has: '@has',
} as const;

/** The principals that hold a permission on the item. */
export const allowedIndex = (permission: string): string => `@allowed:${permission}`;

/** The UIDs that an item points at, from fields that take this permission to read, if any. */
export const linksIndex = (guard = ''): string => `@links:${guard}`;

export interface Range {
  gt?: number;
  gte?: number;
  lt?: number;
  lte?: number;
  /** Its one bound is the present, so the answer changes when that reaches an item's value. */
  moving?: true;
  /** Plone's index forgets the occurrences that had passed when an event was last saved. */
  sinceSaved?: true;
}

export interface WordCondition {
  index: typeof INDEX.text;
  /** As `wordsOf` gives them. They must stand side by side. */
  words: string[];
  /** The last may be the start of a longer word. */
  asPrefix: boolean;
  part?: 'title' | 'summary';
}

/** A relation, of which at least one target must match. */
export interface RelatedCondition {
  index: string;
  related: Query;
}

export type Condition =
  | RelatedCondition
  | WordCondition
  | { index: string; anyOf: readonly string[] }
  | { index: string; prefix: string }
  | { index: string; range: Range }
  | { index: string; hasTerms: true };

export type Query = Condition | { and: Query[] } | { or: Query[] } | { not: Query };

export const EVERYTHING: Query = { and: [] };
export const NOTHING: Query = { or: [] };

export const is = (index: string, ...anyOf: string[]): Query => ({ index, anyOf });

export interface Order {
  index: string;
  by: 'number' | 'text';
  descending: boolean;
  /** What an item without a value counts as. Left out, such items come last. */
  missing?: number;
  /** Items outside it count as having no value. */
  readableWhere?: Query;
}

export interface Search {
  query: Query;
  /** Every word must be found. Ranks the matches when there is no `order`. */
  text?: string;
  order?: Order[];
  /** Only this many matches count, as in a collection. */
  limit?: number;
  /** Whether expired and not yet effective items count, if not by the viewer's rights. */
  inactive?: boolean;
  /** The present, at which a recurring event sorts by its next occurrence. */
  now?: number;
}

/** Items below `path`, down to `depth` levels. */
export function below(path: string, depth?: number): Query {
  if (depth === 1) return is(INDEX.parent, path);
  const under = is(INDEX.under, path);
  if (depth === undefined) return under;
  return { and: [under, { index: INDEX.depth, range: { lte: depthOf(path) + depth } }] };
}

export const depthOf = (path: string): number => (path === '/' ? 0 : path.split('/').length - 1);

export const BY_POSITION: Order = { index: INDEX.position, by: 'number', descending: false };

// What resolvers pass down, where the stored value alone is not enough.
import type { Span } from '../../schema/events/schedule.ts';
import type { StoredBlock } from '../../schema/links/blocks.ts';
import type { Matches } from '../catalog/matches.ts';
import type { ListedRedirect } from '../site/content/list-redirects.ts';
import type { Findings } from '../site/search/find.ts';
import type { Item, VersionNote } from '../store/records.ts';

export interface BlockSource extends StoredBlock {
  page: Item;
}

export interface VersionSource extends VersionNote {
  item: Item;
}

export interface Occurrence {
  span: Span;
  content: Item;
  timeZone: string;
  wholeDay: boolean;
  openEnd: boolean;
}

/** What facets count. */
export interface Counted {
  matches: Matches;
}

export interface FindingsPage extends Findings {
  page: { offset: number; count: number };
}

export interface Hit {
  content: Item;
  findings: Findings;
}

export interface RedirectPage {
  nodes: ListedRedirect[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
}

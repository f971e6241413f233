// What resolvers pass down, where the stored value alone is not enough.
import type { Span } from '../../schema/events/schedule.ts';
import type { StoredBlock } from '../../schema/links/blocks.ts';
import type { ListedRedirect } from '../site/content/list-redirects.ts';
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

export interface RedirectPage {
  nodes: ListedRedirect[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
}

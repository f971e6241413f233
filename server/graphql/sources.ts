// What resolvers pass down, where the stored value alone is not enough.
import type { StoredBlock } from '../../schema/links/blocks.ts';
import type { Item, VersionNote } from '../store/records.ts';

export interface BlockSource extends StoredBlock {
  page: Item;
}

export interface VersionSource extends VersionNote {
  item: Item;
}

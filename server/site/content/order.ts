// The order of a folder's children. Children that the editor cannot see keep their places.
import { badInput } from '../../../schema/errors.ts';
import { MODIFY } from '../../../schema/permissions.ts';
import { BY_POSITION, below, type Order } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Edit } from '../edit.ts';

function childrenOf({ gate, writer }: Edit, folder: Item, order: Order[] = []): Item[] {
  gate.require(MODIFY, folder);
  if (!folder.folderish) throw badInput('Content ordering is not supported by this resource');
  writer.flush();
  return gate.all({ query: below(folder.path, 1), order: [...order, BY_POSITION] });
}

/** The items take, in this order, the positions that they hold between them. */
function arrange({ writer }: Edit, items: Item[]): void {
  const positions = items.map((item) => item.position).sort((a, b) => a - b);
  for (const [index, item] of items.entries()) {
    if (item.position !== positions[index])
      writer.put({ ...item, position: positions[index] ?? item.position });
  }
}

export interface Reordering {
  shortName: string;
  /** Places down; negative is up. */
  delta: number | 'top' | 'bottom';
  /** It moves among these alone, which must be in the order that the client believes. */
  subset?: string[];
}

export function reorderChildren(
  edit: Edit,
  folder: Item,
  { shortName, delta, subset }: Reordering,
): void {
  const chosen = subset && new Set(subset);
  const items = childrenOf(edit, folder).filter((child) => chosen?.has(child.shortName) ?? true);
  if (subset && items.map((child) => child.shortName).join('/') !== subset.join('/'))
    throw badInput('Client/server ordering mismatch');
  const from = items.findIndex((child) => child.shortName === shortName);
  if (from < 0) throw badInput(`${folder.path} has no child "${shortName}".`);
  const to = delta === 'top' ? 0 : delta === 'bottom' ? items.length : Math.max(0, from + delta);
  items.splice(to, 0, ...items.splice(from, 1));
  arrange(edit, items);
}

export function sortChildren(edit: Edit, folder: Item, order: Order[]): void {
  arrange(edit, childrenOf(edit, folder, order));
}

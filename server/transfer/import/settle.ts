import type { Warn } from '../../../schema/errors.ts';
import { EVERYTHING } from '../../catalog/query.ts';
import { childPath } from '../../site/paths.ts';
import type { Writer } from '../../site/writer.ts';

/** Stored items that the export leaves out follow their parents, and inherit their new security. */
export function settle(writer: Writer, exported: Iterable<string>, warn: Warn): void {
  const { store } = writer;
  const settled = new Set<number>();
  const places = new Set<string>();
  let lastPosition = 0;
  for (const item of writer.items(EVERYTHING)) lastPosition = Math.max(lastPosition, item.position);
  function settleItem(id: number): string {
    const item = store.item(id);
    if (!item || settled.has(id)) return item?.path ?? '/';
    settled.add(id);
    const folder = item.parent === null ? undefined : settleItem(item.parent);
    const pathFor = (name: string): string =>
      folder === undefined ? '/' : childPath(folder, name);
    let { shortName } = item;
    for (let copy = 1; (store.itemByPath(pathFor(shortName))?.id ?? id) !== id; copy++)
      shortName = `${item.shortName}-${copy}`;
    const path = pathFor(shortName);
    if (shortName !== item.shortName)
      warn(`${item.path}: the export has another item there, so the stored one is now ${path}.`);
    const position = places.has(`${item.parent} ${item.position}`) ? ++lastPosition : item.position;
    places.add(`${item.parent} ${position}`);
    const defaultPage =
      store.itemByUid(item.defaultPage ?? '')?.parent === id ? item.defaultPage : undefined;
    writer.put({ ...item, shortName, path, position, defaultPage });
    return path;
  }
  // Exported items go first, so that they keep their places.
  for (const uid of exported) settleItem(store.itemByUid(uid)?.id ?? 0);
  for (const id of writer.ids(EVERYTHING)) settleItem(id);
}

import { badInput, forbidden, refuseFaults } from '../../../schema/errors.ts';
import { ADD, DELETE, MODIFY } from '../../../schema/permissions.ts';
import { below } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import { currentMoment } from '../moments.ts';
import { childPath } from '../paths.ts';
import { requireAddable, requireDepth } from './create.ts';
import { intoLanguageOf } from './languages.ts';
import { copyName, nameFault } from './names.ts';
import { leaveFolder } from './remove.ts';

/** Gives an item and all inside it their new paths, and leaves an alias at each old one. */
export function* relocate(
  edit: Edit,
  item: Item,
  folder: Item,
  shortName: string,
  position: number,
): Steps<Item> {
  const { writer } = edit;
  const path = childPath(folder.path, shortName);

  const moves: Pick<Item, 'id' | 'path' | 'portalType'>[] = [];
  const translated = intoLanguageOf(edit, item, folder);
  const place = (before: Item, changes: Partial<Item>): void => {
    const newPath = path + before.path.slice(item.path.length);
    requireDepth(newPath);
    writer.put(translated({ ...before, ...changes, path: newPath }));
    writer.removeAlias(newPath);
    writer.putAlias(before.path, before.uid);
    moves.push({ id: before.id, path: before.path, portalType: before.portalType });
  };
  place(item, { parent: folder.id, shortName, position, modified: currentMoment() });
  yield* writer.visit(below(item.path), (inside) => place(inside, {}));
  for (const moved of moves) {
    edit.emit('moved', moved.portalType, () => ({
      item: infoOf(edit.current(moved)),
      oldPath: moved.path,
    }));
    yield;
  }
  return edit.current(item);
}

export function* renameContent(edit: Edit, item: Item, shortName: string): Steps<Item> {
  const { gate, writer } = edit;
  gate.require(MODIFY, item);
  const folder = writer.store.item(item.parent);
  if (!folder) throw forbidden('The site root cannot be renamed.');
  if (shortName === item.shortName) return item;
  gate.require(ADD, folder);
  const fault = nameFault(writer.store, folder, shortName);
  refuseFaults(fault ? [{ field: 'id', message: fault }] : []);
  return yield* relocate(edit, item, folder, shortName, item.position);
}

export function* moveContent(edit: Edit, item: Item, folder: Item): Steps<Item> {
  const { gate, writer } = edit;
  gate.require(DELETE, item);
  if (`${folder.path}/`.startsWith(childPath(item.path, '')))
    throw badInput(`${item.path} cannot be moved into itself.`);
  requireAddable(edit, folder, item.portalType);
  if (item.parent === folder.id) return item;
  leaveFolder(edit, item);
  return yield* relocate(
    edit,
    item,
    folder,
    copyName(writer.store, folder, item.shortName),
    writer.nextPosition(folder),
  );
}

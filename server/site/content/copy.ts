import { below } from '../../catalog/query.ts';
import type { Draft, Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import { newItem, requireAddable } from './create.ts';
import { copyName } from './names.ts';

/**
 * The editor owns the copy, and owners see everything. So it holds only the items and fields
 * that the editor can already read in the original.
 */
export function* copyContent(edit: Edit, source: Item, folder: Item): Steps<Item> {
  const { gate, writer } = edit;
  requireAddable(edit, folder, source.portalType);
  const inside = writer.ids(below(source.path));
  const copies = new Map<number | null, Draft>();
  const pairs: [original: Item, copy: Draft][] = [];

  function copy(original: Item, parent: Draft, shortName: string, position: number): Draft {
    gate.spend(1);
    const type = gate.typeOf(original);
    const { item, annex } = newItem(edit, parent, type, shortName, position);
    const readable = Object.entries(original.fields).filter(([name]) => {
      const field = type.fields.get(name);
      return field !== undefined && gate.canRead(original, field);
    });
    const constraint = writer.store.annex(original.id).extras['exportimport.constrains'];
    const made = {
      ...item,
      folderish: original.folderish,
      layout: original.layout,
      permissions: original.permissions,
      fields: Object.fromEntries(readable),
    };
    writer.removeAlias(made.path);
    writer.put(made, {
      ...annex,
      extras: {
        ...annex.extras,
        ...(constraint !== undefined && { 'exportimport.constrains': constraint }),
      },
    });
    if (writer.store.item(original.parent)?.defaultPage === original.uid && original !== source) {
      writer.put({ ...edit.current(parent), defaultPage: made.uid });
      writer.put(made);
    }
    copies.set(original.id, made);
    pairs.push([original, made]);
    return made;
  }

  const top = copy(
    source,
    folder,
    copyName(writer.store, folder, source.shortName),
    writer.nextPosition(folder),
  );
  for (const id of inside) {
    const original = edit.current({ id, path: source.path });
    const parent = copies.get(original.parent);
    if (parent && gate.isAmong(original.readers) && gate.isListed(original))
      copy(original, parent, original.shortName, original.position);
    yield;
  }
  for (const [original, made] of pairs) {
    edit.emit('copied', made.portalType, () => ({
      item: infoOf(edit.current(made)),
      original: infoOf(original),
    }));
    edit.emit('created', made.portalType, () => ({ item: infoOf(edit.current(made)) }));
    yield;
  }
  return edit.current(top);
}

import { traitsOf } from '../../../schema/fields/index.ts';
import type { Json } from '../../../schema/json.ts';
import { VIEW } from '../../../schema/permissions.ts';
import { below } from '../../catalog/query.ts';
import type { Draft, Item } from '../../store/records.ts';
import type { Steps } from '../../store/transactions.ts';
import { type Edit, infoOf } from '../edit.ts';
import { principalsWith } from '../security/access.ts';
import { rolePrincipal } from '../security/viewer.ts';
import { newItem, requireAddable } from './create.ts';
import { intoLanguageOf } from './languages.ts';
import { copyName } from './names.ts';

/** A copy begins its workflow anew, unless that shows it to someone whom the original's state keeps out. */
function noMoreOpen({ gate }: Edit, fresh: Draft, original: Item): Draft {
  const { state, workflow, keepsWorkflow } = original;
  const asOriginal = { ...fresh, state, workflow, keepsWorkflow };
  const allowed = principalsWith(gate.store, VIEW, asOriginal);
  const isSafe =
    original.state === null ||
    allowed.includes(rolePrincipal('Anonymous')) ||
    principalsWith(gate.store, VIEW, fresh).every((reader) => allowed.includes(reader));
  return isSafe ? fresh : asOriginal;
}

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
  const translated = intoLanguageOf(edit, source, folder);

  function copy(original: Item, parent: Draft, shortName: string, position: number): Draft {
    gate.spend(1);
    const type = gate.typeOf(original);
    const { item, annex } = newItem(edit, parent, type, shortName, position);
    const readable = Object.entries(original.fields).flatMap(([name, value]): [string, Json][] => {
      const field = type.fields.get(name);
      if (!field || !gate.canRead(original, field) || name === 'changeNote') return [];
      return [[name, traitsOf(field).isFreeForm ? gate.value(original, name) : value]];
    });
    const constraint = writer.store.annex(original.id).extras['exportimport.constrains'];
    const fresh = translated({
      ...item,
      folderish: original.folderish,
      layout: original.layout,
      permissions: original.permissions,
      blocksLocalRoles: original.blocksLocalRoles,
      fields: Object.fromEntries(readable),
    });
    const made = noMoreOpen(edit, fresh, original);
    writer.removeAlias(made.path);
    writer.put(made, {
      ...annex,
      extras: {
        // That history begins in the initial state.
        ...(made === fresh && annex.extras),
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

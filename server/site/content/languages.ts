// On a multilingual site, an item has the language of the folder that it is in.
import { INDEX, is } from '../../catalog/query.ts';
import type { Draft, Item } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { languageOf } from '../settings.ts';
import { isMultilingual } from './translations.ts';

/** That of the folder or the nearest above it. The root and a language-independent folder give none. */
export function folderLanguage(gate: Gate, folder: Item | undefined): string | undefined {
  if (!folder || folder.parent === null || folder.portalType === 'LIF') return undefined;
  return languageOf(gate, folder) || folderLanguage(gate, gate.store.item(folder.parent));
}

/** What becomes of `top`, and of each item inside it, when it is moved or copied to `folder`. */
export function intoLanguageOf(edit: Edit, top: Item, folder: Item): (item: Draft) => Draft {
  const { gate, writer } = edit;
  const language = isMultilingual(gate.model) && folderLanguage(gate, folder);
  if (!language || language === folderLanguage(gate, gate.store.item(top.parent)))
    return (item) => item;
  return (item) => {
    if (!gate.model.type(item.portalType).fields.get('language')?.core) return item;
    const group = item.translationGroup && is(INDEX.translationGroup, item.translationGroup);
    // A group of translations has each language once.
    const isTwice = [...(group ? writer.items(group) : [])].some(
      (other) => other.id !== item.id && languageOf(gate, other) === language,
    );
    return {
      ...item,
      fields: { ...item.fields, language },
      ...(isTwice && { translationGroup: undefined }),
    };
  };
}

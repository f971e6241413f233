// Items that say the same in different languages share a translation group.
import { badInput } from '../../../schema/errors.ts';
import type { Model } from '../../../schema/model.ts';
import { MODIFY } from '../../../schema/permissions.ts';
import { INDEX, is } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { languageOf } from '../settings.ts';
import { translationsOf } from '../tree.ts';
import { newUid } from './names.ts';
import { resolveReference } from './references.ts';

export const isMultilingual = (model: Model): boolean => model.types.has('LRF');

/** Hidden members too, and the item itself. */
const groupOf = ({ writer }: Edit, item: Item): Item[] =>
  item.translationGroup
    ? [...writer.items(is(INDEX.translationGroup, item.translationGroup))]
    : [item];

/** The two groups become one, which must not have a language twice. */
export function linkTranslation(edit: Edit, item: Item, reference: string): void {
  const { gate, writer } = edit;
  gate.require(MODIFY, item);
  const other = resolveReference(gate, reference, edit.context.siteUrl);
  if (!other) throw badInput(`There is no item ${reference}.`);
  gate.require(MODIFY, other);
  if ((other.portalType === 'LRF') !== (item.portalType === 'LRF'))
    throw badInput('A language folder can only be the translation of another.');
  const members = [...groupOf(edit, item), ...groupOf(edit, other)];
  const languages = members.map((member) => languageOf(gate, member));
  if (languages.includes(undefined)) throw badInput('Give both items a language first.');
  const twice = languages.find((language, at) => languages.indexOf(language) !== at);
  if (twice) throw badInput(`There is already a translation into ${twice}.`);
  const translationGroup = item.translationGroup ?? other.translationGroup ?? newUid();
  for (const member of members) writer.put({ ...member, translationGroup });
}

export function unlinkTranslation(edit: Edit, item: Item, language: string): void {
  const { gate, writer } = edit;
  gate.require(MODIFY, item);
  if (item.portalType === 'LRF') throw badInput('Language folders cannot be unlinked.');
  const leaving = [item, ...translationsOf(gate, item)].find(
    (member) => languageOf(gate, member) === language,
  );
  if (!leaving) throw badInput(`${item.path} has no translation into ${language}.`);
  gate.require(MODIFY, leaving);
  writer.put({ ...leaving, translationGroup: undefined });
}

/** Where a new translation belongs: in the translation of the nearest folder that has one. */
export function translationFolder(gate: Gate, item: Item, language: string): Item | undefined {
  const folders = gate.lineage(item).slice(0, -1).reverse();
  return (
    folders
      .flatMap((step) => (step.item ? translationsOf(gate, step.item) : []))
      .find((folder) => languageOf(gate, folder) === language) ?? gate.byPath(`/${language}`)
  );
}

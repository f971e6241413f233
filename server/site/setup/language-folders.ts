// Gives each of a site's languages a folder, and makes the folders translations of each other.

import { randomUUID } from 'node:crypto';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { badInput } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { MULTILINGUAL_TYPES } from '../../../schema/types/stock.ts';
import { forVolto } from '../../../schema/types/volto.ts';
import { INDEX, is } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import { newItem } from '../content/create.ts';
import { newUid } from '../content/names.ts';
import { transitionContent, transitionsFor } from '../content/transition.ts';
import { isMultilingual } from '../content/translations.ts';
import { Edit, infoOf, type Steps } from '../edit.ts';
import { childPath } from '../paths.ts';
import { hasBlockPages, languageOf } from '../settings.ts';

function withFolderType(model: Model): ModelDefinition {
  const { definition } = model;
  const added = MULTILINGUAL_TYPES.filter(({ portalType }) => portalType === 'LRF').map((type) =>
    // Volto would show a listing in place of the blocks.
    hasBlockPages(model)
      ? {
          ...forVolto(type),
          defaultView: 'view',
          viewMethods: ['view', ...type.viewMethods],
        }
      : type,
  );
  return { ...definition, types: [...definition.types, ...added] };
}

function titleBlock(): JsonObject {
  const id = randomUUID();
  return { blocks: { [id]: { '@type': 'title' } }, blocks_layout: { items: [id] } };
}

function* addFolder(edit: Edit, language: string, translationGroup: string): Steps {
  const { gate, writer } = edit;
  const root = edit.find('/');
  // `id` would hide the folder's own attribute in Plone, and Volto expects the same name.
  const name = language === 'id' ? 'id-id' : language;
  const path = childPath(root.path, name);
  if (writer.store.itemByPath(path))
    throw badInput(`${path} is needed for that language's folder. Rename the item that is there.`);
  const type = writer.store.model.type('LRF');
  const { item, annex } = newItem(edit, root, type, name, writer.nextPosition(root));
  const title = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  const fields = { title, language, ...(type.fields.has('blocks') && titleBlock()) };
  writer.removeAlias(path);
  writer.put({ ...item, fields, translationGroup }, annex);
  edit.emit('created', 'LRF', () => ({ item: infoOf(edit.current(item)) }));
  const folder = edit.current(item);
  if (transitionsFor(gate, folder).some(({ id }) => id === 'publish'))
    yield* transitionContent(edit, folder, { transition: 'publish' });
}

export function* addLanguageFolders(edit: Edit, languages: string[]): Steps {
  const { writer } = edit;
  if (!isMultilingual(writer.store.model))
    yield* writer.putModel(withFolderType(writer.store.model), () => {});
  // A gate keeps the model that it began with.
  const current = new Edit(edit.context, edit.gate.viewer);
  const folders = [...writer.items(is(INDEX.type, 'LRF'))];
  const languageIn = (folder: Item) => languageOf(current.gate, folder) ?? folder.shortName;
  const translationGroup =
    folders.find((one) => one.translationGroup)?.translationGroup ?? newUid();
  for (const folder of folders)
    if (!folder.translationGroup) writer.put({ ...folder, translationGroup });
  for (const language of languages)
    if (!folders.some((folder) => languageIn(folder) === language))
      yield* addFolder(current, language, translationGroup);
}

// One item in plone.exportimport's form.
import type { ContentType } from '../../../schema/content-type.ts';
import { isStoredFile, type StoredFile } from '../../../schema/fields/file.ts';
import { values } from '../../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues } from '../../../schema/json.ts';
import { encodePath } from '../../site/paths.ts';
import { linkedUids } from '../../site/search/index-entries.ts';
import type { Annex, Item } from '../../store/records.ts';
import { KEPT_WORKFLOW } from '../plone-item.ts';

export interface ExportedItem {
  data: JsonObject;
  /** Blob hashes by their path under `content/`. */
  blobs: Map<string, string>;
  relations: JsonObject[];
}

export const folderOf = (item: Item): string =>
  item.parent === null ? 'plone_site_root' : item.uid;

/** A name from users must stay one harmless file name, on every system. */
const safeName = (name: string): string =>
  name.replace(/[^\p{L}\p{N} ._-]|^\.|[. ]$/gu, '_').slice(-60) || 'file';

export function exportItem(item: Item, type: ContentType, annex: Annex): ExportedItem {
  const blobs = new Map<string, string>();
  const relations: JsonObject[] = [];
  const relate = (name: string, uids: string[]): void => {
    for (const uid of uids)
      relations.push({ from_attribute: name, from_uuid: item.uid, to_uuid: uid });
  };

  function exportFile(
    { $blob, filename, contentType, size, width, height }: StoredFile,
    field: string,
  ): JsonObject {
    const folder = `${folderOf(item)}/${safeName(field)}`;
    const name = safeName(filename ?? '');
    const path =
      blobs.has(`${folder}/${name}`) || !$blob
        ? `${folder}/${$blob?.slice(0, 16) ?? 'missing'}-${name}`
        : `${folder}/${name}`;
    if ($blob) blobs.set(path, $blob);
    return {
      blob_path: path,
      'content-type': contentType,
      filename,
      size,
      ...(width && height && { width, height }),
    };
  }
  function withFiles(value: Json, field: string): Json {
    if (isStoredFile(value)) return exportFile(value, field);
    if (Array.isArray(value)) return value.map((entry) => withFiles(entry, field));
    return isObject(value) ? mapValues(value, (entry) => withFiles(entry, field)) : value;
  }

  const linked = new Set<string>();
  const fields = mapValues(item.fields, (value, name) => {
    const field = type.fields.get(name);
    if (!field) return value;
    for (const uid of linkedUids(value, field)) linked.add(uid);
    if (!field.index?.references) return value;
    // Plone sets relations after all items exist, from relations.json.
    relate(name, values.relations(value, field));
    return Array.isArray(value) ? [] : null;
  });
  relate('isReferencing', [...linked]);

  const history = item.workflow && {
    [item.workflow]: [
      { action: null, actor: null, comments: '', review_state: item.state, time: item.created },
    ],
  };
  const data: JsonObject = {
    '@id': item.parent === null ? `/${item.shortName}` : encodePath(item.path),
    '@type': item.portalType,
    UID: item.uid,
    id: item.shortName,
    created: item.created,
    modified: item.modified,
    review_state: item.state,
    is_folderish: item.folderish,
    ...(item.layout && { layout: item.layout }),
    ...(history && { workflow_history: history }),
    ...annex.extras,
    ...(item.keepsWorkflow && item.workflow && { [KEPT_WORKFLOW]: item.workflow }),
    ...mapValues({ ...fields, ...annex.kept }, withFiles),
    ...(item.fields.language === null &&
      !('language' in annex.kept) && { language: '##DEFAULT##' }),
  };
  return { data, blobs, relations };
}

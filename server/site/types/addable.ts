import type { ContentType } from '../../../schema/content-type.ts';
import { isObject } from '../../../schema/json.ts';
import { ADD, permissionTitle } from '../../../schema/permissions.ts';
import { SITE_TYPE } from '../../../schema/types/stock.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';

/** What the folder's type lets in, narrowed by the folder's own restriction if it has one. */
export function allowedTypes(gate: Gate, folder: Item): ContentType[] {
  const constraint = gate.store.annex(folder.id).extras['exportimport.constrains'];
  const local =
    isObject(constraint) && Array.isArray(constraint.locally_allowed_types)
      ? constraint.locally_allowed_types
      : undefined;
  const types = folder.folderish ? gate.model.allowedIn(gate.typeOf(folder)) : [];
  return types.filter(
    ({ portalType }) => portalType !== SITE_TYPE && (local?.includes(portalType) ?? true),
  );
}

/** An add-on's own add permission is usually unknown here, and then the general one decides. */
function addPermission(type: ContentType, titles: string[]): string {
  const title = permissionTitle(type.addPermission, titles);
  return titles.includes(title) ? title : ADD;
}

/** The types that the viewer may add inside a folder. */
export function addableTypes(gate: Gate, folder: Item): ContentType[] {
  if (!gate.can(ADD, folder)) return [];
  const titles = Object.keys(gate.model.definition.rolemap);
  return allowedTypes(gate, folder).filter((type) => gate.can(addPermission(type, titles), folder));
}

import type { ContentType } from '../../schema/content-type.ts';
import { ADD, permissionTitle } from '../../schema/permissions.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';

/** The types that the viewer may add inside a folder. */
export function addableTypes(gate: Gate, folder: Item): ContentType[] {
  if (!folder.folderish || !gate.can(ADD, folder)) return [];
  const titles = Object.keys(gate.model.definition.rolemap);
  return gate.model
    .allowedIn(gate.typeOf(folder))
    .filter((type) => gate.can(permissionTitle(type.addPermission, titles), folder));
}

import { MODIFY, REVERT } from '../../../schema/permissions.ts';
import type { Item } from '../../store/records.ts';
import type { Edit } from '../edit.ts';
import { storedValue } from '../field-values.ts';
import { itemAtVersion } from './history.ts';
import { mayWrite } from './input.ts';
import { saveFields } from './update.ts';

/** The old values become a new version. Fields that the editor may not write stay as they are. */
export function revertContent(edit: Edit, item: Item, version: number): Item {
  const { gate } = edit;
  gate.require(REVERT, item);
  gate.require(MODIFY, item);
  const earlier = itemAtVersion(gate, item, version);
  const fields = [...gate.typeOf(item).fields.values()].filter(
    (field) => !(field.core && field.name === 'id') && mayWrite(edit, item, field),
  );
  return saveFields(
    edit,
    item,
    Object.fromEntries(fields.map((field) => [field.name, storedValue(earlier, field)])),
    `Reverted to version ${version}`,
  );
}

import type { Field } from '../../../schema/definitions.ts';
import { isStoredFile, type StoredFile } from '../../../schema/fields/file.ts';
import { traitsOf } from '../../../schema/fields/index.ts';
import { isObject, type Json, own } from '../../../schema/json.ts';

/** The files of a value, also in a list or a data grid, apart from its protected columns. */
export function filesIn(value: Json | undefined, field: Field): StoredFile[] {
  if (traitsOf(field).isFile) return isStoredFile(value) ? [value] : [];
  const { item, columns = [] } = field;
  if (item && Array.isArray(value)) return value.flatMap((entry) => filesIn(entry, item));
  if (!isObject(value)) return [];
  return columns
    .filter((column) => !column.readPermission)
    .flatMap((column) => filesIn(own(value, column.name), column));
}

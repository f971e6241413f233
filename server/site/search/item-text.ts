import type { TypeField } from '../../../schema/content-type.ts';
import { traitsOf, values } from '../../../schema/fields/index.ts';
import type { WeightedText } from '../../catalog/text/weights.ts';
import type { Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { readersValue, storedValue } from '../field-values.ts';
import { filesText } from '../files/text/item-files.ts';

const isSearchable = (field: TypeField): boolean =>
  field.searchable === true ||
  traitsOf(field).isRichText ||
  (field.core && ['subjects', 'blocks'].includes(field.name));

/**
 * The words by which search finds an item, and from which its snippets are cut. One text index
 * serves every viewer, so they hold no word of a protected field.
 */
export function itemText(store: Store, item: Item): WeightedText {
  const text = { title: '', summary: '', body: '' };
  for (const field of store.model.type(item.portalType).fields.values()) {
    const coreName = field.core ? field.name : '';
    const part = coreName === 'title' ? 'title' : coreName === 'description' ? 'summary' : 'body';
    if (field.guard || coreName === 'id' || (part === 'body' && !isSearchable(field))) continue;
    const value = readersValue(storedValue(item, field), field);
    if (value !== null) text[part] += `${values.text(value, field)}\n`;
  }
  text.body += filesText(store, item).text;
  return text;
}

// An item's files as the index sees them. All of it follows from the records and the stored texts,
// so the index also serves as the list of files that are yet to be read.
import { traitsOf } from '../../../../schema/fields/index.ts';
import type { IndexEntry } from '../../../catalog/indexer.ts';
import { INDEX, is, type Query } from '../../../catalog/query.ts';
import type { FileText, Item } from '../../../store/records.ts';
import type { Store } from '../../../store/store.ts';
import { type Topic, topicOf } from '../../../store/topics.ts';
import { storedValue } from '../../field-values.ts';
import { filesIn } from '../files-in.ts';
import { formOf, type TextForm } from './forms.ts';
import { FILE_LIMITS, type FileLimits } from './job.ts';

/** A file that has text. */
export interface TextFile extends TextForm {
  /** In the table `fileTexts`. The same bytes may be read in another way under another name. */
  key: string;
  hash: string;
  size: number;
  /** For warnings. */
  label: string;
}

const FILES = '@files';
const UNREAD = 'unreadFile';
const STOPPED = 'stoppedFile';
const limitIndex = (name: string): string => `@stoppedBy:${name}`;

/** An item is indexed in one step, so a long list of files must not make that step long. */
const MOST_CHARACTERS = 2_000_000;

export const hashOfKey = (key: string): string => key.slice(0, 64);
export const textTopic = (key: string): Topic => topicOf('fileTexts', key);

/** One text index serves every viewer, so the files of protected fields are left out. */
export function textFilesOf(store: Store, item: Item): TextFile[] {
  const files: TextFile[] = [];
  for (const field of store.model.type(item.portalType).fields.values()) {
    const { isFile, isPicture } = traitsOf(field);
    if (field.guard || isPicture || !(isFile || field.item || field.columns)) continue;
    for (const file of filesIn(storedValue(item, field), field)) {
      const { $blob: hash, size, filename } = file;
      const form = formOf(file);
      if (!hash || !form) continue;
      const key = `${hash} ${form.format} ${form.charset}`;
      files.push({ ...form, key, hash, size, label: `${item.path}: ${filename || field.name}` });
    }
  }
  return files;
}

function storedText(store: Store, key: string): FileText | undefined {
  store.reads?.topics.push(textTopic(key));
  return store.view.tables.fileTexts.get(key);
}

/** The text of the item's files, as far as they have been read, and the files that found no room. */
export function filesText(store: Store, item: Item): { text: string; leftOut: TextFile[] } {
  let text = '';
  const leftOut: TextFile[] = [];
  for (const file of textFilesOf(store, item)) {
    if (text.length >= MOST_CHARACTERS) leftOut.push(file);
    else text += `${storedText(store, file.key)?.text ?? ''}\n`;
  }
  return { text, leftOut };
}

export function addFiles(entry: IndexEntry, store: Store, item: Item): void {
  const lowest = new Map<string, number>();
  for (const { key } of textFilesOf(store, item)) {
    const stored = storedText(store, key);
    entry.addTerms(FILES, [key]);
    if (!stored) entry.addTerms(INDEX.trait, [UNREAD]);
    if (!stored?.limit) continue;
    const { name, value } = stored.limit;
    entry.addTerms(INDEX.trait, [STOPPED]);
    lowest.set(name, Math.min(value, lowest.get(name) ?? value));
  }
  for (const [name, value] of lowest) entry.addSortKey(limitIndex(name), value);
}

export const holdersOf = (keys: string[]): Query => is(FILES, ...keys);

export const hasUnreadFile = (store: Store, item: Item): boolean =>
  textFilesOf(store, item).some(({ key }) => !store.view.tables.fileTexts.doesExist(key));

/** A file is due if it has not been read, or if the limit that stopped it has since been raised. */
export function isDue(store: Store, key: string, limits: FileLimits): boolean {
  const stored = storedText(store, key);
  const limit = stored?.limit;
  return !stored || FILE_LIMITS.some((name) => limit?.name === name && limit.value < limits[name]);
}

/** The items with a file that is due. */
export function withDueFiles(limits: FileLimits): Query {
  const raised = FILE_LIMITS.map((name) => ({
    index: limitIndex(name),
    range: { lt: limits[name] },
  }));
  return { or: [is(INDEX.trait, UNREAD), { and: [is(INDEX.trait, STOPPED), { or: raised }] }] };
}

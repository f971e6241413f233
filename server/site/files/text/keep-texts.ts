import type { FileText } from '../../../store/records.ts';
import type { Steps } from '../../../store/transactions.ts';
import type { Writer } from '../../writer.ts';
import { filesText, holdersOf, isDue, type TextFile, textTopic } from './item-files.ts';
import type { FileLimits } from './job.ts';

/** Stores texts, and indexes anew every item that holds one of the files. Returns the warnings. */
export function* keepTexts(
  writer: Writer,
  texts: Map<TextFile, FileText>,
  limits: FileLimits,
): Steps<string[]> {
  const { store } = writer;
  const warnings: string[] = [];
  const keys: string[] = [];
  for (const [{ key, label }, found] of texts) {
    // Another process may have been first.
    if (!isDue(store, key, limits)) continue;
    store.tables.fileTexts.putSync(key, found);
    store.touch(textTopic(key));
    keys.push(key);
    const outcome = found.text ? 'only a part of its text is' : 'its text is not';
    if (found.fault) warnings.push(`${label}: ${outcome} searchable: ${found.fault}.`);
    yield;
  }
  yield* writer.each(yield* writer.matching(holdersOf(keys)), (id) => {
    const item = store.item(id);
    if (!item) return;
    writer.reindex(item);
    for (const { label } of filesText(store, item).leftOut)
      warnings.push(`${label}: its text is not searchable: the files before it hold too much.`);
  });
  return warnings;
}

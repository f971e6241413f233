// Makes the indexes from the items: for a check, for `check --rebuild`, and after a migration.
import type { Database } from 'lmdb';
import { DexgateError, messageOf } from '../../../schema/errors.ts';
import { Catalog } from '../../catalog/catalog.ts';
import { Indexer } from '../../catalog/indexer.ts';
import { explained } from '../../store/failures.ts';
import { FORMAT, UNINDEXED_FROM } from '../../store/migrations.ts';
import type { Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { CATALOG_TABLES } from '../../store/tables.ts';
import { atOnce, type Steps } from '../../store/transactions.ts';
import { contentEntry, placeEntry } from '../search/index-entries.ts';

/** A transaction's pages stay in memory until it ends, and a kill loses its work. */
const BATCH_ITEMS = 2048;
const BATCH_BYTES = 32 * 1024 * 1024;
const REPORT_EVERY_MS = 3000;

function indexItem(indexer: Indexer, source: Store, item: Item): void {
  indexer.index(item.id, 'place', placeEntry(source, item));
  indexer.index(item.id, 'content', contentEntry(source, item));
}

export function indexAll(source: Store, target: Store): void {
  const indexer = new Indexer(target, new Catalog(target));
  for (const { value: item } of source.tables.items.getRange()) indexItem(indexer, source, item);
  atOnce(indexer.flush());
}

/** In one transaction. Reads go on, and writes wait. */
export function rebuildIndexes(store: Store): void {
  store.write(() => {
    store.touch();
    // Row by row, since the journal does not see a table being cleared.
    for (const table of CATALOG_TABLES.map((name) => store.tables[name] as Database))
      for (const key of [...table.getKeys()]) table.removeSync(key);
    indexAll(store, store);
  });
}

function firstUnindexed(store: Store): number | undefined {
  const id = store.tables.meta.get(UNINDEXED_FROM);
  return typeof id === 'number' ? id : undefined;
}

/** It reads its place within the transaction, so processes that open together share the work. */
function* indexBatch(store: Store): Steps {
  const start = firstUnindexed(store);
  if (start === undefined) return;
  const { items, meta } = store.tables;
  const indexer = new Indexer(store, new Catalog(store));
  store.touch();
  meta.removeSync(UNINDEXED_FROM);
  let bytes = 0;
  for (const [count, id] of [...items.getKeys({ start, limit: BATCH_ITEMS + 1 })].entries()) {
    if (count === BATCH_ITEMS || bytes > BATCH_BYTES) {
      meta.putSync(UNINDEXED_FROM, id);
      break;
    }
    bytes += items.getBinaryFast(id)?.length ?? 0;
    const item = items.get(id);
    if (item) yield indexItem(indexer, store, item);
  }
  yield* indexer.flush();
}

/** Fills the indexes that a migration has dropped. If it is cut off, the next call goes on. */
export async function finishUpgrade(store: Store, say: (line: string) => void): Promise<void> {
  if (firstUnindexed(store) === undefined) return;
  function progress(): string {
    const { items } = store.tables;
    const total = items.getKeysCount();
    const start = firstUnindexed(store);
    const done = start === undefined ? total : total - items.getKeysCount({ start });
    return `${done.toLocaleString('en')} of ${total.toLocaleString('en')} items`;
  }
  const report = (): void => say(`Upgrading the store to format ${FORMAT}: ${progress()}`);
  for (let reportedAt = -Infinity; firstUnindexed(store) !== undefined; ) {
    if (performance.now() - reportedAt > REPORT_EVERY_MS) {
      report();
      reportedAt = performance.now();
    }
    await store
      .commitUnshared(() => indexBatch(store))
      .catch((cause: unknown) => {
        const error = explained(cause);
        if (!(error instanceof DexgateError)) throw error;
        throw new DexgateError(
          error.code,
          `The upgrade to format ${FORMAT} stopped at ${progress()}, and the next start goes on from there. ${messageOf(error)}`,
        );
      });
  }
  report();
}

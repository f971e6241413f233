import type { RootDatabase } from 'lmdb';
import { badInput, DexgateError } from '../../schema/errors.ts';
import { isReplicaFolder } from './folder.ts';
import { readersOf } from './readers.ts';
import { CATALOG_TABLES, openTables, type Tables } from './tables.ts';

type Migration = (tables: Tables) => void;

/** While `meta` has this key, the items from that id on are in no index, and no site may open. */
export const UNINDEXED_FROM = 'unindexedFrom';

/** `site/upkeep/reindex.ts` fills them again, in as many transactions as it takes. */
function dropIndexes(tables: Tables): void {
  for (const name of CATALOG_TABLES) tables[name].clearSync();
  tables.meta.putSync(UNINDEXED_FROM, 0);
}

/** The first takes a store from format 1 to 2, and so on. None may ever change or go. */
const MIGRATIONS: readonly Migration[] = [dropIndexes];

/** The version of everything in a data folder. */
export const FORMAT = MIGRATIONS.length + 1;

const metaOf = (root: RootDatabase) => root.openDB({ name: 'meta', encoding: 'json' });

export function requireKnownFormat(root: RootDatabase, folder: string, latest = FORMAT): void {
  const stored = metaOf(root).get('format') ?? latest;
  if (!(stored <= latest))
    throw badInput(
      `The store in ${folder} has format ${stored}, and this Dexgate reads format ${latest}. Upgrade Dexgate.`,
    );
}

/** An earlier release looks at the format only as it starts, and would go on writing its own. */
export class StillInUse extends DexgateError {
  constructor(folder: string, format: number, readers: number[]) {
    super(
      'UNAVAILABLE',
      `The store in ${folder} has format ${format} and must be upgraded, but process ${readers.join(', ')} has it open. Nothing was changed. Stop the earlier Dexgate, then try again.`,
    );
  }
}

/**
 * Rows of one format must never be laid over those of another. So a writer leaves a gap in its
 * journal and a replica forgets its place, and only a snapshot, which names its format, joins them.
 */
function breakJournal({ journal, counters }: Tables, isReplica: boolean): void {
  const latest = counters.get('journal');
  journal.clearSync();
  if (isReplica) counters.removeSync('journal');
  else if (latest !== undefined) counters.putSync('journal', latest + 1);
}

/** All steps are one transaction. A newer store is refused before anything is written. */
export function migrate(root: RootDatabase, folder: string, migrations = MIGRATIONS): void {
  const meta = metaOf(root);
  const latest = migrations.length + 1;
  const stored = (): number => meta.get('format') ?? latest;
  if (stored() === latest) return;
  requireKnownFormat(root, folder, latest);
  const tables = openTables(root);
  root.transactionSync(() => {
    // Another process may have been first.
    if (stored() >= latest) return;
    const others = readersOf(root).filter((id) => id !== process.pid);
    if (others.length > 0) throw new StillInUse(folder, stored(), others);
    for (const step of migrations.slice(stored() - 1)) step(tables);
    breakJournal(tables, isReplicaFolder(folder));
    meta.putSync('format', latest);
  });
}

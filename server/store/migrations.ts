import type { RootDatabase } from 'lmdb';
import { badInput } from '../../schema/errors.ts';

type Migration = (root: RootDatabase) => void;

/** The first takes a store from format 1 to 2, and so on. None may ever change or go. */
const MIGRATIONS: readonly Migration[] = [];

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

/** All steps are one transaction. A newer store is refused before anything is written. */
export function migrate(root: RootDatabase, folder: string, migrations = MIGRATIONS): void {
  const meta = metaOf(root);
  const latest = migrations.length + 1;
  const stored = (): number => meta.get('format') ?? latest;
  if (stored() === latest) return;
  requireKnownFormat(root, folder, latest);
  root.transactionSync(() => {
    // Another process may have been first.
    for (const step of migrations.slice(stored() - 1)) step(root);
    meta.putSync('format', latest);
  });
}

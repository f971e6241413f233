import type { RootDatabase } from 'lmdb';

/** The ids of the processes that read a database. LMDB knows them by their file locks, so a killed one does not count. */
export function readersOf(root: RootDatabase): number[] {
  root.readerCheck();
  return [
    ...new Set(
      root
        .readerList()
        .match(/^ *\d+ /gm)
        ?.map(Number),
    ),
  ];
}

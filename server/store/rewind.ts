// A process that opens the database notes the latest transaction in LMDB's lock file, without
// taking the lock (OpenLDAP's ITS#9496, which lmdb-js 3.5 still has). If another commits just then,
// the note goes back by one, and the next write would take the place of an acknowledged one.
import { closeSync, openSync, writeSync } from 'node:fs';
import type { RootDatabase } from 'lmdb';
import { latestTransaction } from '../../schema/lmdb/header.ts';

/** Of `mtb_txnid` in the lock file. That is LMDB's own matter, so package.json pins its minor version. */
const NOTE_AT = 8;

export class RewindGuard {
  readonly #root: RootDatabase;
  readonly #path: string;
  /** A handle, since the path may come to name another database. */
  readonly #file: number;
  #isClosed = false;

  constructor(root: RootDatabase, path: string) {
    this.#root = root;
    this.#path = path;
    this.#file = openSync(path, 'r');
  }

  /**
   * Call it first within a transaction. If it returns true, that one started from an old state and
   * must write nothing. The note has then been put right, so the next one will do.
   */
  wasRewound(): boolean {
    const latest = latestTransaction(this.#file);
    if (latest === undefined || this.#root.getWriteTxnId() > latest) return false;
    const note = Buffer.alloc(8);
    note.writeBigUInt64LE(BigInt(latest));
    // Never closed: closing any handle on a file drops all of this process's locks on it.
    writeSync(openSync(`${this.#path}-lock`, 'r+'), note, 0, note.length, NOTE_AT);
    return true;
  }

  close(): void {
    if (!this.#isClosed) closeSync(this.#file);
    this.#isClosed = true;
  }
}

/** Right after opening, since until then readers see the old state and a flush waits. */
export function undoRewind(root: RootDatabase, path: string): void {
  const guard = new RewindGuard(root, path);
  try {
    root.transactionSync(() => guard.wasRewound());
  } finally {
    guard.close();
  }
}

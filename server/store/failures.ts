import { statfsSync } from 'node:fs';
import { constants } from 'node:os';
import { basename } from 'node:path';
import { DexgateError } from '../../schema/errors.ts';
import { dig, textOf } from '../../schema/json.ts';

const { ENOSPC, EDQUOT, EIO } = constants.errno;

/** Node names these errors and LMDB numbers them. To LMDB, a page that only half fits is EIO. */
const FULL: unknown[] = ['ENOSPC', 'EDQUOT', ENOSPC, EDQUOT, EIO];

/** A full disk as an error for users, and any other as it is. */
export const explained = (error: unknown): unknown =>
  FULL.includes(dig(error, 'code'))
    ? new DexgateError('STORAGE_FULL', 'The disk is full or failing, so nothing was saved.')
    : error;

const UNWRITABLE = new Map<unknown, string>([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'the system does not permit it'],
  ['EROFS', 'the file system is read-only'],
  ['ENOTDIR', 'a file lies where a folder should'],
  ['EEXIST', 'a file lies where a folder should'],
  ['EISDIR', 'a folder lies where a file should'],
]);

/** Like `explained`, and it names a folder that refuses writes. Clients read it, so not by its path. */
export function explainedIn(folder: string, error: unknown): unknown {
  const code = dig(error, 'code');
  const cause = UNWRITABLE.get(code);
  const isOurs = ['path', 'dest'].some((key) => textOf(dig(error, key))?.startsWith(folder));
  return cause && isOurs
    ? new DexgateError(
        'UNAVAILABLE',
        `The folder ${basename(folder)}/ cannot be written, since ${cause} (${code}). Nothing was saved.`,
      )
    : explained(error);
}

/** Some network file systems report no size at all. */
export function freeBytes(folder: string): number {
  const { blocks, bavail, bsize } = statfsSync(folder);
  return blocks > 0 ? bavail * bsize : Infinity;
}

import { statfsSync } from 'node:fs';
import { constants } from 'node:os';
import { DexgateError } from '../../schema/errors.ts';
import { dig } from '../../schema/json.ts';

const { ENOSPC, EDQUOT, EIO } = constants.errno;

/** Node names these errors and LMDB numbers them. To LMDB, a page that only half fits is EIO. */
const FULL: unknown[] = ['ENOSPC', 'EDQUOT', ENOSPC, EDQUOT, EIO];

/** A full disk as an error for users, and any other as it is. */
export const explained = (error: unknown): unknown =>
  FULL.includes(dig(error, 'code'))
    ? new DexgateError('STORAGE_FULL', 'The disk is full or failing, so nothing was saved.')
    : error;

/** Some network file systems report no size at all. */
export function freeBytes(folder: string): number {
  const { blocks, bavail, bsize } = statfsSync(folder);
  return blocks > 0 ? bavail * bsize : Infinity;
}

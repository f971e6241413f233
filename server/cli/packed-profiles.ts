import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProfile } from '../../schema/readers/profile-folder.ts';
import { isArchive } from '../transfer/import/archives/kinds.ts';

/** The folder of a profile that may be packed. It stays until exit, as a mirror reads it again. */
export async function unpackedProfile(path: string): Promise<string> {
  if (!isArchive(path)) return path;
  const { unpack } = await import('../transfer/import/archives/unpack.ts');
  const folder = mkdtempSync(join(tmpdir(), 'dexgate-profile-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  await unpack(path, folder);
  return findProfile(folder, path);
}

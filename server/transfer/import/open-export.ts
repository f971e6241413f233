import { join, resolve } from 'node:path';
import { DexgateError } from '../../../schema/errors.ts';
import { isArchive } from './archives/kinds.ts';
import { openSource } from './formats/index.ts';
import type { ExportReader } from './source.ts';
import type { Report } from './stage.ts';

/** Opens a folder, a file or an archive. Messages name the archive, and not where it is unpacked. */
export async function withExport<T>(
  path: string,
  scratch: string,
  report: Report,
  work: (source: ExportReader, report: Report) => Promise<T>,
): Promise<T> {
  if (!isArchive(path)) return work(openSource(path), report);
  const folder = join(resolve(scratch), 'unpacked');
  const named = (message: string): string => message.replaceAll(folder, () => path);
  const { unpack } = await import('./archives/unpack.ts');
  await unpack(path, folder);
  try {
    return await work(openSource(folder), { ...report, warn: (text) => report.warn(named(text)) });
  } catch (error) {
    if (!(error instanceof DexgateError)) throw error;
    throw new DexgateError(error.code, named(error.message), error.details);
  }
}

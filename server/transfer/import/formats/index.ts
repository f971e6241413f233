import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { badInput } from '../../../../schema/errors.ts';
import type { ExportReader } from '../source.ts';
import { itemFiles, jsonFilesIn } from './item-files.ts';
import { METADATA_FILE, ploneExportImport } from './plone-exportimport.ts';

function isPloneExport(folder: string): boolean {
  const content = join(folder, 'content');
  if (!statSync(content, { throwIfNoEntry: false })?.isDirectory()) return false;
  return readdirSync(content).some(
    (name) => name === METADATA_FILE || existsSync(join(content, name, 'data.json')),
  );
}

/** Tells the format by looking. */
export function openSource(given: string): ExportReader {
  const path = resolve(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw badInput(`${given} does not exist.`);
  if (!stats.isDirectory()) {
    if (/\.(zip|tgz|gz|tar)$/i.test(path))
      throw badInput(`${given} is an archive. Unpack it and import the folder.`);
    if (/\.(zexp|fs)$/i.test(path))
      throw badInput(`${given} is a Zope database file. Export the site with plone.exportimport.`);
    return basename(path) === METADATA_FILE
      ? openSource(dirname(path))
      : itemFiles(dirname(path), [path]);
  }
  // People also point at `content` itself, or at the folder that unpacking made around the export.
  const inner = readdirSync(path).filter((name) => !/^(\.|__MACOSX)/.test(name));
  const around = basename(path) === 'content' ? [dirname(path)] : [];
  const root = [
    path,
    ...around,
    ...(inner.length === 1 ? inner.map((name) => join(path, name)) : []),
  ]
    .filter((folder) => statSync(folder).isDirectory())
    .find(isPloneExport);
  if (root) return ploneExportImport(root);
  const [only] = inner;
  if (
    only &&
    inner.length === 1 &&
    !existsSync(join(path, '.index.json')) &&
    statSync(join(path, only)).isDirectory() &&
    only !== 'items'
  ) {
    return openSource(join(path, only));
  }
  const files = jsonFilesIn(path);
  if (files.length === 0) throw badInput(`${given} is not a Plone export: it holds no JSON file.`);
  return itemFiles(path, files);
}

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { badInput } from '../../../../schema/errors.ts';
import { ARCHIVE_NAME } from '../archives/kinds.ts';
import type { ExportReader } from '../source.ts';
import { isPloneExport, jsonFilesIn, looseRootIn, ploneExportsIn } from './folders.ts';
import { itemFiles } from './item-files.ts';
import { METADATA_FILE, ploneExportImport } from './plone-exportimport.ts';

function openFile(given: string, path: string): ExportReader {
  if (/\.(zexp|fs)$/i.test(path))
    throw badInput(`${given} is a Zope database file. Export the site with plone.exportimport.`);
  return basename(path) === METADATA_FILE
    ? openSource(dirname(path))
    : itemFiles(dirname(path), [path], []);
}

function openLoose(given: string, path: string): ExportReader {
  const files = jsonFilesIn(path);
  const root = looseRootIn(path, files);
  if (files.length === 0) {
    const archive = readdirSync(path).find((name) => ARCHIVE_NAME.test(name));
    const hint = archive ? ` If ${archive} in it is the export, give that file.` : '';
    throw badInput(`${given} is not a Plone export: it holds no JSON file.${hint}`);
  }
  const isInside = (file: string): boolean => root === path || file.startsWith(root + sep);
  const strays = files.filter((file) => !isInside(file)).map((file) => relative(path, file));
  return itemFiles(root, files.filter(isInside), strays);
}

/** Tells the format by looking. */
export function openSource(given: string): ExportReader {
  const path = resolve(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const hint = /^https?:/i.test(given) ? ' To copy a live site, use `dexgate mirror`.' : '';
    throw badInput(`${given} does not exist.${hint}`);
  }
  if (!stats.isDirectory()) return openFile(given, path);
  // People also point at `content` itself.
  if (basename(path) === 'content' && !isPloneExport(path) && isPloneExport(dirname(path)))
    return ploneExportImport(dirname(path), []);
  const [root, ...others] = ploneExportsIn(path);
  if (root === undefined) return openLoose(given, path);
  if (others.length > 0) {
    const names = [root, ...others].map((folder) => relative(path, folder));
    throw badInput(`${given} holds several exports: ${names.join(', ')}. Give one of them.`);
  }
  const strays = jsonFilesIn(path, root).map((file) => relative(path, file));
  return ploneExportImport(root, strays);
}

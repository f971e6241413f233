// Finds an export in a folder as people have it: with wrappers around it and strays beside it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { headOf } from '../json-files.ts';
import { METADATA_FILE } from './plone-exportimport.ts';
import { sideStemOf } from './side-files.ts';

const SKIPPED = /^(\.|(blobs|blobstorage|node_modules|__MACOSX)$)/;
const MAX_WRAPPERS = 8;

const byNumber = new Intl.Collator('en', { numeric: true }).compare;

const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** `except` is a folder to leave out. */
export function jsonFilesIn(folder: string, except?: string): string[] {
  if (folder === except) return [];
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => byNumber(a.name, b.name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return SKIPPED.test(entry.name) ? [] : jsonFilesIn(path, except);
      // The site root of a REST dump is `.index.json`; `._x` is macOS's litter.
      return /\.json$/i.test(entry.name) && !entry.name.startsWith('._') ? [path] : [];
    });
}

export function isPloneExport(folder: string): boolean {
  const content = join(folder, 'content');
  return (
    isFolder(content) &&
    readdirSync(content).some(
      (name) => name === METADATA_FILE || existsSync(join(content, name, 'data.json')),
    )
  );
}

/** The plone.exportimport folders at or below a folder. */
export function ploneExportsIn(folder: string, room = MAX_WRAPPERS): string[] {
  if (isPloneExport(folder)) return [folder];
  if (room === 0) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isFile() && !SKIPPED.test(entry.name))
    .map(({ name }) => join(folder, name))
    .filter(isFolder)
    .sort()
    .flatMap((inner) => ploneExportsIn(inner, room - 1));
}

/** By its start alone. Dropping the zeros makes UTF-16 readable. */
const mayHoldItems = (file: string): boolean =>
  /"@(id|type)"\s*:/.test(headOf(file, 65_536).toString('latin1').replaceAll('\0', ''));

/** The innermost folder that holds all of a loose export: its items, side files and blobs. */
export function looseRootIn(folder: string, files: string[]): string {
  const hasBlobs = ['blobs', 'blobstorage'].some((name) => isFolder(join(folder, name)));
  if (hasBlobs) return folder;
  let inner: string | undefined;
  for (const file of files) {
    const [first = ''] = relative(folder, file).split(sep);
    if (first === inner || !(sideStemOf(basename(file)) || mayHoldItems(file))) continue;
    if (inner !== undefined || dirname(file) === folder) return folder;
    inner = first;
  }
  // The paths of blobs start above collective.exportimport's folder of items.
  if (inner === undefined || inner === 'items') return folder;
  const root = join(folder, inner);
  return looseRootIn(
    root,
    files.filter((file) => file.startsWith(root + sep)),
  );
}

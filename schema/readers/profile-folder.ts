// Finds the profile in what `--profile` names, which may be a package or a checkout around it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { badInput } from '../errors.ts';

const FILES = ['types.xml', 'workflows.xml', 'rolemap.xml', 'registry.xml', 'metadata.xml'];
const FOLDERS = ['types', 'workflows', 'registry'];
const SKIPPED = /^(__MACOSX|__pycache__|node_modules|eggs|lib|parts|var|tests?|testing)$/;
/** Enough for `download/checkout/src/a/b/c/profiles/default`. */
const LEVELS = 8;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const namesIn = (folder: string): string[] =>
  isFolder(folder)
    ? readdirSync(folder)
        .filter((name) => !name.startsWith('.'))
        .sort()
    : [];

/** A package has `types/` or `workflows/` too, with Python in them. */
function isPart(folder: string): boolean {
  const names = namesIn(folder);
  return (
    !names.includes('__init__.py') &&
    names.some((name) => /\.xml$/i.test(name) || existsSync(join(folder, name, 'definition.xml')))
  );
}

const isProfile = (folder: string): boolean =>
  FILES.some((name) => existsSync(join(folder, name))) ||
  FOLDERS.some((name) => isPart(join(folder, name)));

function profilesIn(folder: string, room: number): string[] {
  if (isProfile(folder)) return [folder];
  if (room === 0) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^\./.test(entry.name) && !SKIPPED.test(entry.name))
    .flatMap(({ name }) => profilesIn(join(folder, name), room - 1))
    .sort();
}

/** `name` is what messages call the folder. */
export function findProfile(folder: string, name = folder): string {
  if (!existsSync(folder)) throw badInput(`The profile folder ${name} does not exist.`);
  if (!isFolder(folder))
    throw badInput(`${name} is a file. Give the profile's folder, and unpack an archive first.`);
  const found = profilesIn(folder, LEVELS);
  const defaults = found.filter((path) => basename(path) === 'default');
  const [profile, ...others] = defaults.length > 0 ? defaults : found;
  if (profile !== undefined && others.length === 0) return profile;
  if (profile !== undefined) {
    const paths = [profile, ...others].map((path) => relative(folder, path));
    throw badInput(`${name} holds several profiles: ${paths.join(', ')}. Give one of them.`);
  }
  // A new profile may have nothing in its `types/` yet.
  const isEmpty = (part: string): boolean => isFolder(part) && namesIn(part).length === 0;
  if (FOLDERS.some((part) => isEmpty(join(folder, part)))) return folder;
  throw badInput(
    `${name} is not a GenericSetup profile: it has no types/, workflows/, rolemap.xml or registry.xml.`,
  );
}

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

/** How far above a profile its package may begin: `src/a/b/c/upgrades/profiles/default`. */
const LEVELS = 8;

function foldersAbove(folder: string): string[] {
  const folders = [resolve(folder)];
  while (folders.length <= LEVELS) folders.push(dirname(folders.at(-1) ?? folder));
  return [...new Set(folders)];
}

/** In a buildout's `src/`, each package is a checkout beside the others: `src/my.pkg/src/my/pkg`. */
function checkouts(folder: string, packageName: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => `${packageName}.`.startsWith(`${name}.`))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Finds the file that `my.package.content:talk.xml` means, with no Python to ask. */
export function findModelFile(reference: string, profile: string): string | undefined {
  const colon = reference.indexOf(':');
  if (isAbsolute(reference) || colon < 0) {
    return [resolve(profile, reference), resolve(profile, 'types', reference)].find(isFile);
  }
  const packageName = reference.slice(0, colon);
  const segments = packageName.split('.');
  const file = reference.slice(colon + 1);
  const above = foldersAbove(profile);

  const roots = above.flatMap((folder) => [folder, ...checkouts(folder, packageName)]);
  const whole = roots.flatMap((root) => [
    join(root, ...segments, file),
    join(root, 'src', ...segments, file),
  ]);
  // A profile copied out of its package often keeps only the folders next to it.
  const partial = above
    .slice(0, 3)
    .flatMap((folder) =>
      segments.map((_, index) => join(folder, ...segments.slice(index + 1), file)),
    );
  const foreign = /^(plone\.app|Products)\./.test(packageName);
  const candidates = foreign
    ? whole
    : [...whole, ...partial, join(profile, 'models', basename(file))];
  // `types/talk.xml` is the FTI itself, never its model.
  return candidates.find((path) => isFile(path) && dirname(path) !== resolve(profile, 'types'));
}

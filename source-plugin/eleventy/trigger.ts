// Eleventy builds again only when a file changes, and it watches none that the site's .gitignore
// names, as it does the cache. So the file that we change has a folder that hides itself from git.
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';

const FOLDER = '.dexgate';

export const triggerOf = (name: string): string => `./${FOLDER}/${name}`;

/** Without `isNews`, it only makes sure that there is a file to watch. */
export async function touchTrigger(name: string, isNews: boolean): Promise<void> {
  if (!isNews && existsSync(triggerOf(name))) return;
  await mkdir(FOLDER, { recursive: true });
  await writeFile(`${FOLDER}/.gitignore`, '*\n');
  await writeFile(triggerOf(name), `${new Date().toJSON()}\n`);
}

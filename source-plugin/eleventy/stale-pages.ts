import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { asList, asString } from '../../schema/json.ts';
import { digest } from '../nodes/digest.ts';
import type { Build } from './eleventy-api.ts';

/**
 * Eleventy never empties its output, so a retracted item's page would stay online. This removes
 * the pages that an earlier build wrote and this one did not, and keeps their list in `home`.
 */
export async function removeStalePages(build: Build, home: string): Promise<void> {
  const output = resolve(build.directories.output);
  const list = join(home, `pages-${digest([resolve(build.directories.input), output])}.json`);
  const earlier = existsSync(list) ? asList(JSON.parse(await readFile(list, 'utf8'))) : [];
  const pages = new Set(
    build.results.flatMap(({ outputPath }) => (outputPath ? resolve(outputPath) : [])),
  );

  for (const page of earlier.map(asString)) {
    // An incremental build reports only the pages that it wrote again.
    if (build.incremental) pages.add(page);
    else if (!pages.has(page) && page.startsWith(output + sep)) await remove(page, output);
  }
  await mkdir(home, { recursive: true });
  await writeFile(`${list}.partial`, JSON.stringify([...pages]));
  await rename(`${list}.partial`, list);
}

async function remove(page: string, output: string): Promise<void> {
  await rm(page, { force: true });
  for (let folder = dirname(page); folder !== output; folder = dirname(folder)) {
    if (!existsSync(folder) || (await readdir(folder)).length > 0) return;
    await rmdir(folder);
  }
}

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

let known: string | undefined;

/**
 * Changes with the code that makes nodes and their HTML. What is kept between builds depends on
 * it, and an install from git changes that code without changing the package's version.
 */
export function codeDigest(): string {
  if (known) return known;
  const hash = createHash('sha256');
  const here = dirname(fileURLToPath(import.meta.url));
  for (const folder of [join(here, '..'), join(here, '../../schema')]) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
    for (const file of files.filter((name) => /(?<!\.d)\.[jt]s$/.test(name)))
      hash.update(readFileSync(join(folder, file)));
  }
  known = hash.digest('hex').slice(0, 32);
  return known;
}

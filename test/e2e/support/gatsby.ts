import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUILD_ZONE } from './events.ts';

const EXAMPLE = fileURLToPath(new URL('../../../examples/gatsby', import.meta.url));

/**
 * Builds examples/gatsby from the site at `url` and gives its public folder. The plugin comes
 * from dist/, so `npm run build` goes first. Without `clean`, the last build's cache is used.
 */
export async function buildGatsbyExample(
  url: string,
  { clean = false, siteUrl = '' } = {},
): Promise<string> {
  // npm writes this file last, so an interrupted install is done again.
  if (!existsSync(join(EXAMPLE, 'node_modules/.package-lock.json'))) {
    await run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund']);
  }
  for (const folder of clean ? ['.cache', 'public'] : []) {
    await rm(join(EXAMPLE, folder), { recursive: true, force: true });
  }
  await run(process.execPath, ['node_modules/gatsby/cli.js', 'build'], {
    PLONE_URL: url,
    PLONE_TOKEN: undefined,
    SITE_URL: siteUrl,
    TZ: BUILD_ZONE,
    CI: '1',
    GATSBY_TELEMETRY_DISABLED: '1',
    // Gatsby would otherwise fetch its list of hosting adapters.
    GATSBY_ADAPTERS_MANIFEST: 'module.exports = []',
  });
  return join(EXAMPLE, 'public');
}

function run(command: string, args: string[], variables = {}): Promise<void> {
  // Gatsby acts differently under the NODE_ENV that Vitest sets.
  const env = { ...process.env, NODE_ENV: undefined, ...variables };
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd: EXAMPLE, env, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve();
    });
  });
}

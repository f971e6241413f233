import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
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
  if (clean) await forgetContent();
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

/** Like Gatsby when it drops its cache, this keeps webpack's, which saves over half of a build. */
async function forgetContent(): Promise<void> {
  const cached = await readdir(join(EXAMPLE, '.cache')).catch(() => []);
  const stale = cached.filter((name) => name !== 'webpack').map((name) => join('.cache', name));
  for (const path of ['public', ...stale]) {
    await rm(join(EXAMPLE, path), { recursive: true, force: true });
  }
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

import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launch } from './plone.ts';
import { type PloneVersion, venvOf } from './plone-install.ts';

const SCRIPT = fileURLToPath(new URL('untidy_site.py', import.meta.url));

export const UNTIDY_ZONE = 'Pacific/Auckland';

/** Starts a Plone whose site `untidy_site.py` has built. */
export async function startUntidySite(version: PloneVersion, seed = 1) {
  async function build(home: string): Promise<void> {
    // zconsole would run the file without its functions' globals.
    const runner = join(home, 'run.py');
    await writeFile(
      runner,
      `import runpy\nrunpy.run_path(${JSON.stringify(SCRIPT)}, {"app": app})`,
    );
    await promisify(execFile)(
      join(venvOf(version), 'bin/zconsole'),
      ['run', join(home, 'etc/zope.conf'), runner],
      { env: { ...process.env, TZ: UNTIDY_ZONE, UNTIDY_SEED: String(seed) } },
    );
  }
  const zope = await launch(build, version, UNTIDY_ZONE);
  const url = `${zope.url}/Plone`;
  // An old site has its scales. If two requests make one at once, Plone 5 caches a dead link to it.
  await fetch(`${url}/media/wide.png`, { headers: { accept: 'application/json' } });
  return { url, stop: zope.stop };
}

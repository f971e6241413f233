import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type PloneVersion, venvOf } from './plone-install.ts';

/** Runs a Python file of this folder against the Zope in `home`, which must not be running. */
export async function runSiteScript(
  name: string,
  home: string,
  version: PloneVersion,
  env: Record<string, string>,
): Promise<void> {
  const script = fileURLToPath(new URL(name, import.meta.url));
  // zconsole would run the file without its functions' globals.
  const runner = join(home, 'run.py');
  await writeFile(runner, `import runpy\nrunpy.run_path(${JSON.stringify(script)}, {"app": app})`);
  await promisify(execFile)(
    join(venvOf(version), 'bin/zconsole'),
    ['run', join(home, 'etc/zope.conf'), runner],
    { env: { ...process.env, ...env } },
  );
}

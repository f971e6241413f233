// Installs each Plone that the tests use into a virtual environment of its own.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const run = promisify(execFile);

const VERSIONS = {
  // Plone 5.2 ships plone.restapi 7, and most of its sites have moved on to 8.
  '5.2-restapi7': { pins: '5.2', python: '3.8', restapi: '7.9.0' },
  '5.2': { pins: '5.2', python: '3.8' },
  '6.0': { pins: '6.0', python: '3.11' },
  '6.1': { pins: '6.1', python: '3.11' },
  '6.2': { pins: '6.2', python: '3.11' },
};

export type PloneVersion = keyof typeof VERSIONS;

export const PLONE_VERSIONS = Object.keys(VERSIONS) as PloneVersion[];

export const venvOf = (version: PloneVersion): string =>
  fileURLToPath(new URL(`../../../.cache/plone-${version}`, import.meta.url));

/** From the PATH, or else from pyenv, whose shims run only the version that is switched on. */
async function findPython(version: string): Promise<string> {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), '.pyenv'), 'versions');
  const installed = existsSync(pyenv) ? readdirSync(pyenv) : [];
  const inPyenv = installed.map((name) => join(pyenv, name, `bin/python${version}`));
  for (const python of [`python${version}`, ...inPyenv]) {
    if (await run(python, ['-c', 'import ensurepip']).catch(() => false)) return python;
  }
  throw new Error(`This Plone needs python${version} with venv, on the PATH or in pyenv.`);
}

/** uv needs a tenth of pip's time, but does not read pip's settings, such as a private index. */
async function installInto(venv: string, what: string[]): Promise<void> {
  const pip = (...args: string[]) => run(join(venv, 'bin/pip'), ['install', '--quiet', ...args]);
  try {
    await pip('--only-binary=uv', 'uv==0.13.15');
    const flags = ['--quiet', '--compile-bytecode', '--python', join(venv, 'bin/python')];
    await run(join(venv, 'bin/uv'), ['pip', 'install', ...flags, ...what]);
  } catch (error) {
    console.warn(`Installing with pip, since uv failed: ${error}`);
    await pip(...what);
  }
}

/** Gives the environment's folder. */
export async function installPlone(version: PloneVersion): Promise<string> {
  const { pins, python, restapi } = { restapi: undefined, ...VERSIONS[version] };
  const venv = venvOf(version);
  const listed = await readFile(new URL(`plone-versions/${pins}.txt`, import.meta.url), 'utf8');
  const wanted = restapi ? listed.replace(/(?<=^plone\.restapi==).*/m, restapi) : listed;
  const stamp = join(venv, 'installed.txt');
  if ((await readFile(stamp, 'utf8').catch(() => '')) === wanted) return venv;
  await run(await findPython(python), ['-m', 'venv', '--clear', venv]);
  const requirements = join(venv, 'requirements.txt');
  await writeFile(requirements, wanted);
  await installInto(venv, ['--no-deps', '-r', requirements]);
  await writeFile(stamp, wanted);
  return venv;
}

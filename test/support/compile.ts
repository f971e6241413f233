// Vitest's global setup. Tests start the command some hundred times, and from TypeScript each
// start takes three times as long, or thirty times with a configuration file that imports it.
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { TestProject } from 'vitest/node';

/** One output for each source, as in dist/, since the code finds files beside itself. */
const unbundled: Plugin = {
  name: 'unbundled',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? null : { path: path.replace(/\.ts$/, '.js'), external: true },
    ),
};

async function compileInto(outdir: string): Promise<void> {
  const files = ['schema', 'server', 'source-plugin'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name)),
  );
  await build({
    entryPoints: files.filter((file) => /(?<!\.d)\.ts$/.test(file)),
    outdir,
    outbase: '.',
    bundle: true,
    treeShaking: false,
    format: 'esm',
    platform: 'node',
    target: 'es2023',
    plugins: [unbundled],
  });
  for (const file of ['package.json', ...files.filter((name) => !name.endsWith('.ts'))])
    cpSync(file, join(outdir, file));
}

export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'dexgate-compiled-'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  await compileInto(folder);
  project.onTestsRerun(() => compileInto(folder));
  project.provide('compiled', folder);
  return () => rmSync(folder, { recursive: true });
}

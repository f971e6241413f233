// Vitest's global setup: one build of Volto, and one Zope if Plone is the backend, for all files.
import { cpSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { TestProject } from 'vitest/node';
import { build, fingerprint } from '../../../examples/volto/build.mjs';
import { launch } from '../../e2e/support/plone.ts';

const EXAMPLE = resolve('examples/volto');
const MADE = ['node_modules', 'build', 'cache', 'locales', 'public', 'theme', 'var'];

/** The example, built in `.cache/volto-<fingerprint of its inputs>`. */
function builtExample(): string {
  const folder = resolve('.cache', `volto-${fingerprint(EXAMPLE)}`);
  cpSync(EXAMPLE, folder, { recursive: true, filter: (path) => !MADE.includes(basename(path)) });
  build(folder);
  return folder;
}

export default async function setup(project: TestProject) {
  project.provide('volto', resolve(process.env.DEXGATE_TEST_VOLTO ?? builtExample()));
  const backend = process.env.DEXGATE_TEST_BACKEND ?? 'dexgate';
  if (!['dexgate', 'plone'].includes(backend)) {
    throw new Error(`DEXGATE_TEST_BACKEND is "${backend}"; it must be dexgate or plone.`);
  }
  if (backend === 'dexgate' || process.env.DEXGATE_TEST_PLONE_URL) return;
  const zope = await launch();
  process.env.DEXGATE_TEST_PLONE_URL = zope.url;
  return zope.stop;
}

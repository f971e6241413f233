// The linter's own rules must catch what they are there for.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf } from '../../support/files.ts';

function complaints(file, code) {
  const { vcs: _, ...config } = JSON.parse(readFileSync('biome.json', 'utf8'));
  const cwd = folderOf({ [file]: code, 'biome.json': JSON.stringify(config) });
  cpSync('scripts/lint', join(cwd, 'scripts/lint'), { recursive: true });
  const biome = resolve('node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', '--reporter=github', file], {
    cwd,
  });
  return `${stdout}`.match(/title=plugin/g)?.length ?? 0;
}

test.each([
  ['server/rest/a.ts', 'gate.store.item(1);', 1],
  ['server/rest/a.ts', 'gate?.store.item(1);', 1],
  ['server/rest/a.ts', "gate['store'].item(1);", 1],
  ['server/graphql/a.ts', 'export const f = ({ store }) => store;', 1],
  ['server/http/a.ts', 'export const { catalog: found } = site;', 1],
  ['server/rest/a.ts', "edit.writer.put(item); gate.can('View', item);", 2],
  ['server/rest/a.ts', 'gate.canRead(item, field);', 0],
  ['server/site/a.ts', 'gate.store.item(1);', 0],
  ['server/site/a.ts', 'Object(value).name;', 1],
])('in %s, `%s` gets %i complaints', (file, code, count) => {
  expect(complaints(file, code)).toBe(count);
});

// Holds the code to all that a release offered. CONTRIBUTING.md says how a release is recorded.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { surface } from '../../support/surface.ts';

const RELEASES = 'fixtures/releases';
const { schema, names } = await surface();

if (process.env.DEXGATE_RECORD_RELEASE) {
  const folder = join(RELEASES, process.env.DEXGATE_RECORD_RELEASE);
  mkdirSync(folder);
  writeFileSync(join(folder, 'schema.graphql'), schema);
  writeFileSync(join(folder, 'names.json'), `${JSON.stringify(names, null, 2)}\n`);
}

describe.each(readdirSync(RELEASES))('since release %s', (release) => {
  const recorded = (file) => readFileSync(join(RELEASES, release, file), 'utf8');

  test('no GraphQL query breaks', () => {
    const before = buildSchema(recorded('schema.graphql'));
    expect(findBreakingChanges(before, buildSchema(schema))).toEqual([]);
  });

  test.each(Object.entries(JSON.parse(recorded('names.json'))))(
    'no name is gone from the %s',
    (kind, groups) => {
      const gone = Object.entries(groups).flatMap(([group, text]) => {
        const now = names[kind][group]?.split(' ') ?? [];
        return text.split(' ').flatMap((name) => (now.includes(name) ? [] : `${group}: ${name}`));
      });
      expect(gone).toEqual([]);
    },
  );
});

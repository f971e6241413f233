import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { importSite } from '../../../server/index.ts';
import { Store } from '../../../server/store/store.ts';
import { dexgate, dexgateServe } from '../../support/cli.ts';
import { folderOf, tempFolder } from '../../support/files.ts';
import { basic, clientOf } from '../../support/site.ts';

test('import, serve with no flags, source and export', async () => {
  const cwd = tempFolder();
  const imported = await dexgate(
    ['import', resolve('fixtures/site'), '--profile', resolve('fixtures/profile')],
    { cwd },
  );
  expect(imported).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('21 items'),
  });

  const server = await dexgateServe([], { cwd });
  const password = /shown again: (\S+)/.exec(server.output)[1];
  const query = '{ allConferenceSession(first: 1) { nodes { reviewNotes } } }';
  expect(
    JSON.stringify(await clientOf(server.url).query(query, {}, basic('admin', password))),
  ).toContain('Accepted');

  expect((await dexgate(['source', server.url, '--out', 'nodes.jsonl'], { cwd })).code).toBe(0);
  expect(
    readFileSync(join(cwd, 'nodes.jsonl'), 'utf8').trim().split('\n').map(JSON.parse),
  ).toHaveLength(19);
  expect((await dexgate(['export', 'out'], { cwd })).stdout).toContain('21 items');
  expect(await dexgate(['serve', '--port', new URL(server.url).port], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in use'),
  });

  expect(await server.stop()).toEqual([0, null]);
  expect((await dexgateServe([], { cwd })).output).not.toContain('password');
});

test('types come from dexgate.config.ts, and variables override it', async () => {
  const cwd = folderOf({
    'dexgate.config.ts': `import { defineConfig, defineType } from 'dexgate';
      const minutes: number = 5;
      export default defineConfig({ limits: { first: 50 }, types: [defineType({ portalType: 'recipe', fields: { minutes: { kind: 'int', default: minutes } } })] });`,
  });
  expect((await dexgate(['schema'], { cwd })).stdout).toContain('allRecipe(');
  expect(readdirSync(cwd)).toEqual(['dexgate.config.ts']);
  const server = await dexgateServe([], {
    cwd,
    env: { DEXGATE_LIMIT_FIRST: '7', DEXGATE_ADMIN_PASSWORD: 'chosen one' },
  });
  expect(server.output).not.toContain('chosen one');
  expect(await clientOf(server.url).error('{ allRecipe(first: 8) { totalCount } }')).toContain(
    '7 at most',
  );
});

test.each([
  [['import', 'nowhere'], 'nowhere does not exist'],
  [['export', 'out'], 'There is no site in ./var'],
  [['schema', '--profile', '.'], 'not a GenericSetup profile'],
  [['serve', '--port', 'eighty'], 'must be a number'],
  [['source', 'not-a-url'], 'baseUrl'],
])('%s fails with one line and leaves nothing', async (args, message) => {
  const cwd = tempFolder();
  const { code, stderr } = await dexgate(args, { cwd });
  expect([code, readdirSync(cwd), stderr.trim().split('\n')]).toEqual([
    1,
    [],
    [expect.stringContaining(message)],
  ]);
});

test('check finds a lost file and a damaged index', async () => {
  const data = tempFolder();
  await importSite('fixtures/site', { data, profiles: ['fixtures/profile'] });
  expect(await dexgate(['check', '--data', data])).toMatchObject({
    code: 0,
    stdout: 'Checked 21 items: no faults.\n',
  });
  rmSync(join(data, 'blobs'), { recursive: true });
  const store = new Store(data);
  store.write(() => {
    for (const table of [store.tables.terms, store.tables.unmerged])
      table.removeSync([...table.getKeys({ limit: 1 })][0]);
  });
  await store.close();
  const { code, stderr } = await dexgate(['check', '--data', data]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/term index.*text index.*harbour.jpg: the file in image is missing/s),
  ]);
});

import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { dexgate, dexgateServe } from '../support/cli.ts';
import { folderOf, tempFolder } from '../support/files.ts';
import { clientOf } from '../support/site.ts';

test('installed from its tarball, outside the checkout, it imports and serves', async () => {
  const packed = tempFolder();
  execFileSync('npm', ['pack', '--silent', '--pack-destination', packed]);
  const cwd = folderOf({ 'package.json': { type: 'module' } });
  execFileSync(
    'npm',
    ['install', '--silent', '--no-audit', '--no-fund', join(packed, readdirSync(packed)[0])],
    { cwd },
  );

  const options = { cwd, command: [join(cwd, 'node_modules/.bin/dexgate')] };
  expect(
    await dexgate(
      ['import', resolve('fixtures/site'), '--profile', resolve('fixtures/profile')],
      options,
    ),
  ).toMatchObject({ code: 0 });
  const site = clientOf((await dexgateServe([], options)).url);
  expect(await site.query('{ allConferenceSession { totalCount } }')).toEqual({
    allConferenceSession: { totalCount: 4 },
  });
  expect((await site.request('/media/harbour.jpg/@@images/image/mini')).status).toBe(200);

  const exportsOf = (name) =>
    execFileSync(
      process.execPath,
      ['-e', `import('${name}').then((m) => console.log(Object.keys(m)))`],
      { cwd },
    ).toString();
  expect(exportsOf('dexgate')).toContain('defineType');
  expect(exportsOf('dexgate/source')).toContain('sourceNodes');
});

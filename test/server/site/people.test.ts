import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { exportSite } from '../../../server/index.ts';
import { dexgate } from '../../support/cli.ts';
import { exportOf, inlineFile, tempFolder, uid } from '../../support/files.ts';
import { ADMIN, addItem, addUser, basic, bearer, startSite } from '../../support/site.ts';

const site = await startSite();
const logIn = async (login, password = 'long enough', at = site) =>
  bearer((await at.send('POST', '/@login', { login, password }, {})).body.token);
const whoIs = async (headers, at = site) =>
  (await at.post('{ me { id } }', {}, headers)).data?.me?.id ?? null;

test('users: create, list, read and change, each within their rights', async () => {
  const mia = await addUser(site, 'mia', undefined, { fullname: 'Mía M.' });
  expect(
    (await site.rest('/@users?search=mia%20m', ADMIN)).items.map(({ id, roles }) => [id, roles]),
  ).toEqual([['mia', ['Member']]]);
  const statuses = await Promise.all(
    [
      ['/@users', mia],
      ['/@users/admin', mia],
      ['/@users/mia', {}],
      ['/@users/mia', mia],
      ['/@users/none', ADMIN],
    ].map(([path, user]) => site.request(path, user)),
  );
  expect(statuses.map(({ status }) => status)).toEqual([401, 401, 401, 200, 404]);
  expect(
    (
      await site.send(
        'PATCH',
        '/@users/mia',
        { ...(await site.rest('/@users/mia', mia)), location: 'Porto' },
        mia,
      )
    ).status,
  ).toBe(204);
  expect(await site.query('{ me { location groups } }', {}, mia)).toEqual({
    me: { location: 'Porto', groups: ['AuthenticatedUsers'] },
  });
  const taken = await site.send('POST', '/@users', {
    username: 'MIA',
    email: 'Mia@example.org',
    password: 'long enough',
  });
  expect(taken.body.error.errors.map(({ field }) => field)).toEqual(['username', 'email']);
});

test('a token ends with logout, with a new password and with its user', async () => {
  await addUser(site, 'tom');
  const [first, second] = [await logIn('tom'), await logIn('TOM@example.org')];
  const renew = async (token) =>
    bearer((await site.send('POST', '/@login-renew', {}, token)).body.token);
  const renewed = await renew(first);
  expect((await site.send('POST', '/@logout', {}, renewed)).status).toBe(204);
  expect(await Promise.all([first, renewed, second].map((headers) => whoIs(headers)))).toEqual([
    null,
    null,
    'tom',
  ]);

  const [elsewhere, stolen] = [await logIn('tom'), await renew(second)];
  expect(
    (await site.send('PATCH', '/@users/tom', { password: 'stolen token' }, second)).status,
  ).toBe(403);
  expect(
    (
      await site.send(
        'POST',
        '/@users/tom/reset-password',
        { old_password: 'long enough', new_password: 'a new one!' },
        second,
      )
    ).status,
  ).toBe(200);
  const ended = [elsewhere, stolen, basic('tom', 'long enough')];
  expect(await Promise.all(ended.map((headers) => whoIs(headers)))).toEqual([null, null, null]);
  const going = await renew(second);
  expect([await whoIs(second), await whoIs(going)]).toEqual(['tom', 'tom']);
  await site.send('PATCH', '/@users/tom', { password: 'a new one!' });
  expect([await whoIs(second), await whoIs(going)]).toEqual([null, null]);

  const third = await logIn('tom', 'a new one!');
  await site.send('DELETE', '/@users/tom');
  await addUser(site, 'tom');
  expect(await whoIs(third)).toBeNull();
});

test('a forged token is no token', async () => {
  const [, claims] = (await logIn('mia')).Authorization.split('.');
  const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`;
  expect(await whoIs(bearer(unsigned))).toBeNull();
});

test('a read-only token reads drafts, writes nothing and can be revoked', async () => {
  await addItem(site, '/draft');
  const { body } = await site.send('POST', '/@tokens', { title: 'Preview' });
  const token = bearer(body.token);
  expect((await site.request('/draft', token)).status).toBe(200);
  for (const [method, path] of [
    ['DELETE', '/draft'],
    ['POST', '/@login-renew'],
    ['POST', '/@tokens'],
    ['PATCH', '/@users/admin'],
  ]) {
    expect((await site.send(method, path, { title: 'x' }, token)).status).toBe(403);
  }
  expect(JSON.stringify(await site.rest('/@tokens', ADMIN))).not.toContain(body.token);
  await site.send('DELETE', `/@tokens/${body.id}`);
  expect((await site.request('/draft', token)).status).toBe(401);
});

test('groups nest, pass their roles down and cannot contain themselves', async () => {
  await site.send('POST', '/@groups', { groupname: 'inner', users: ['mia'] });
  const outer = await site.send('POST', '/@groups', {
    groupname: 'outer',
    groups: ['inner'],
    roles: ['Reader'],
  });
  expect(outer).toMatchObject({
    status: 201,
    body: { members: { items: ['inner'] }, roles: ['Reader', 'Authenticated'] },
  });
  expect((await site.request('/draft', basic('mia', 'long enough'))).status).toBe(200);
  expect((await site.send('PATCH', '/@groups/inner', { groups: ['outer'] })).body.message).toMatch(
    /member of itself/,
  );
  await site.query('mutation { removeGroup(id: "inner") }', {}, ADMIN);
  expect((await site.request('/draft', basic('mia', 'long enough'))).status).toBe(401);
});

describe('nobody grants a role above their own', async () => {
  const [sam, member, editor] = [
    await addUser(site, 'sam', ['Site Administrator']),
    await addUser(site, 'max'),
    await addUser(site, 'ed', ['Editor']),
  ];
  const newcomer = { username: 'new', email: 'new@example.org', password: 'long enough' };
  test.each([
    ['PATCH', '/@users/max', { roles: { Editor: true } }, member],
    ['PATCH', '/@users/max', { groups: { Reviewers: true } }, member],
    ['PATCH', '/@users/sam', { roles: { Manager: true } }, sam],
    ['PATCH', '/@users/sam', { groups: { Administrators: true } }, sam],
    ['POST', '/@users', { ...newcomer, roles: ['Manager'] }, sam],
    ['PATCH', '/@users/admin', { password: 'taken over' }, sam],
    ['PATCH', '/@users/admin', { email: 'sam@example.com' }, sam],
    ['DELETE', '/@users/admin', {}, sam],
    ['POST', '/@tokens', { title: 'x', user: 'admin' }, sam],
    ['POST', '/@groups', { groupname: 'g', roles: ['Manager'] }, sam],
    ['PATCH', '/@groups/Administrators', { users: { sam: true } }, sam],
    ['PATCH', '/@groups/Reviewers', { roles: ['Manager'] }, sam],
    ['POST', '/@sharing', { entries: [{ id: 'sam', roles: { Manager: true } }] }, sam],
    ['POST', '/@sharing', { entries: [{ id: 'ed', roles: { Reviewer: true } }] }, editor],
    ['PATCH', '/@users/admin', { roles: { Manager: false } }, ADMIN],
  ])('%s %s %j', async (method, path, body, user) => {
    expect((await site.send(method, path, body, user)).status).toBe(403);
  });

  test('but a Site Administrator grants the others', async () => {
    expect(
      (await site.send('POST', '/@users', { ...newcomer, roles: ['Editor', 'Reviewer'] }, sam))
        .status,
    ).toBe(201);
  });
});

test('a portrait is scaled on request, and an SVG one is a download', async () => {
  const png = await sharp({ create: { width: 300, height: 300, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const widthWith = async (scale) => {
    await site.send('PATCH', '/@users/mia', {
      portrait: { ...inlineFile(png, 'me.png', 'image/png'), scale },
    });
    return (
      await sharp(
        await (await fetch((await site.rest('/@users/mia', ADMIN)).portrait)).arrayBuffer(),
      ).metadata()
    ).width;
  };
  expect([await widthWith(false), await widthWith(true)]).toEqual([300, 75]);
  await site.send('PATCH', '/@users/mia', {
    portrait: inlineFile(
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'me.png',
      'image/png',
    ),
  });
  expect((await site.request('/@portrait/mia')).headers.get('content-disposition')).toMatch(
    /^attachment/,
  );
});

test('failed logins are throttled, also when sent together, and others are not locked out', async () => {
  const proxied = await startSite(undefined, { trustProxy: true });
  const from = (address, password) =>
    proxied
      .send('POST', '/@login', { login: 'admin', password }, { 'X-Forwarded-For': address })
      .then(({ status }) => status);
  const guesses = await Promise.all(Array.from({ length: 15 }, (_, n) => from('a', `guess ${n}`)));
  expect(guesses.filter((status) => status === 429)).toHaveLength(5);
  expect([await from('a', 'correct horse'), await from('b', 'correct horse')]).toEqual([429, 200]);
  for (let n = 0; n < 40; n++) await from(`many ${n}`, 'guess');
  expect([await from('c', 'correct horse'), await from('b', 'correct horse')]).toEqual([429, 200]);
});

test('self-registration is off by default, makes Members, and takes no name that holds roles', async () => {
  const user = (username, more) => ({
    username,
    email: `${username}@example.org`,
    password: 'long enough',
    ...more,
  });
  expect((await site.send('POST', '/@users', user('a'), {})).status).toBe(403);
  const open = await startSite(
    exportOf(
      { '/a': {} },
      { metadata: { local_roles: { [uid('/a')]: { local_roles: { gone: ['Owner'] } } } } },
    ),
    { selfRegistration: true },
  );
  const register = async (body) => (await open.send('POST', '/@users', body, {})).status;
  expect([
    await register(user('a')),
    await register(user('b', { roles: ['Editor'] })),
    await register(user('gone')),
  ]).toEqual([201, 403, 400]);
});

test("an export's users log in with their Plone passwords, also after another export", async () => {
  const salted = Buffer.concat([
    createHash('sha1').update('from plone').update('salt').digest(),
    Buffer.from('salt'),
  ]);
  const imported = await startSite(
    exportOf(
      {},
      {
        'principals.json': {
          groups: [{ groupid: 'team', roles: ['Editor'], principals: ['id-1'] }],
          members: [
            { username: 'id-1', login_name: 'ann', password: `{SSHA}${salted.toString('base64')}` },
            { username: 'bob', password: 'in the clear', roles: ['Manager'] },
          ],
        },
      },
    ),
  );
  expect(await imported.query('{ me { roles } }', {}, basic('ann', 'from plone'))).toEqual({
    me: { roles: ['Editor'] },
  });
  const folder = tempFolder();
  await exportSite(folder, { data: imported.data });
  const copy = await startSite(folder);
  const attempts = [
    basic('ann', 'from plone'),
    basic('ann', 'wrong'),
    basic('bob', 'in the clear'),
    ADMIN,
  ];
  expect(await Promise.all(attempts.map((headers) => whoIs(headers, copy)))).toEqual([
    'id-1',
    null,
    'bob',
    'admin',
  ]);
});

test('a lost password is reset from the command line while the server runs', async () => {
  const running = await startSite();
  const { stdout } = await dexgate(['reset-password', '--data', running.data]);
  expect([
    await whoIs(basic('admin', /now: (\S+)/.exec(stdout)[1]), running),
    await whoIs(ADMIN, running),
  ]).toEqual(['admin', null]);
});

test('a login name can be changed back to the id', async () => {
  const user = await addUser(site, 'lou');
  await site.send('PATCH', '/@users/lou', { username: 'louise' });
  expect((await site.send('PATCH', '/@users/lou', { username: 'lou' })).status).toBe(204);
  expect(await whoIs(user)).toBe('lou');
});

test("a profile that is sent back whole does not make a group's roles the user's own", async () => {
  const user = await addUser(site, 'gus');
  await site.send('POST', '/@groups', { groupname: 'jury', roles: ['Reviewer'], users: ['gus'] });
  const profile = await site.rest('/@users/gus', user);
  for (const sender of [user, ADMIN])
    expect((await site.send('PATCH', '/@users/gus', profile, sender)).status).toBe(204);
  await site.send('DELETE', '/@groups/jury');
  expect((await site.rest('/@users/gus', user)).roles).toEqual(['Member']);
});

test("a Site Administrator revokes the tokens that they can make, and not a Manager's", async () => {
  const [sam, tia] = [
    await addUser(site, 'tokens', ['Site Administrator']),
    await addUser(site, 'tia'),
  ];
  const make = async (user, by) =>
    (await site.send('POST', '/@tokens', { title: 't', user }, by)).body.id;
  const revoke = async (id, by) =>
    (await site.send('DELETE', `/@tokens/${id}`, undefined, by)).status;
  expect([
    await revoke(await make('tia', sam), sam),
    await revoke(await make('admin', ADMIN), sam),
    await revoke(await make('tokens', sam), tia),
  ]).toEqual([204, 404, 404]);
});

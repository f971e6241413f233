import { createHash } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { setPassword } from '../../../server/site/people/setup.ts';
import { Store } from '../../../server/store/store.ts';
import { exportOf } from '../../support/files.ts';
import { ADMIN, addUser, basic, bearer, startSite } from '../../support/site.ts';
import { inbox, smtpUrl } from '../../support/smtp.ts';

const salted = (password) =>
  `{SSHA}${Buffer.concat([createHash('sha1').update(`${password}salt`).digest(), Buffer.from('salt')]).toString('base64')}`;

const members = [
  { username: 'first', email: 'shared@example.org', password: salted('first secret') },
  { username: 'second', email: 'shared@example.org', password: salted('second secret') },
  { username: 'unreachable', password: salted('third secret') },
];
const site = await startSite(exportOf({}, { 'principals.json': { groups: [], members } }), {
  mail: { smtpUrl, from: 'site@example.org' },
  settings: { frontendUrl: 'https://www.example.org' },
});

const whoIs = async (headers) =>
  (await site.post('{ me { id } }', {}, headers)).data?.me?.id ?? null;
const reset = async (user, body) =>
  (await site.send('POST', `/@users/${user}/reset-password`, body, {})).status;

async function mailedToken(user) {
  await reset(user);
  await expect.poll(() => inbox.length).toBe(1);
  return /passwordreset\/([\w-]+)/.exec(inbox.pop().body)[1];
}

afterEach(() => {
  vi.useRealTimers();
});

test('an imported hash takes only its password, and a shared address stays with its first user', async () => {
  expect(await whoIs(basic('first', 'wrong'))).toBeNull();
  expect(await whoIs(basic('shared@example.org', 'first secret'))).toBe('first');
  await site.send('PATCH', '/@users/second', { fullname: 'Second' });
  expect(await whoIs(basic('shared@example.org', 'second secret'))).toBeNull();
});

test("a reset takes the mailed token, in time, and for that user's present address", async () => {
  await addUser(site, 'mia');
  const use = (reset_token) => reset('mia', { reset_token, new_password: 'a new phrase' });
  const beforeMove = await mailedToken('mia');
  expect(await use('guessed')).toBe(403);
  await site.send('PATCH', '/@users/mia', { email: 'moved@example.org' });
  expect(await use(beforeMove)).toBe(403);

  const token = await mailedToken('mia');
  await site.send('PATCH', '/@users/mia', { fullname: 'Mia' });
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 30 * 86_400_000 });
  expect(await use(token)).toBe(403);
  vi.useRealTimers();
  expect(await use(token)).toBe(200);
  expect(await whoIs(basic('mia', 'a new phrase'))).toBe('mia');
});

test('asking for resets is throttled, and answers alike for those who cannot be mailed', async () => {
  const statuses = [];
  for (const user of ['unreachable', 'nobody', 'Nobody', 'nobody', 'nobody'])
    statuses.push(await reset(user));
  expect(statuses).toEqual([200, 200, 200, 200, 429]);
  // This mail is sent after any that those requests would have caused.
  await addUser(site, 'last');
  await mailedToken('last');
  expect(site.warnings.filter((warning) => warning.includes('mail could not'))).toEqual([]);
});

test('a password has 8 to 1,000 characters, and a home page is a safe link', async () => {
  const change = async (body) => (await site.send('PATCH', '/@users/second', body)).status;
  const lengths = [7, 8, 1000, 1001];
  expect(await Promise.all(lengths.map((n) => change({ password: 'x'.repeat(n) })))).toEqual([
    400, 204, 204, 400,
  ]);
  expect(await change({ home_page: 'https://example.org/' })).toBe(204);
  expect(await change({ home_page: 'javascript:alert(1)' })).toBe(400);
});

test('a Member lists and revokes their own tokens, and no others', async () => {
  const member = await addUser(site, 'member');
  const own = (await site.send('POST', '/@tokens', { title: 'Own' }, member)).body;
  const other = (await site.send('POST', '/@tokens', { title: 'Other' }, ADMIN)).body;
  expect(await site.query('{ apiTokens { title } }', {}, member)).toEqual({
    apiTokens: [{ title: 'Own' }],
  });
  for (const { id } of [own, other]) await site.send('DELETE', `/@tokens/${id}`, undefined, member);
  expect([await whoIs(bearer(own.token)), await whoIs(bearer(other.token))]).toEqual([
    null,
    'admin',
  ]);
});

test("a deleted user's token is a wrong credential", async () => {
  await addUser(site, 'gone');
  const { token } = (
    await site.send('POST', '/@login', { login: 'gone', password: 'long enough' }, {})
  ).body;
  await site.send('DELETE', '/@users/gone');
  expect(await site.error('{ me { id } }', {}, bearer(token))).toContain('credentials are wrong');
});

test('a password is nothing to log out of, and an unknown user gets none', async () => {
  expect((await site.send('POST', '/@logout', {})).status).toBe(400);
  const store = new Store(site.data);
  await expect(setPassword(store, 'nobody', 'long enough')).rejects.toThrow('no user "nobody"');
  await store.close();
});

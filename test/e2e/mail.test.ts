import { expect, test, vi } from 'vitest';
import { ADMIN, addUser, basic, startSite } from '../support/site.ts';
import { inbox, smtpUrl } from '../support/smtp.ts';

const mail = {
  smtpUrl,
  from: 'site@example.org',
  frontendUrl: 'https://www.example.org',
};
const site = await startSite(undefined, { mail });

async function mailedToken(address) {
  await expect.poll(() => inbox.length).toBe(1);
  const { to, body } = inbox.pop();
  expect(to).toEqual([address]);
  return /https:\/\/www\.example\.org\/passwordreset\/([\w-]+)/.exec(body)[1];
}

const reset = (user, body) => site.send('POST', `/@users/${user}/reset-password`, body, {});

test('a mailed token sets a password once', async () => {
  await addUser(site, 'mia');
  expect([(await reset('nobody')).status, (await reset('mia')).status]).toEqual([200, 200]);
  const body = { reset_token: await mailedToken('mia@example.org'), new_password: 'a new one!' };
  expect((await reset('admin', body)).status).toBe(403);
  expect(
    (await Promise.all([reset('mia', body), reset('mia', body)]))
      .map(({ status }) => status)
      .sort(),
  ).toEqual([200, 403]);
  expect((await site.request('/@users/mia', basic('mia', 'a new one!'))).status).toBe(200);
});

test('an invitation expires', async () => {
  await site.query(
    'mutation { addUser(id: "tom", input: { email: "tom@example.org" }, invite: true) { id } }',
    {},
    ADMIN,
  );
  const reset_token = await mailedToken('tom@example.org');
  vi.setSystemTime(Date.now() + 25 * 3_600_000);
  const answer = await reset('tom', { reset_token, new_password: 'a new one!' }).finally(() =>
    vi.useRealTimers(),
  );
  expect(answer.body.error.type).toBe('Expired Token');
});

test('an invitation that cannot be mailed creates no user', async () => {
  expect(
    (
      await site.send('POST', '/@users', {
        username: 'b',
        email: 'bounce@example.org',
        sendPasswordReset: true,
      })
    ).status,
  ).toBe(502);
  expect((await site.request('/@users/b', ADMIN)).status).toBe(404);
});

test('reset mails are throttled', async () => {
  const statuses = [];
  for (let n = 0; n < 4; n++) statuses.push((await reset('stranger')).status);
  expect(statuses).toEqual([200, 200, 200, 429]);
});

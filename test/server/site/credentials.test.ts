import { afterEach, expect, test, vi } from 'vitest';
import { ADMIN, addUser, basic, bearer, startSite } from '../../support/site.ts';

const HOUR = 3_600_000;
const site = await startSite(undefined, { trustProxy: true });

const whoIs = async (headers) =>
  (await site.post('{ me { id } }', {}, headers)).data?.me?.id ?? null;
const logIn = (login, password, headers = {}) =>
  site.send('POST', '/@login', { login, password }, headers);
const hoursLater = (hours) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + hours * HOUR });

afterEach(() => {
  vi.useRealTimers();
});

test("a login's token ends after 12 hours, though it has been checked before", async () => {
  const token = bearer((await logIn('admin', 'correct horse')).body.token);
  expect(await whoIs(token)).toBe('admin');
  hoursLater(11.9);
  expect(await whoIs(token)).toBe('admin');
  hoursLater(0.2);
  expect(await whoIs(token)).toBeNull();
});

test('a read-only token ends at its date, and is then no longer listed', async () => {
  const expires = new Date(Date.now() + HOUR).toISOString();
  const token = bearer(
    (await site.send('POST', '/@tokens', { title: 'Brief', expires })).body.token,
  );
  const listed = async () => (await site.query('{ apiTokens { title } }', {}, ADMIN)).apiTokens;
  expect([await whoIs(token), await listed()]).toEqual(['admin', [{ title: 'Brief' }]]);
  hoursLater(1.1);
  expect([await whoIs(token), await listed()]).toEqual([null, []]);
});

test('behind a proxy, a guesser gains nothing by claiming other addresses', async () => {
  await addUser(site, 'guessed');
  const statuses = [];
  for (let guess = 0; guess < 11; guess++) {
    const headers = { 'X-Forwarded-For': `claimed-${guess}, 192.0.2.1` };
    statuses.push((await logIn('guessed', `guess ${guess}`, headers)).status);
  }
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
  expect(
    await whoIs({ ...basic('guessed', 'long enough'), 'X-Forwarded-For': '192.0.2.1, 192.0.2.2' }),
  ).toBe('guessed');
});

import { expect, test } from 'vitest';
import { startSite } from '../support/site.ts';
import { inbox, smtpUrl } from '../support/smtp.ts';

const start = (more = {}) =>
  startSite(undefined, {
    trustProxy: true,
    mail: { smtpUrl, from: 'The site <site@example.org>', ...more },
  });

const site = await start({ contact: 'office@example.org' });

let visitors = 0;
const write = (body, address = `192.0.2.${++visitors}`, at = site) =>
  at.send(
    'POST',
    '/@email-notification',
    { from: `v${++visitors}@example.com`, message: 'Hello', ...body },
    { 'X-Forwarded-For': address },
  );

test("a visitor's words are text, and only the configured address gets them", async () => {
  const { status } = await write({
    from: 'ann@example.com',
    to: 'other@example.com',
    name: 'Ann", other@example.com\r\nCc: other@example.com',
    subject: 'Hi\r\nBcc: other@example.com\r\n\r\nBody',
    message: '<b>One</b>\r\n.\r\nRCPT TO:<other@example.com>',
  });
  expect(status).toBe(204);
  const { to, body } = inbox.pop();
  const head = body.split('\r\n\r\n')[0].replace(/\r\n\s+/g, ' ');
  expect(to).toEqual(['office@example.org']);
  expect(head).toMatch(/^From: The site <site@example.org>\r$/m);
  expect(head).toMatch(/^Reply-To: "Ann\\", other.*" <ann@example.com>\r$/m);
  expect(head).toMatch(/^Subject: Hi Bcc: other@example.com Body\r$/m);
  expect(head).toMatch(/^Content-Type: text\/plain/m);
  expect(head).not.toMatch(/^B?cc:/im);
  expect(body).toContain('<b>One</b>\r\n.\r\nRCPT TO:<other@example.com>');
});

test.for([
  { from: 'a@example.com, b@example.com' },
  { from: 'a@example.com\r\nBcc: b@example.com' },
  { from: undefined },
  { message: ' ' },
  { message: 'x'.repeat(20_001) },
  { subject: 'x'.repeat(201) },
  { name: ['x'] },
])('bad message %# is refused, with the name of its field', async (change) => {
  const { status, body } = await write(change);
  expect([status, body.message]).toEqual([400, expect.stringContaining(Object.keys(change)[0])]);
  expect(inbox).toEqual([]);
});

test('messages are throttled by client, by sender and overall', async () => {
  const fresh = await start();
  const sent = async (count, body, address) => {
    const asked = Array.from({ length: count }, () => write(body, address, fresh));
    const statuses = (await Promise.all(asked)).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set([204, 429]));
    return statuses.filter((status) => status === 204).length;
  };
  expect(await sent(7, {}, '192.0.2.250')).toBe(5);
  expect(await sent(7, { from: 'same@example.com' })).toBe(5);
  expect(await sent(45)).toBe(40);
  expect(inbox.splice(0).map(({ to }) => `${to}`)).toEqual(Array(50).fill('site@example.org'));
});

test('a message that is not sent is an error', async () => {
  const bouncing = await start({ contact: 'bounce@example.org' });
  expect((await write({}, undefined, bouncing)).status).toBe(502);
  expect(bouncing.warnings.join()).toContain('No such mailbox');
  const { status, body } = await write({}, undefined, await startSite());
  expect([status, body.message]).toEqual([400, expect.stringContaining('DEXGATE_SMTP_URL')]);
});

test('GraphQL sends one too', async () => {
  await site.query('mutation { sendContactMessage(from: "g@example.com", message: "Ahoy") }');
  expect(inbox.pop().body).toContain('Ahoy');
});

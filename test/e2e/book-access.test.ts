import { expect, test } from 'vitest';
import { BOOK, startBook } from '../support/book.ts';
import { ADMIN, addItem, addUser } from '../support/site.ts';
import { inbox, smtpUrl } from '../support/smtp.ts';
import { launchBrowser } from './support/browser.ts';
import { freePort } from './support/plone.ts';

const port = await freePort();
const site = await startBook(
  {},
  {
    port,
    publicUrl: `http://127.0.0.1:${port}`,
    selfRegistration: true,
    mail: { smtpUrl, from: 'site@example.org' },
  },
);
const browser = await launchBrowser();
const moderator = await addUser(site, 'moe');
const owner = {
  moderator_email: 'bounce@example.org',
  fallback_email: 'moe@example.org',
  group: 'readers',
};
await site.send('POST', '/@groups', { groupname: 'readers' });
await site.send('POST', `${BOOK}/@workflow/retract`, {});
await site.send('POST', `${BOOK}/@sharing`, {
  entries: [{ id: 'moe', roles: { Reader: true, Reviewer: true } }],
});
await site.send('PATCH', BOOK, owner);
await addItem(site, '/library/secret', { '@type': 'Book' });
const { UID } = await site.rest(BOOK, ADMIN);

const tabOf = (username, password = 'long enough') =>
  browser.newPage({
    httpCredentials: username && { username, password },
    viewport: { width: 800, height: 640 },
  });

function mailTo(address) {
  expect(inbox.map(({ to }) => to)).toEqual([[address]]);
  return /http:\S+/.exec(inbox.pop().body.replaceAll('=3D', '='))[0];
}

async function register(page, name) {
  await page.getByLabel('Full name').fill(`<i>${name}</i>`);
  await page.getByLabel('Email').fill(`${name}@example.org`);
  await page.getByLabel('User name').fill(name);
  await page.getByLabel('Password').fill('long enough');
  await page.getByLabel('The Harbour Handbook').check();
  await page.getByRole('button').click();
}

test('register, request, approve, then read the book', async () => {
  const visitor = await tabOf();
  await visitor.goto(`${site.url}/@@register`);
  expect(await visitor.getByRole('checkbox').count()).toBe(1);
  await register(visitor, 'moe');
  expect(await visitor.getByRole('alert').innerText()).toMatch(/already in use/);
  await register(visitor, 'ada');
  await visitor.getByText('You will get a mail').waitFor();
  const approval = mailTo('moe@example.org');

  const [ada, moe] = [await tabOf('ada'), await tabOf('moe')];
  expect((await ada.goto(approval)).status()).toBe(401);
  await moe.goto(approval);
  await moe.getByText('<i>ada</i>').waitFor();
  expect((await ada.goto(`${site.url}${BOOK}/@@view_weasyprint`)).status()).toBe(401);
  await moe.getByRole('button', { name: 'Approve' }).click();
  await moe.getByText('has been told').waitFor();

  await ada.goto(mailTo('ada@example.org'));
  expect(await ada.locator('body').innerText()).toMatch(/Dogs must be kept(?!.*7391)/s);
  expect((await moe.goto(approval)).status()).toBe(404);
});

test('a user asks by form, REST or GraphQL, and a moderator is mailed once', async () => {
  const bob = await addUser(site, 'bob');
  const tab = await tabOf('bob');
  await tab.goto(`${site.url}/@@request-book-access`);
  await tab.getByRole('checkbox').check();
  await tab.getByRole('button').click();
  await tab.getByText('Request sent').waitFor();
  expect((await site.send('POST', '/@request-book-access', { books: [UID] }, bob)).body).toEqual({
    success: true,
  });
  await site.query(`mutation { requestBookAccess(books: ["${UID}"]) }`, {}, bob);
  mailTo('moe@example.org');
  expect((await site.send('POST', '/@request-book-access', { books: [UID] }, {})).status).toBe(401);

  const decide = (yes) =>
    `mutation { decideBookAccess(book: "${BOOK}", userId: "bob", approve: ${yes}) }`;
  await site.send('PATCH', BOOK, { group: 'Administrators' });
  expect(await site.error(decide(true), {}, moderator)).toMatch(/roles throughout the site/);
  await site.send('PATCH', BOOK, owner);
  await site.query(decide(false), {}, moderator);
  expect([(await site.request(BOOK, bob)).status, inbox]).toEqual([401, []]);
});

test('an administrator makes an account that may read at once', async () => {
  const admin = await tabOf('admin', 'correct horse');
  await admin.goto(`${site.url}/@@request-book-access`);
  await admin.goto(`${site.url}/@@register`);
  await register(admin, 'cy');
  await admin.getByText('cy may now read').waitFor();
  expect((await (await tabOf('cy')).goto(mailTo('cy@example.org'))).status()).toBe(200);
});

import { expect, test } from 'vitest';
import { addUser, basic, bearer } from '../support/site.ts';
import { inbox } from '../support/smtp.ts';
import { fill, submit, toast } from './support/forms.ts';
import { shows } from './support/steps.ts';
import { onPlone, PASSWORD, startVolto, visit } from './support/volto.ts';

const { api, open } = await startVolto({ selfRegistration: true });

const read = async (path) => (await api.send('GET', path)).body;
const isUser = async (id, headers) =>
  (await api.send('GET', `/@users/${id}`, undefined, headers)).status === 200;

async function nextMail() {
  await expect.poll(() => inbox.length).toBe(1);
  return inbox.pop();
}

/** Follows the link in the mail that has just been sent. */
async function setPassword(page, username, password) {
  const [path] = /\/passwordreset\/[\w-]+/.exec((await nextMail()).body);
  await visit(page, path);
  await fill(page, { username, password, passwordRepeat: password });
  await submit(page);
  await shows(page, 'Account activation completed');
}

async function logIn(page, login, password) {
  await visit(page, '/login');
  await page.locator('#login').fill(login);
  await page.locator('#password').fill(password);
  await page.locator('#login-form-submit').click();
  await page.locator('#toolbar-personal').waitFor();
}

test('a Manager adds a user, gives a role, edits the user and deletes them', async () => {
  const page = await open('manager', '/controlpanel/users');
  await page.locator('td.fullname', { hasText: 'reviewer' }).waitFor();
  await page.locator('#toolbar-add').click();
  await fill(page, {
    username: 'ada',
    fullname: 'Ada Marin',
    email: 'ada@example.org',
    password: PASSWORD,
  });
  await page.locator('.modal .actions button.primary').click();
  const row = page.locator('tr', { hasText: '(ada)' });
  await row.locator('.checkbox:has(input[value="ada&role=Editor"])').click();
  await page.locator('#toolbar-save').click();
  await expect.poll(async () => (await read('/@users/ada')).roles).toContain('Editor');

  await row.locator('.dropdown').click();
  await row.locator('#edit-user-button').click();
  await fill(page, { location: 'Porto' });
  await page.locator('.modal .actions button.primary').click();
  await expect.poll(async () => (await read('/@users/ada')).location).toBe('Porto');

  await row.locator('.dropdown').click();
  await row.locator('#delete-user-button').click();
  await page.locator('.modal .actions button.primary').click();
  await row.waitFor({ state: 'detached' });
  expect((await api.send('GET', '/@users/ada')).status).toBe(404);
});

test('a Manager adds a group, gives it a role and a member, and deletes it', async () => {
  const page = await open('manager', '/controlpanel/groups');
  await shows(page, 'Reviewers');
  await page.locator('#toolbar-add').click();
  await fill(page, { groupname: 'crew', title: 'crew' });
  await page.locator('.modal .actions button.primary').click();
  const row = page.locator('tr', { hasText: 'crew' });
  await row.locator('.checkbox:has(input[value="crew.Reader"])').click();
  await page.locator('#toolbar-save').click();
  await expect.poll(async () => (await read('/@groups/crew')).roles).toContain('Reader');

  await visit(page, '/controlpanel/usergroupmembership');
  await page.locator('#source-row-editor .checkbox_crew').click();
  await expect.poll(async () => (await read('/@groups/crew')).members.items).toEqual(['editor']);

  await visit(page, '/controlpanel/groups');
  await row.locator('.dropdown').click();
  await row.getByText('Delete').click();
  await page.locator('.modal .actions button.primary').click();
  await row.waitFor({ state: 'detached' });
});

test('a Site Administrator saves a table that lists a Manager', async () => {
  await addUser(api, 'sam', ['Member', 'Site Administrator']);
  const page = await open('sam', '/controlpanel/users');
  await page.locator('.checkbox:has(input[value="reviewer&role=Reader"])').click();
  await page.locator('#toolbar-save').click();
  await expect.poll(async () => (await read('/@users/reviewer')).roles).toContain('Reader');
  await page.waitForLoadState('networkidle');
});

test('a user changes their password, and stays logged in', async () => {
  await addUser(api, 'mia');
  const elsewhere = await api.send('POST', '/@login', { login: 'mia', password: PASSWORD }, {});
  const page = await open('mia', '/change-password');
  const newPassword = 'a new phrase';
  await fill(page, { oldPassword: PASSWORD, newPassword, newPasswordRepeat: newPassword });
  await submit(page);
  await toast(page, 'Changes saved');
  await visit(page, '/personal-information');
  await expect.poll(() => page.locator('#field-email').inputValue()).toBe('mia@example.org');
  expect(await isUser('mia', basic('mia', newPassword))).toBe(true);
  // Plone lets the other logins go on.
  expect(await isUser('mia', bearer(elsewhere.body.token))).toBe(onPlone);
});

test('a user who has forgotten their password sets one by mail', async () => {
  await addUser(api, 'tom');
  const page = await open('visitor', '/passwordreset');
  await fill(page, { username: 'tom' });
  await submit(page);
  await setPassword(page, 'tom', 'remembered now');
  await logIn(page, 'tom', 'remembered now');
});

test('a visitor registers, and chooses a password by mail', async () => {
  // Volto's form has no user name.
  if (onPlone) await api.send('PATCH', '/@controlpanels/security', { use_email_as_login: true });
  const page = await open('visitor', '/register');
  await fill(page, { fullname: 'Noa Berg', email: 'noa@example.org' });
  await submit(page);
  await toast(page, 'Account Registration Completed');
  await setPassword(page, 'noa@example.org', 'my first phrase');
  await logIn(page, 'noa@example.org', 'my first phrase');
});

test("the footer's links work, and the contact form sends mail", async () => {
  const page = await open('visitor');
  const links = page.locator('#footer [role=listitem] a[href^="/"]');
  await expect.poll(() => links.allInnerTexts()).toEqual(['Site Map', 'Contact']);
  await links.first().click();
  await page.locator('#page-sitemap').waitFor({ state: 'attached' });
  await links.last().click();
  await fill(page, {
    name: 'Ann',
    from: 'ann@example.com',
    subject: 'Tides',
    message: 'When is high water?',
  });
  await submit(page);
  await toast(page, 'Email sent');
  const { to, body } = await nextMail();
  expect(to).toEqual(['site@example.org']);
  expect(body).toContain('When is high water?');
});

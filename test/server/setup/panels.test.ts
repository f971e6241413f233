import { expect, test } from 'vitest';
import { EDITABLE_RECORDS, PANELS } from '../../../schema/settings/panels.ts';
import { ADMIN, addItem, addUser, bearer, startSite } from '../../support/site.ts';

const site = await startSite();
const sam = await addUser(site, 'sam', ['Site Administrator']);
const editor = await addUser(site, 'eddie', ['Editor']);
await addItem(site, '/zoo');
await addItem(site, '/about', { '@type': 'Document' });

const save = (panel, body, who = ADMIN) =>
  site.send('PATCH', `/@controlpanels/${panel}`, body, who);
const shown = async (panel) => (await site.rest(`/@controlpanels/${panel}`, ADMIN)).data;
const titles = async (path) => (await site.rest(path, ADMIN)).items.map(({ title }) => title);
const revision = async () => (await site.rest('/@health')).revision;

test('every record is in a panel, and in the registry', async () => {
  const { items } = await site.rest('/@registry', ADMIN);
  expect(items.map(({ name }) => name)).toEqual([...EDITABLE_RECORDS.keys()].sort());
  expect((await site.rest('/@registry?q=plone.many', ADMIN)).items_total).toBe(2);
});

test('the panels are for Site Administrators too, the types and the registry for Managers', async () => {
  const listed = async (who) =>
    (await site.rest('/@controlpanels', who)).map((panel) => panel['@id'].split('/').pop());
  expect(await listed(sam)).toEqual(Object.keys(PANELS));
  expect(await listed(ADMIN)).toEqual([...Object.keys(PANELS), 'dexterity-types']);
  const readOnly = bearer((await site.send('POST', '/@tokens', { title: 'Build' })).body.token);
  const statuses = (ask) =>
    Promise.all([{}, editor, sam, readOnly].map(async (who) => (await ask(who)).status));
  for (const path of ['/@controlpanels', '/@controlpanels/site', '/@system'])
    expect(await statuses((who) => site.request(path, who))).toEqual([401, 401, 200, 200]);
  expect(await statuses((who) => site.request('/@registry', who))).toEqual([401, 401, 401, 200]);
  expect(await statuses((who) => save('usergroup', { many_users: true }, who))).toEqual([
    401, 401, 204, 403,
  ]);
  expect(await site.rest('/@registry/plone.many_users', ADMIN)).toBe(true);
  for (const path of ['/@controlpanels/mail', '/@controlpanels/constructor', '/@registry/plone.x'])
    expect((await site.request(path, ADMIN)).status).toBe(404);
});

test('a form that is sent back as it came changes nothing', async () => {
  const before = await revision();
  expect(before).toBeGreaterThan(0);
  expect((await shown('search')).types_not_searched).toEqual([
    { title: 'Plone Site', token: 'Plone Site' },
  ]);
  for (const panel of Object.keys(PANELS))
    expect((await save(panel, await shown(panel))).status).toBe(204);
  expect(await revision()).toBe(before);
});

test('each panel has its effect', async () => {
  const logo = `filenameb64:${btoa('grün.png')};datab64:${btoa('pixels')}`;
  await save('site', { site_title: 'Harbour', site_logo: `${logo}}`, robots_txt: 'None' });
  await save('date-and-time', { portal_timezone: { token: 'Asia/Tokyo', title: 'Asia/Tokyo' } });
  await save('imaging', { allowed_sizes: ['card 300:200'] });
  expect(await site.rest('/@site')).toMatchObject({
    'plone.site_title': 'Harbour',
    'plone.site_logo': `${site.url}/@@site-logo/gr%C3%BCn.png`,
    'plone.robots_txt': 'None',
    'plone.portal_timezone': 'Asia/Tokyo',
    'plone.allowed_sizes': ['card 300:200'],
  });
  expect(await (await site.request('/@@site-logo/x')).text()).toBe('pixels');

  expect(await titles('/@navigation')).toEqual(['Home', 'zoo', 'about']);
  await save('navigation', { sort_tabs_on: 'sortable_title' });
  expect(await titles('/@navigation')).toEqual(['Home', 'about', 'zoo']);
  await save('navigation', { displayed_types: [{ token: 'Folder' }] });
  expect(await titles('/@navigation')).toEqual(['Home', 'zoo']);
  await save('search', { types_not_searched: ['Plone Site', 'Folder'] });
  expect(await titles('/@search?use_site_search_settings=1')).toEqual(['about']);

  const join = async (username) =>
    (
      await site.send(
        'POST',
        '/@users',
        { username, email: `${username}@example.org`, password: 'long enough' },
        {},
      )
    ).status;
  expect(await join('early')).toBe(403);
  await save('security', { enable_self_reg: true });
  expect(await join('late')).toBe(201);
});

test.for([
  ['site', { site_title: '' }, 'required'],
  ['site', { site_title: 7 }, 'expected string'],
  ['site', { site_logo: `filenameb64:${btoa('a.html')};datab64:AAAA` }, 'picture'],
  ['site', { enable_self_reg: false }, 'no such setting'],
  ['date-and-time', { portal_timezone: 'Mars/Olympus' }, 'Mars/Olympus'],
  ['imaging', { allowed_sizes: ['wide'] }, 'mini 200:200'],
  ['imaging', { allowed_sizes: ['a b 1:1', 'a_b 2:2'] }, 'same name'],
  ['navigation', { displayed_types: ['Nothing'] }, 'no type'],
  ['navigation', { workflow_states_to_show: ['constructor'] }, 'no state'],
  ['navigation', { sort_tabs_on: 'luck' }, 'cannot be sorted'],
  ['language', { available_languages: ['en', '../x'] }, 'no language'],
  ['language', { available_languages: ['de'] }, 'must be among'],
  ['language', { default_language: 'de' }, 'must be among'],
  ['security', { enable_self_reg: 'yes' }, 'expected boolean'],
])('%s refuses %j', async ([panel, change, cause]) => {
  const before = await revision();
  const { status, body } = await save(panel, change);
  expect([status, body.errors]).toMatchObject([
    400,
    [{ field: Object.keys(change)[0], message: expect.stringContaining(cause) }],
  ]);
  expect(await revision()).toBe(before);
});

test('the registry and GraphQL edit the same settings, all or none', async () => {
  const patch = (body) => site.send('PATCH', '/@registry', body);
  expect((await patch({ 'plone.site_title': 'Half', 'plone.sort_on': 'luck' })).status).toBe(400);
  expect((await patch({ 'plone.sort_on': 'Date' })).status).toBe(204);
  const { changeSettings } = await site.query(
    `mutation { changeSettings(input: { logo: null, scales: [{ name: "a", width: 1, height: 2 }] }) {
      title logo searchSortOn } }`,
    {},
    sam,
  );
  expect(changeSettings).toEqual({ title: 'Harbour', logo: null, searchSortOn: 'Date' });
  expect(await shown('imaging')).toEqual({ allowed_sizes: ['a 1:2'] });
  const bad = 'mutation { changeSettings(input: { timeZone: "Mars" }) { title } }';
  expect(await site.error(bad, {}, sam)).toMatch(/^timeZone: /);
});

test('several languages get folders, between which a page can be translated', async () => {
  await addItem(site, '/fr');
  const refused = await save('language', { available_languages: ['de', 'en', 'fr'] }, sam);
  expect(refused.body.message).toMatch(/^\/fr is needed/);
  expect((await site.request('/de', ADMIN)).status).toBe(404);
  expect((await site.rest('/@site')).features.multilingual).toBe(false);

  await save('language', { available_languages: ['de', 'en'] }, sam);
  await save('language', { available_languages: ['de', 'en', 'pt-br'] }, sam);
  expect(await site.rest('/@site')).toMatchObject({
    features: { multilingual: true },
    'plone.default_language': 'en',
  });
  expect(await site.rest('/de')).toMatchObject({ '@type': 'LRF', title: 'Deutsch' });
  expect(Object.keys((await site.rest('/de/@translations')).root)).toEqual(['de', 'en', 'pt-br']);
  const page = await addItem(site, '/en/page', { '@type': 'Document', language: 'en' });
  const place = await site.rest('/en/page/@translation-locator?target_language=de', ADMIN);
  expect(place['@id']).toBe(`${site.url}/de`);
  await addItem(site, '/de/seite', {
    '@type': 'Document',
    language: 'de',
    translation_of: page.UID,
  });
  expect((await site.rest('/en/page/@translations', ADMIN)).items).toEqual([
    { '@id': `${site.url}/de/seite`, language: 'de' },
  ]);
});

test('a row that is saved as it was shown is no change, whoever may not change it', async () => {
  const statusOf = async (path, body) => (await site.send('PATCH', path, body, sam)).status;
  for (const group of await site.rest('/@groups', sam))
    expect(await statusOf(`/@groups/${group.id}`, group)).toBe(204);
  await addUser(site, 'boss', [], { groups: ['Administrators'] });
  expect(await statusOf('/@users/boss', { roles: { Manager: true, Editor: false } })).toBe(204);
  expect([
    await statusOf('/@groups/AuthenticatedUsers', { roles: ['Editor'] }),
    await statusOf('/@groups/Administrators', { users: { sam: true } }),
    await statusOf('/@users/boss', { email: 'sam2@example.org' }),
  ]).toEqual([403, 403, 403]);
  await site.send('PATCH', '/@users/boss', { groups: { Administrators: false } });
  expect((await site.rest('/@users/boss', ADMIN)).roles).toEqual([]);
});

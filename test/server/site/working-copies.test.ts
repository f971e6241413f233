import { expect, test } from 'vitest';
import { checkSite, defineType, exportSite } from '../../../server/index.ts';
import { html, inlineFile, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, addUser, pathsOf, startSite } from '../../support/site.ts';

const memo = defineType({
  portalType: 'memo',
  folderish: true,
  behaviors: ['plone.dublincore', 'plone.richtext', 'plone.locking'],
  fields: { fee: { kind: 'int', readPermission: 'cmf.ManagePortal' } },
});

const site = await startSite(undefined, { types: [memo] });
const editor = await addUser(site, 'eddie', ['Editor', 'Contributor']);
const member = await addUser(site, 'mia');

const statusOf = async (path, who) => (await site.request(path, who)).status;
const mutate = async (field, who = editor) =>
  (await site.query(`mutation { result: ${field} { path title } }`, {}, who)).result;

async function checkedOut(name, more) {
  await addItem(site, `/${name}`, { '@type': 'memo', title: 'Old', ...more });
  await site.send('POST', `/${name}/@workflow/publish`, {});
  const { status, body } = await site.send('POST', `/${name}/@workingcopy`, undefined, editor);
  expect([status, body['@id']]).toEqual([201, `${site.url}/working_copy_of_${name}`]);
  return `/working_copy_of_${name}`;
}

test('a copy is edited in private, and a check-in publishes it with what was added inside', async () => {
  const copy = await checkedOut('a', { fee: 7, subjects: ['kept'] });
  await addItem(site, '/a/map.txt', { '@type': 'File', file: inlineFile('old', 'map.txt') });
  await addItem(site, `${copy}/map.txt`, { '@type': 'File', file: inlineFile('new', 'map.txt') });
  const text = html(`<p><a href="${copy}/map.txt">Map</a> <a href="${copy}#end">End</a></p>`);
  await site.send('PATCH', copy, { title: 'New walrus', text }, editor);
  await site.send('POST', `${copy}/@workflow/publish`, {});
  const { UID } = await site.rest('/a');

  for (const who of [{}, member]) {
    expect(await site.rest('/a', who)).toMatchObject({ title: 'Old', working_copy: null });
    for (const path of [copy, `${copy}/map.txt`]) expect(await statusOf(path, who)).toBe(401);
    expect((await site.rest('/@search?SearchableText=walrus', who)).items).toEqual([]);
  }
  expect(await site.rest(copy, editor)).toMatchObject({
    working_copy: { '@id': site.url + copy, creator_name: 'eddie' },
    working_copy_of: { '@id': `${site.url}/a`, title: 'Old' },
  });
  expect((await site.rest(copy, ADMIN)).fee).toBe(null);
  const preview = '{ editing(path: "/a") { canCheckOut workingCopy { title } } }';
  expect(await site.query(preview, {}, editor)).toEqual({
    editing: { canCheckOut: false, workingCopy: { title: 'New walrus' } },
  });
  expect((await site.query(preview)).editing.workingCopy).toBe(null);

  expect((await site.send('PATCH', `${copy}/@workingcopy`, undefined, editor)).status).toBe(204);
  const after = await site.rest('/a', ADMIN);
  expect(after).toMatchObject({ UID, title: 'New walrus', fee: 7, subjects: ['kept'] });
  expect(after.text.data.match(/href="[^"]*"/g)).toEqual([
    expect.stringContaining('/a/copy_of_map.txt'),
    `href="${site.url}/a#end"`,
  ]);
  expect(await (await site.request('/a/copy_of_map.txt/@@download/file')).text()).toBe('new');
  expect(await statusOf(copy, ADMIN)).toBe(404);
  expect((await site.rest('/a/@history/0', ADMIN)).title).toBe('Old');
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('the original takes no edit and no second copy, until the copy is discarded', async () => {
  const copy = await checkedOut('b');
  await site.send('PATCH', copy, { title: 'Never' }, editor);
  expect(await site.send('PATCH', '/b', { title: 'Lost' })).toMatchObject({
    status: 403,
    body: { message: expect.stringContaining('has a working copy') },
  });
  for (const path of ['/b', copy])
    expect((await site.send('POST', `${path}/@workingcopy`)).status).toBe(403);
  expect((await site.send('DELETE', '/b/@workingcopy', undefined, member)).status).toBe(401);
  await site.send('PATCH', '/b', { id: 'moved' });
  expect(await mutate(`discardWorkingCopy(path: "${copy}")`)).toEqual({
    path: '/moved',
    title: 'Old',
  });
  expect((await site.send('PATCH', '/moved', { title: 'Free' })).status).toBe(204);
  expect((await site.send('PATCH', '/moved/@workingcopy')).status).toBe(400);
});

test('a copy is no more open than its original, and whoever may edit only the copy cannot check it in', async () => {
  await addItem(site, '/c', { '@type': 'memo' });
  const reviewer = await addUser(site, 'rob', ['Reviewer']);
  const { path } = await mutate('checkOutContent(path: "/c")', ADMIN);
  await site.send('POST', `${path}/@workflow/submit`, {});
  expect(await statusOf(path, reviewer)).toBe(401);

  const copy = await checkedOut('d');
  await site.send('POST', `${copy}/@sharing`, {
    entries: [{ id: 'mia', roles: { Editor: true } }],
  });
  expect((await site.send('PATCH', copy, { title: 'By Mia' }, member)).status).toBe(204);
  expect((await site.send('PATCH', `${copy}/@workingcopy`, undefined, member)).status).toBe(401);
  expect(await mutate('checkInContent(path: "/d")')).toEqual({ path: '/d', title: 'By Mia' });
});

test('the front page has a working copy too, and a value that it cannot hold is not lost', async () => {
  const { path } = await mutate('checkOutContent(path: "/")');
  await site.send('PATCH', path, { title: 'Welcome', versioning_enabled: false });
  const checkIn = 'mutation { checkInContent(path: "/") { title } }';
  expect(await site.error(checkIn, {}, editor)).toMatch('has no field versioning_enabled');
  await site.send('PATCH', path, { versioning_enabled: true });
  expect(await mutate('checkInContent(path: "/")')).toEqual({ path: '/', title: 'Welcome' });
});

test('an export keeps a working copy, and keeps it private', async () => {
  const copy = await checkedOut('e');
  await site.send('PATCH', copy, { title: 'Later' }, editor);
  await site.send('POST', `${copy}/@workflow/publish`, {});
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  const other = await startSite(folder);
  expect((await other.request(copy)).status).toBe(401);
  expect((await other.send('PATCH', '/e/@workingcopy')).status).toBe(204);
  expect((await other.rest('/e')).title).toBe('Later');
});

test('GraphQL takes and releases locks, and says why it cannot', async () => {
  await addItem(site, '/f', { '@type': 'memo' });
  await site.send('POST', '/f/@workflow/publish', {});
  const lock = async (who) =>
    (await site.query('{ editing(path: "/f") { lock { holder stealable } } }', {}, who)).editing
      .lock;
  await mutate('lockContent(path: "/f")');
  await mutate('lockContent(path: "/f", seconds: 60)');
  expect(await lock(ADMIN)).toEqual({ holder: 'eddie', stealable: true });
  expect(await lock()).toEqual({ holder: null, stealable: true });
  for (const name of ['lockContent', 'unlockContent'])
    expect(await site.error(`mutation { ${name}(path: "/f") { id } }`, {}, ADMIN)).toMatch(
      'locked by eddie',
    );
  await mutate('unlockContent(path: "/f", force: true)', ADMIN);
  expect(await lock(ADMIN)).toBe(null);
  await addItem(site, '/folder');
  expect(await site.error('mutation { lockContent(path: "/folder") { id } }', {}, ADMIN)).toMatch(
    'plone.locking',
  );
});

test('GraphQL links and unlinks translations, and changes a view', async () => {
  for (const language of ['en', 'de']) await addItem(site, `/in-${language}`, { language });
  const read = () =>
    site.query(
      '{ editing(path: "/in-en") { layout } content(path: "/in-en") { translations { path } } }',
      {},
      ADMIN,
    );
  await mutate('linkTranslation(path: "/in-en", to: "/in-de")');
  await mutate('changeLayout(path: "/in-en", layout: "summary_view")');
  const { editing, content } = await read();
  expect(editing.layout).toBe('summary_view');
  expect(pathsOf({ nodes: content.translations })).toEqual(['/in-de']);
  await mutate('unlinkTranslation(path: "/in-en", language: "de")');
  expect((await read()).content.translations).toEqual([]);
});

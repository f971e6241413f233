import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { FAIR, REHEARSAL, SITE_ZONE } from './support/events.ts';
import { buildGatsbyExample } from './support/gatsby.ts';
import { asAdmin, PLONE_ADMIN, type Plone, startPlone } from './support/plone.ts';

let plone: Plone;
let site: string;

async function add(path: string, type: string, fields: object = {}, isPublic = true) {
  const [, container, id] = /(.*)\/(.*)/.exec(path) ?? [];
  const item = await asAdmin('POST', site + container, { '@type': type, id, title: id, ...fields });
  if (isPublic && item.review_state) await asAdmin('POST', `${site}${path}/@workflow/publish`);
}

const upload = (filename: string, type: string, bytes: Buffer) => ({
  filename,
  'content-type': type,
  encoding: 'base64',
  data: bytes.toString('base64'),
});

function blocks(...list: object[]) {
  const ids = list.map((_, index) => `b${index}`);
  const entries = ids.map((id, index) => [id, list[index]]).reverse();
  return { blocks: Object.fromEntries(entries), blocks_layout: { items: ids } };
}

beforeAll(async () => {
  plone = await startPlone();
  site = await plone.createSite('classic');
  await asAdmin('POST', `${site}/@addons/plone.restapi/install`);
  await asAdmin('POST', `${site}/@controlpanels/dexterity-types`, { title: 'Talk' });
  await asAdmin('PATCH', `${site}/@controlpanels/dexterity-types/talk`, { 'volto.blocks': true });
  await asAdmin('POST', `${site}/@types/talk`, { factory: 'label_integer_field', title: 'Seats' });

  const create = { width: 900, height: 600, channels: 3, background: 'teal' } as const;
  const png = await sharp({ create }).png().toBuffer();
  await add('/photo', 'Image', { image: upload('photo.png', 'image/png', png) });
  await add('/notes', 'File', { file: upload('notes.txt', 'text/plain', Buffer.from('Notes')) });
  await add('/news', 'Folder', { title: 'News' });
  for (let n = 1; n <= 12; n++) await add(`/news/n${n}`, 'News Item');
  await asAdmin('PATCH', `${site}/news`, { ordering: { obj_id: 'n12', delta: 'top' } });
  const o = 'plone.app.querystring.operation.selection.any';
  const query = [{ i: 'portal_type', o, v: ['News Item'] }];
  await asAdmin('PATCH', `${site}/@registry`, { 'plone.portal_timezone': SITE_ZONE });
  await add('/fair', 'Event', FAIR);
  await add('/rehearsal', 'Event', REHEARSAL);
  await add('/latest', 'Collection', { query });
  await add('/drafts', 'Folder', { title: 'Secret plans' }, false);
  await add('/drafts/open', 'Document');
  await add('/about', 'Document', {
    title: 'About <us>',
    text: `<h1>Story</h1><p><a href="${site}/news/n1#top">First</a> <img src="${site}/photo/@@images/image/large"></p>`,
  });
  const link = { type: 'link', data: { url: 'javascript:alert(1)' }, children: [{ text: '<b>' }] };
  await add('/keynote', 'talk', {
    seats: 120,
    ...blocks(
      { '@type': 'slate', value: [{ type: 'p', children: [link] }] },
      { '@type': 'image', url: `${site}/photo`, alt: 'Teal' },
      { '@type': 'listing', querystring: { query, sort_on: 'id', limit: '2' } },
    ),
  });
});

afterAll(() => plone?.stop());

describe('the traversal', () => {
  test('gives each item the children and breadcrumbs that Plone gives it', async () => {
    const nodes = await collect({ baseUrl: site, auth: PLONE_ADMIN, batchSize: 1 });
    expect(nodes).toHaveLength(23);
    const ids = (list: { _id: string }[]) =>
      list.map(({ _id }) => ({ '@id': expect.toBeOneOf([_id, `${_id}/view`]) }));
    for (const { id, title, items, _components } of nodes) {
      expect(await asAdmin('GET', `${id}?expand=breadcrumbs`)).toMatchObject({
        title,
        ...(items.length > 0 && { items: ids(items) }),
        '@components': { breadcrumbs: { items: ids(_components.breadcrumbs.items) } },
      });
    }
    expect(await asAdmin('GET', `${site}/@navigation`)).toMatchObject({
      items: ids(nodes[0]?._components.navigation.items ?? []),
    });
    const at = (path: string) => nodes.find((node) => node._path === path);
    expect(at('/news/')?.children[0]).toBe(`${site}/news/n12`);
    expect(at('/latest/')?.items).toHaveLength(12);
    expect(at('/keynote/')).toMatchObject({ seats: 120, internal: { type: 'PloneTalk' } });
  });

  test('gives a visitor the public items, with or without ++api++', async () => {
    const nodes = await collect({ baseUrl: site });
    expect(nodes.map((node) => node._path)).not.toContain('/drafts/');
    expect(nodes.find((node) => node._path === '/drafts/open/')?.parent).toBeNull();
    expect(await collect({ baseUrl: `${site}/++api++` })).toEqual(nodes);
  });

  test('takes a token, search parameters and expansions', async () => {
    const { token } = await asAdmin('POST', `${site}/@login`, {
      login: 'admin',
      password: 'admin',
    });
    const options = { searchParams: { review_state: 'private' }, expansions: ['workflow'] };
    expect(await collect({ baseUrl: site, token: String(token), ...options })).toMatchObject([
      { _path: '/' },
      { _path: '/drafts/', _components: { workflow: { state: { id: 'private' } } } },
    ]);
  });

  test.each([{ token: 'wrong' }, { auth: { username: 'admin', password: 'wrong' } }])(
    'fails with %j',
    async (credentials) => {
      const code = 'BAD_CREDENTIALS';
      await expect(collect({ baseUrl: site, ...credentials })).rejects.toMatchObject({ code });
    },
  );

  test('says how to open a classic site that is closed to visitors', async () => {
    const baseUrl = await plone.createSite('classic');
    await expect(collect({ baseUrl })).rejects.toThrow('Install the plone.restapi add-on');
  });
});

describe('the Gatsby example', () => {
  let folder: string;
  const page = (path: string) => readFile(join(folder, path, 'index.html'), 'utf8');

  beforeAll(async () => {
    folder = await buildGatsbyExample(`${site}/++api++`, { clean: true });
  });

  test('has a page for every public item, and each stands alone', async () => {
    for (const { _path } of await collect({ baseUrl: site })) {
      const html = await page(_path);
      expect(html.match(/<h1/g), _path).toHaveLength(1);
      expect(html).not.toContain(site);
      expect(html).not.toContain('Secret plans');
      for (const [, url] of html.matchAll(/ (?:href|src)="(\/[^"#]*)/g)) {
        expect(existsSync(join(folder, String(url))), `${url} in ${_path}`).toBe(true);
      }
    }
  });

  test('shows navigation, rich text, files, blocks and custom fields', async () => {
    expect(await page('/news/n1')).toMatch(/"Main".*href="\/news\/".*"Breadcrumbs".*>News</s);
    expect(await page('/about')).toMatch(
      /About &lt;us&gt;.*"\/news\/n1\/#top".*photo-\d+\.avif \d+w/s,
    );
    expect(await page('/about')).toMatch(/<img [^>]*width="800"/);
    const file = /href="([^"]*notes\.txt)"/.exec(await page('/notes'))?.[1];
    expect(await readFile(join(folder, String(file)), 'utf8')).toBe('Notes');
    const keynote = await page('/keynote');
    expect(keynote).toMatch(/&lt;b&gt;.*alt="Teal".*"\/news\/n1\/".*"\/news\/n10\/".*Seats.*120/s);
    expect(keynote).not.toContain('javascript:');
  });

  test('shows events on their local days, and a calendar of what is to come', async () => {
    expect(await page('/fair')).toMatch(/When.*>14 May 2090</s);
    expect(await page('/rehearsal')).toMatch(
      /When.*>10 January 2090, 00:30.*Further dates.*>4 July 2090, 00:30/s,
    );
    expect(await page('/')).toMatch(/>10 January 2090, 00:30.*href="\/calendar\/"/s);
    expect((await page('/calendar')).match(/\d+ \w+ 20\d\d/g)).toEqual([
      '10 January 2090',
      '14 May 2090',
      '4 July 2090',
    ]);
  });

  test('follows edits, retractions and a change of type with a warm cache', async () => {
    const file = /href="([^"]*notes\.txt)"/.exec(await page('/notes'))?.[1];
    const main = async (path: string) => /<main.*<\/main>/s.exec(await page(path))?.[0];
    const untouched = await main('/photo');
    await asAdmin('POST', `${site}/news/n1/@workflow/retract`);
    await asAdmin('PATCH', `${site}/news/n10`, { title: 'Second thoughts' });
    await asAdmin('DELETE', `${site}/notes`);
    await asAdmin('POST', `${site}/fair/@workflow/retract`);
    await add('/notes', 'Document', { title: 'Now a page' });
    await buildGatsbyExample(`${site}/++api++`);

    expect(await main('/photo')).toBe(untouched);
    for (const gone of ['/news/n1/index.html', '/page-data/news/n1/page-data.json', String(file)]) {
      expect(existsSync(join(folder, gone)), gone).toBe(false);
    }
    for (const path of ['/news', '/about', '/keynote'])
      expect(await page(path)).not.toContain('/news/n1/');
    for (const path of ['/news', '/keynote']) expect(await page(path)).toContain('Second thoughts');
    expect(await page('/calendar')).not.toContain('Spring fair');
    expect(await page('/notes')).toContain('<h1>Now a page');
  });
});

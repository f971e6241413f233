// What the differential tests cannot show: GraphQL's side, limits, and where we are stricter.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { ADMIN, addItem, addUser, pathsOf, startSite } from '../../support/site.ts';

afterEach(() => {
  vi.useRealTimers();
});

const later = (minutes) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + minutes * 60_000 });

const note = defineType({
  portalType: 'note',
  behaviors: ['plone.dublincore', 'plone.locking'],
  fields: {
    rank: { kind: 'int' },
    secret: { kind: 'relation', readPermission: 'cmf.ModifyPortalContent' },
  },
});

async function notes(config) {
  const site = await startSite(undefined, { types: [note], ...config });
  for (const rank of [1, 2, 3]) {
    await addItem(site, `/n${rank}`, { '@type': 'note', rank, ...(rank > 1 && { secret: '/n1' }) });
    await site.send('POST', `/n${rank}/@workflow/publish`, {});
  }
  return site;
}

test('GraphQL takes the same criteria, on any field', async () => {
  const site = await notes();
  const QUERY = `query ($criteria: [Criterion!]!, $path: String) {
    searchByCriteria(criteria: $criteria, path: $path, orderBy: [{ title: DESC }]) { nodes { path } }
  }`;
  const find = async (o, v, path = '/') =>
    pathsOf((await site.query(QUERY, { criteria: [{ i: 'rank', o, v }], path })).searchByCriteria);
  expect(await find('int.largerThan', '2')).toEqual(['/n3', '/n2']);
  expect(await find('plone.app.querystring.operation.int.lessThan', 2, '/n1')).toEqual(['/n2']);
  expect(await find('int.is', 3)).toEqual(['/n3']);
  expect(await find('intselection.is', ['1', '3'])).toEqual(['/n3', '/n1']);
  expect(await site.error(QUERY, { criteria: [{ i: 'rank', o: 'odd' }] })).toMatch(
    /no operation "odd"/,
  );
});

test('only users may ask for inactive items', async () => {
  const site = await notes();
  await site.send('PATCH', '/n1', { effective: '2999-01-01T00:00:00Z' });
  const total = async (who) =>
    (await site.rest('/@search?portal_type=note&show_inactive=1', who)).items_total;
  expect([await total({}), await total(await addUser(site, 'mia'))]).toEqual([2, 3]);
});

test('@relations keeps a protected field to those who may read it, and changes all or nothing', async () => {
  const site = await notes();
  expect((await site.rest('/@relations')).stats).toEqual({});
  expect((await site.rest('/@relations?target=/n1')).relations).toEqual({});
  const items = [
    { source: '/n1', target: '/n2', relation: 'secret' },
    { source: '/n1', target: '/n2', relation: 'rank' },
  ];
  expect((await site.send('POST', '/@relations', { items })).status).toBe(422);
  expect((await site.rest('/@relations', ADMIN)).stats).toEqual({ secret: 2 });
});

test('a lock holds in GraphQL too, until it expires or a Manager breaks it', async () => {
  const site = await notes();
  const [ada, bob] = [
    await addUser(site, 'ada', ['Editor']),
    await addUser(site, 'bob', ['Editor']),
  ];
  const EDIT = 'mutation { updateNote(path: "/n1", input: { rank: 9 }) { rank } }';
  const unlock = async (who) =>
    (await site.send('DELETE', '/n1/@lock', { force: true }, who)).body.locked;
  await site.send('POST', '/n1/@lock', { stealable: false }, ada);
  expect(await site.error(EDIT, {}, bob)).toMatch(/locked by ada/);
  await site.query(EDIT, {}, ada);
  expect(await site.rest('/n1/@lock')).toEqual({ locked: true, stealable: false });
  expect([await unlock(bob), await unlock(ADMIN)]).toEqual([true, false]);

  await site.send('POST', '/n1/@lock', { timeout: 60 }, ada);
  later(2);
  await site.query(EDIT, {}, bob);
});

test('a resumable upload is bounded, in order, private and short-lived', async () => {
  const site = await startSite(undefined, { limits: { upload: 100 } });
  const tus = (method, path, headers, body) =>
    site.request(path, { ...ADMIN, 'Tus-Resumable': '1.0.0', ...headers }, { method, body });
  const begin = (length) =>
    tus('POST', '/@tus-upload', {
      'Upload-Length': length,
      'Upload-Metadata': `filename ${btoa('a.bin')}`,
    });
  const path = (await begin(4)).headers.get('location').slice(site.url.length);
  const part = async (offset, text, who) =>
    (
      await tus(
        'PATCH',
        path,
        { 'Content-Type': 'application/offset+octet-stream', 'Upload-Offset': offset, ...who },
        text,
      )
    ).status;

  expect((await begin(101)).status).toBe(413);
  expect(await part(0, 'ab', await addUser(site, 'max', ['Manager']))).toBe(404);
  expect([await part(0, 'ab'), await part(0, 'ab'), await part(2, 'cde')]).toEqual([204, 409, 413]);
  expect(await part(2, 'cd')).toBe(204);
  expect(await (await site.request('/a.bin/@@download', ADMIN)).text()).toBe('abcd');

  await begin(4);
  later(61);
  await begin(4);
  expect(readdirSync(join(site.data, 'resumable'))).toHaveLength(1);
});

test('a virtual host holds for GraphQL too, and a public URL wins over it', async () => {
  const base = '/VirtualHostBase/https/example.org:443/Plone/VirtualHostRoot/_vh_api';
  const urlAt = async (site) =>
    (await site.rest(`${base}/graphql?query={content(path:"/n1"){url}}`)).data.content.url;
  expect(await urlAt(await notes())).toBe('https://example.org/api/n1');
  const fixed = await notes({ publicUrl: 'https://cms.example.org/x' });
  expect(await urlAt(fixed)).toBe('https://cms.example.org/x/n1');
  expect((await fixed.rest('/@search?b_size=1')).batching.next).toMatch(
    /^https:..cms.example.org.x.@search/,
  );
});

test('any origin may send the headers of locks and uploads, and read the answers', async () => {
  const site = await startSite();
  const asked = 'authorization,lock-token,upload-offset';
  const headers = {
    Origin: 'https://app.example.org',
    'Access-Control-Request-Method': 'PATCH',
    'Access-Control-Request-Headers': asked,
  };
  const preflight = await site.request('/@tus-upload/x', headers, { method: 'OPTIONS' });
  expect(Object.fromEntries(preflight.headers)).toMatchObject({
    'access-control-allow-origin': '*',
    'access-control-allow-headers': asked,
    'access-control-allow-methods': expect.stringContaining('PATCH'),
  });
  expect((await site.request('/nowhere')).headers.get('access-control-expose-headers')).toMatch(
    /Location.*Upload-Offset/,
  );
});

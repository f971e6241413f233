import { expect, test } from 'vitest';
import { sourceNodes } from '../../../source-plugin/index.ts';
import { ADMIN, basic, startDemo } from '../../support/site.ts';

const site = await startDemo();
const paths = ({ items }) => items.map((item) => item['@id'].slice(site.url.length));

test('an item is the same by Accept header and under ++api++', async () => {
  const session = await site.rest('/sessions/static-builds-hands-on');
  expect(session).toMatchObject({
    '@type': 'conference.session',
    track: { token: 'frontend', title: 'Frontend' },
    slides: { download: `${session['@id']}/@@download/slides`, filename: 'outline.txt' },
    presenters: [{ title: 'José Núñez' }, { title: 'Mei Tanaka' }],
    parent: { '@id': `${site.url}/sessions` },
  });
  expect(session).not.toHaveProperty('review_notes');
  expect(
    await site.rest('/++api++/sessions/static-builds-hands-on', { Accept: 'text/html' }),
  ).toEqual(session);
  expect((await site.rest('/every-field')).cover).toMatchObject({
    '@type': 'Image',
    image: { width: 1600 },
  });
});

test('batch links lead through every result once', async () => {
  const seen = [];
  for (let url = '/@search?b_size=4&sort_on=sortable_title'; url; ) {
    const page = await site.rest(url);
    seen.push(...paths(page));
    url = page.batching.next?.slice(site.url.length);
  }
  expect(seen).toEqual(paths(await site.rest('/@search?b_size=100&sort_on=sortable_title')));
  expect(seen).toHaveLength(19);
});

test.each([
  [
    '/news/@search?path.depth=1&sort_on=effective&sort_order=descending',
    ['/news/programme-is-out', '/news/tickets'],
  ],
  [
    '/@search?portal_type:list=Image&portal_type:list=Collection&sort_on=id',
    ['/media/evening.jpg', '/media/harbour.jpg', '/programme'],
  ],
  [
    '/@search?Subject.query=graphql&Subject.query=gatsby&Subject.operator=and',
    ['/sessions/static-builds-hands-on'],
  ],
  ['/@search?effective.query=2026-05-20&effective.range=min', ['/news/programme-is-out']],
  ['/@search?path.query=/Plone/news&SearchableText=seats*&unknown=1', ['/news/tickets']],
  ['/programme?b_size=1', ['/sessions/content-that-outlives-its-site']],
  ['/presenters/ada-marin/@breadcrumbs', ['/presenters', '/presenters/ada-marin']],
])('%s', async (url, expected) => {
  expect(paths(await site.rest(url))).toEqual(expected);
});

test.each([
  ['/planning', {}, 401],
  ['/planning', basic('admin', 'wrong'), 401],
  ['/venue', basic('admin', 'wrong'), 200],
  ['/planning', ADMIN, 200],
  ['/nowhere', {}, 404],
  ['/@nothing', {}, 404],
  ['/++api++/++api++/venue', {}, 404],
  [`/${'x'.repeat(5000)}/%E0%A4%A`, {}, 404],
  ['/@search?b_size=-1', {}, 400],
  ['/@search?created.query=soon&created.range=min', {}, 400],
  ['/@types', {}, 401],
  ['/@types/nothing', ADMIN, 404],
  ['/location', {}, 302],
])('%.40s answers with its status', async (path, headers, status) => {
  expect((await site.request(path, headers)).status).toBe(status);
});

test('@types gives JSON Schema with fieldsets and choices', async () => {
  expect(await site.rest('/@types', ADMIN)).toContainEqual(
    expect.objectContaining({ id: 'conference.session', addable: true }),
  );
  const schema = await site.rest('/@types/conference.session', ADMIN);
  expect(schema.required).toEqual(['title', 'track', 'start']);
  expect(schema.properties.track.choices[0]).toEqual(['content', 'Content']);
  expect(schema.fieldsets.map((fieldset) => fieldset.id)).toEqual([
    'default',
    'categorization',
    'dates',
    'ownership',
  ]);
});

test('the source plugin walks it, as a visitor and as admin', async () => {
  const walk = async (options) => {
    const found = [];
    for await (const node of sourceNodes({ baseUrl: site.url, batchSize: 5, ...options }))
      found.push(node._path);
    return found;
  };
  const visitor = await walk();
  expect(visitor).toHaveLength(19);
  const admin = await walk({ auth: { username: 'admin', password: 'correct horse' } });
  expect(admin.filter((path) => !visitor.includes(path)).sort()).toEqual([
    '/news/call-for-papers/',
    '/planning/',
  ]);
});

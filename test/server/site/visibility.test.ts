import { expect, test } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { userViewer } from '../../../server/site/security/viewer.ts';
import { Site } from '../../../server/site/site.ts';
import { everything } from '../../support/everything.ts';
import { exportOf, html, inlineFile, relation, uid } from '../../support/files.ts';
import { ADMIN, pathsOf, startSite } from '../../support/site.ts';

const guarded = { readPermission: 'cmf.ModifyPortalContent', searchable: true };
const person = defineType({
  portalType: 'person',
  behaviors: ['plone.dublincore', 'plone.relateditems'],
  fields: {
    grade: { kind: 'choice', ...guarded },
    salary: { kind: 'int', ...guarded },
    contract: { kind: 'file', ...guarded },
    mentor: { kind: 'relation', ...guarded },
    pin: { kind: 'password' },
    photos: { kind: 'imageReferenceList' },
  },
});

const link = `../resolveuid/${uid('/draft')}`;
const file = {
  '@type': 'File',
  review_state: null,
  file: inlineFile('SECRET bytes', 'a.txt', 'text/plain'),
};
const history = (workflow, state) => ({
  review_state: state,
  workflow_history: { [workflow]: [{ review_state: state }] },
});
const copied = { title: 'SECRET title', description: 'SECRET summary' };
const source = exportOf(
  {
    '/draft': { ...copied, review_state: 'private', subjects: ['SECRET tag'], is_folderish: true },
    '/draft/file': { ...file, title: 'SECRET file' },
    '/draft/picture': { '@type': 'Image', review_state: null, title: 'SECRET picture' },
    '/draft/public': {},
    '/draft/walled': { review_state: 'private', title: 'SECRET wall' },
    '/future': { title: 'SECRET future', effective: '2999-01-01T00:00:00' },
    '/expired': { title: 'SECRET past', expires: '2001-01-01T00:00:00' },
    '/odd-state': { title: 'SECRET state', ...history('custom_workflow', 'visible') },
    '/no-state': { title: 'SECRET stateless', review_state: undefined },
    '/pending': { title: 'SECRET pending', review_state: 'pending' },
    '/community': history('plone_workflow', 'pending'),
    '/restricted': { ...file, title: 'SECRET restricted' },
    '/page': {
      text: html(`<a href="${link}">link</a>`),
      blocks: {
        a: { '@type': 'teaser', href: [{ '@id': link, ...copied }], ...copied, overwrite: false },
        b: { '@type': 'slider', slides: [{ href: [{ '@id': '/future', ...copied }], ...copied }] },
        c: {
          '@type': 'listing',
          querystring: {
            query: [
              {
                i: 'review_state',
                o: 'plone.app.querystring.operation.selection.any',
                v: ['private'],
              },
            ],
          },
        },
      },
      blocks_layout: { items: ['a', 'b', 'c'] },
    },
    '/ann': { '@type': 'person', grade: 'SECRET b', salary: 2, pin: 'PIN', contract: file.file },
    '/bob': { '@type': 'person', grade: 'SECRET a', salary: 1 },
  },
  {
    metadata: {
      default_page: { [uid('/')]: { default_page: 'draft' } },
      local_roles: {
        [uid('/draft')]: { local_roles: { team: ['Reader'] } },
        [uid('/draft/walled')]: { block: 1 },
        [uid('/bob')]: { local_roles: { eve: ['Editor'] } },
      },
      local_permissions: { [uid('/restricted')]: { View: { roles: ['Member'], acquire: false } } },
    },
    'relations.json': [
      ...['/draft', '/future', '/expired', '/bob'].map((target) =>
        relation('/ann', 'relatedItems', target),
      ),
      relation('/ann', 'photos', '/draft/picture'),
      relation('/ann', 'mentor', '/page'),
      relation('/draft', 'relatedItems', '/page'),
    ],
    'translations.json': [{ canonical: uid('/page'), translations: { de: uid('/draft') } }],
    'redirects.json': { '/Plone/old': '/Plone/draft' },
  },
);
const site = await startSite(source, { types: [person] });
const PUBLIC = ['/', '/draft/public', '/community', '/page', '/ann', '/bob'];

test('nothing of a hidden item or field reaches a visitor through any field', async () => {
  const seen = await everything(site);
  expect(Object.keys(seen)).toEqual(PUBLIC);
  expect(JSON.stringify(seen)).not.toMatch(/SECRET|PIN/);
  expect(seen['/ann']).toMatchObject({
    relatedItems: [{ path: '/bob' }],
    photos: [],
    salary: null,
    mentor: null,
  });
  expect(seen['/page'].backlinks.totalCount).toBe(0);
  expect(seen['/page'].text.html).not.toContain('href="/draft"');

  const whole = JSON.stringify(await everything(site, ADMIN));
  for (const word of ['title', 'tag', 'file', 'future', 'past', 'a'])
    expect(whole).toContain(`SECRET ${word}`);
  expect(whole).not.toContain('PIN');
});

test('nor through REST', async () => {
  const urls = [
    '/@search?fullobjects=1&include_items=1&expand=breadcrumbs,navigation&expand.navigation.depth=3',
    '/@search?metadata_fields=_all&metadata_fields=grade&metadata_fields=pin',
  ];
  for (const url of urls) {
    const answer = await site.rest(url);
    expect(answer.items).toHaveLength(PUBLIC.length);
    expect(JSON.stringify(answer)).not.toMatch(/SECRET|PIN/);
    expect(JSON.stringify(await site.rest(url, ADMIN))).toContain('SECRET');
  }
});

test.each([
  '/draft',
  '/draft/file/@@download/file',
  '/draft/file/@@images/file',
  '/ann/@@download/contract',
  '/ann/@@download',
  '/old',
  `/resolveuid/${uid('/draft')}`,
])('%s is closed to a visitor and open to a Manager', async (path) => {
  expect([401, 404]).toContain((await site.request(path)).status);
  expect([200, 302]).toContain((await site.request(path, ADMIN)).status);
});

test('a hidden item and a missing one look alike', async () => {
  expect(
    await site.query(
      `{ a: content(path: "/draft") { id } b: content(id: "${uid('/draft')}") { id } c: route(path: "/old") { redirectTo } }`,
    ),
  ).toEqual({ a: null, b: null, c: null });
});

test.each([
  ['where: { salary: { gt: 1 } }', [], ['/ann']],
  ['where: { not: { grade: { eq: "SECRET a" } } }', ['/ann', '/bob'], ['/ann']],
  ['where: { grade: { isNull: true } }', ['/ann', '/bob'], []],
  [`where: { relatedItems: { eq: "${uid('/draft')}" } }`, [], ['/ann']],
  ['orderBy: [{ salary: ASC }]', ['/ann', '/bob'], ['/bob', '/ann']],
])('%s tells a visitor nothing of hidden values', async (args, visitor, manager) => {
  const query = `{ allPerson(${args}) { nodes { path } } }`;
  expect(pathsOf((await site.query(query)).allPerson)).toEqual(visitor);
  expect(pathsOf((await site.query(query, {}, ADMIN)).allPerson)).toEqual(manager);
});

test('nor do cursors, facets and text search', async () => {
  const { allPerson, search } = await site.query(
    '{ allPerson(orderBy: [{ grade: ASC }]) { edges { cursor } facets { field(name: "grade") { value } } } search(text: "secret") { totalCount } }',
  );
  expect(Buffer.from(allPerson.edges[0].cursor, 'base64url').toString()).not.toMatch(/secret/i);
  expect([allPerson.facets.field, search.totalCount]).toEqual([[], 0]);
  expect((await site.rest('/@search?salary.query=1&salary.range=min')).items_total).toBe(0);
});

test('an inactive item is unlisted but opens at its own address, as in Plone', async () => {
  expect(await site.query('{ content(path: "/expired") { path } }')).toEqual({
    content: { path: '/expired' },
  });
});

test('local roles are inherited until blocked, and open protected fields on their item alone', async () => {
  const opened = new Site(site.data);
  const gate = opened.gate(userViewer('eve', [], ['team']));
  const listed = gate
    .all({ query: { index: '@under', anyOf: ['/draft'] } })
    .map((item) => item.path);
  expect(listed).toEqual(['/draft/file', '/draft/picture', '/draft/public']);
  expect(['/ann', '/bob'].map((path) => gate.value(gate.byPath(path), 'salary'))).toEqual([
    null,
    1,
  ]);
  expect(gate.all({ query: { index: 'salary', range: {} } }).map((item) => item.path)).toEqual([
    '/bob',
  ]);
  await opened.close();
});

test('an answer is never reused for another viewer, nor a null after publishing', async () => {
  const title = async (headers) =>
    (await site.query('{ content(path: "/draft") { title } }', {}, headers)).content?.title;
  expect([await title(ADMIN), await title()]).toEqual(['SECRET title', undefined]);
  expect((await site.request('/page', ADMIN)).headers.get('cache-control')).toContain('private');
  await site.send('POST', '/draft/@workflow/publish', {});
  expect(await title()).toBe('SECRET title');
});

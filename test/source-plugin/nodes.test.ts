import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeNode } from '../../source-plugin/nodes/make-node.ts';
import { typeName } from '../../source-plugin/nodes/type-name.ts';
import { siteUrls } from '../../source-plugin/traversal/site-urls.ts';

const SITE = 'https://cms.test/Plone';
const urls = siteUrls(`${SITE}/++api++`, SITE);

function nodeOf(fields: object) {
  const item = { '@id': `${SITE}/a`, '@type': 'Document', id: 'a', ...fields };
  const place = { parent: null, children: [], defaultPage: null, results: null };
  const ways = { breadcrumbs: { root: SITE, items: [] }, navigation: { items: [] } };
  return makeNode({ item, ...place, ...ways }, urls);
}

test.each([
  [SITE, '/'],
  [`${SITE}/++api++/news`, '/news/'],
  [`${SITE}/news/?a=1#b`, '/news/'],
  [`${SITE}/a.png/view`, '/a.png/'],
  [`${SITE}/a.png/@@images/image/large`, '/a.png/'],
  [`${SITE}/caf%C3%A9`, '/café/'],
  [`${SITE}/100%`, '/100%/'],
  [`${SITE}2/news`, null],
  ['mailto:a@cms.test', null],
])('the path of %s is %s', (url, path) => {
  expect(urls.pathOf(url)).toBe(path);
});

test.each([
  ['News Item', 'PloneNewsItem'],
  ['example.conference.presenter', 'PloneExampleConferencePresenter'],
  ['my_type', 'PloneMy_type'],
  ['Café', 'PloneCafe'],
  ['Navigation', 'PloneNavigationType'],
  ['Event Connection', 'PloneEventConnectionType'],
])('the type %s is %s', (portalType, name) => {
  expect(typeName(portalType)).toBe(name);
});

test('every portal type gets a GraphQL name', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (type) =>
    /^Plone\w+$/.test(typeName(type)),
  );
  fc.assert(property, { seed: 1 });
});

test('blocks follow the layout, which may repeat, omit or invent ids', () => {
  const blocks = { a: { '@type': 'slate', value: [] }, b: { '@type': 'title' }, stray: {} };
  const layout = { items: ['b', 'gone', '__proto__', { toString: 1 }, 'a', 'b'] };
  expect(nodeOf({ blocks, blocks_layout: layout }).blocks).toEqual([
    { _id: 'b', _type: 'title', config: '{}' },
    { _id: 'a', _type: 'slate', config: '{"value":[]}' },
  ]);
});

test('references become summaries, and a hidden parent is null', () => {
  expect(
    nodeOf({ parent: {}, speakers: [{ '@id': `${SITE}/b`, '@type': 'Person' }] }),
  ).toMatchObject({
    _parent: null,
    speakers: [{ _id: `${SITE}/b`, _type: 'Person', _path: '/b/' }],
  });
});

test('a field named like a part of the node keeps its value', () => {
  expect(nodeOf({ children: 3, internal: true, items: ['x'], blocks: 'four' })).toMatchObject({
    ...{ childrenField: 3, internalField: true, itemsField: ['x'], blocksField: 'four' },
    ...{ children: [], items: [], blocks: [] },
  });
});

test('the digest changes with the content and only with it', () => {
  const [a, same, b] = ['A', 'A', 'B'].map((title) => nodeOf({ title }).internal.contentDigest);
  expect(a).toBe(same);
  expect(a).not.toBe(b);
});

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { cleanUps, exportOf, uid } from '../../support/files.ts';
import { ADMIN, pathsOf, startSite } from '../../support/site.ts';
import { seeded } from '../../support/store.ts';

const EDITORS = { readPermission: 'cmf.ModifyPortalContent' };
const behaviors = ['plone.dublincore'];
const types = [
  defineType({
    portalType: 'Person',
    behaviors,
    fields: {
      boss: { kind: 'relation' },
      friends: { kind: 'relationList' },
      mentor: { kind: 'relation', ...EDITORS },
      grade: { kind: 'int', ...EDITORS },
    },
  }),
  defineType({ portalType: 'Note', behaviors, fields: { boss: { kind: 'textLine' } } }),
];

const QUERY =
  'query ($where: PersonFilter) { allPerson(where: $where, first: 99) { nodes { path } } }';
const found = async (site, where, viewer) =>
  pathsOf((await site.query(QUERY, { where }, viewer)).allPerson).sort();

function randomItems(count) {
  const random = seeded('related');
  const anyUid = () => uid(`/p${random(count)}`);
  const person = () => ({
    '@type': 'Person',
    boss: random(4) ? anyUid() : null,
    friends: [...new Set(Array.from({ length: random(4) }, anyUid))],
    mentor: anyUid(),
    grade: random(2),
  });
  return Array.from({ length: count }, (_, at) => ({
    path: `/p${at}`,
    subjects: [['a'], ['b'], ['a', 'b'], [], [], ['c']][random(6)],
    review_state: random(5) ? 'published' : 'private',
    ...[{ expires: '2001-01-01T00:00:00Z' }, { effective: '2999-01-01T00:00:00Z' }][random(10)],
    ...(random(6) ? person() : { '@type': 'Note', boss: anyUid() }),
  }));
}

const isSeen = (item, isEditor) =>
  isEditor || (item.review_state === 'published' && !item.expires && !item.effective);

function matches(item, filter, items, isEditor) {
  const fits = (one, where) => !where || matches(one, where, items, isEditor);
  return Object.entries(filter).every(([name, input]) => {
    if (name === 'not') return !fits(item, input);
    if (name === 'or') return input.some((where) => fits(item, where));
    if (name === 'subjects') return item.subjects.includes(input.any[0]);
    if (name === 'path') return item.path === input.eq;
    if (['grade', 'mentor'].includes(name) && !isEditor) return false;
    if (name === 'grade') return item.grade === input.eq;
    return items.some(
      (target) =>
        [item[name]].flat().includes(uid(target.path)) &&
        isSeen(target, isEditor) &&
        fits(target, input.where) &&
        (!input.on || (target['@type'] === 'Person' && fits(target, input.on.person))),
    );
  });
}

const tagged = fc.constantFrom('a', 'b', 'c').map((tag) => ({ subjects: { any: [tag] } }));
const { filter } = fc.letrec((tie) => ({
  relation: fc
    .tuple(
      fc.constantFrom('boss', 'friends', 'mentor'),
      fc.oneof(
        fc.record({ where: fc.oneof(tagged, fc.record({ not: tagged }), fc.constant({})) }),
        fc.nat(39).map((at) => ({ where: { path: { eq: `/p${at}` } } })),
        fc.record(
          { where: tagged, on: fc.record({ person: tie('filter') }) },
          { requiredKeys: ['on'] },
        ),
      ),
    )
    .map(([name, input]) => ({ [name]: input })),
  filter: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(tagged, fc.constant({ grade: { eq: 1 } })),
    { arbitrary: tie('relation'), weight: 4 },
    fc.record({ not: tie('filter') }),
    fc.record({ or: fc.array(tie('filter'), { minLength: 1, maxLength: 2 }) }),
  ),
}));

test('a filter through relations finds what following them one by one finds', async () => {
  const items = randomItems(40);
  const source = exportOf(Object.fromEntries(items.map(({ path, ...data }) => [path, data])));
  const site = await startSite(source, { types });
  const property = fc.asyncProperty(filter, fc.boolean(), async (where, isEditor) => {
    const expected = items.filter(
      (item) =>
        item['@type'] === 'Person' &&
        isSeen(item, isEditor) &&
        matches(item, where, items, isEditor),
    );
    expect(await found(site, where, isEditor ? ADMIN : {})).toEqual(
      expected.map(({ path }) => path).sort(),
    );
  });
  await fc.assert(property, { seed: 16, numRuns: 150 });
});

test('a cached answer follows its target: edited, hidden, shown, expired and deleted', async () => {
  const source = exportOf({
    '/boss': { expires: '2990-01-01T00:00:00Z' },
    '/ada': { '@type': 'Person', boss: uid('/boss') },
  });
  const site = await startSite(source, { types });
  const where = { boss: { where: { subjects: { any: ['x'] } } } };
  async function isFound() {
    const paths = await found(site, where);
    expect(await found(site, { not: where })).toEqual(paths.length > 0 ? [] : ['/ada']);
    return paths.length > 0;
  }
  expect([await isFound(), await isFound()]).toEqual([false, false]);
  await site.send('PATCH', '/boss', { subjects: ['x'] });
  expect(await isFound()).toBe(true);
  await site.send('POST', '/boss/@workflow/retract', {});
  expect(await isFound()).toBe(false);
  await site.send('POST', '/boss/@workflow/publish', {});
  expect(await isFound()).toBe(true);
  cleanUps.push(vi.useRealTimers);
  vi.setSystemTime('2991-01-01');
  expect(await isFound()).toBe(false);
  vi.useRealTimers();
  await site.send('PATCH', '/boss', { expires: null });
  expect(await isFound()).toBe(true);
  await site.send('DELETE', '/boss');
  expect(await isFound()).toBe(false);
});

test('each relation in a filter counts against the limit', async () => {
  const site = await startSite(undefined, { types, limits: { items: 1000 } });
  const chain = (length) => (length ? { boss: { on: { person: chain(length - 1) } } } : {});
  expect(await found(site, chain(5))).toEqual([]);
  expect(await site.error(QUERY, { where: chain(12) })).toContain('limits.items');
});

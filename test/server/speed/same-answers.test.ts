import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Direct } from '../../../server/graphql/fast/direct.ts';
import { checkSite, defineType } from '../../../server/index.ts';
import { html } from '../../support/files.ts';
import { ADMIN, addUser, startSite } from '../../support/site.ts';
import { PATHS, request, WORDS } from './queries.ts';

const HOUR = 3_600_000;
const START = Date.parse('2030-01-01T20:00:00Z');

const note = defineType({
  portalType: 'note',
  folderish: true,
  behaviors: ['plone.dublincore', 'plone.richtext', 'volto.blocks', 'plone.nextpreviousenabled'],
  fields: {
    salary: { kind: 'int', readPermission: 'cmf.ModifyPortalContent' },
    friend: { kind: 'relation' },
  },
});

const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
const parentOf = (path) => path.replace(/\/[^/]*$/, '');
const beforeToday = { i: 'expires', o: 'plone.app.querystring.operation.date.beforeToday' };

const WRITES = {
  create: ({ path, word }) => [
    'POST',
    parentOf(path),
    { '@type': 'note', id: path.at(-1), title: word, subjects: [word] },
  ],
  edit: ({ path, word, n }) => ['PATCH', path, { title: word, subjects: [word], salary: n }],
  link: ({ path, other, word }) => [
    'PATCH',
    path,
    { friend: other, text: html(`<a href="${other}">${word}</a>`) },
  ],
  blocks: ({ path, other }) => [
    'PATCH',
    path,
    {
      blocks: {
        t: { '@type': 'teaser', href: [{ '@id': other }] },
        l: { '@type': 'listing', querystring: { query: [beforeToday] } },
      },
      blocks_layout: { items: ['t', 'l'] },
    },
  ],
  embargo: ({ path, n }) => ['PATCH', path, { effective: inHours(n + 0.5), expires: null }],
  expire: ({ path, n }) => ['PATCH', path, { effective: inHours(-9), expires: inHours(n + 0.5) }],
  publish: ({ path }) => ['POST', `${path}/@workflow/publish`, {}],
  retract: ({ path }) => ['POST', `${path}/@workflow/retract`, {}],
  share: ({ path, n }) => [
    'POST',
    `${path}/@sharing`,
    { entries: [{ id: n > 1 ? 'mia' : 'crew', roles: { Editor: n % 2 === 0 } }] },
  ],
  join: ({ n }) => ['PATCH', '/@groups/crew', { users: { mia: n % 2 === 0 } }],
  promote: ({ n }) => ['PATCH', '/@users/mia', { roles: { Reader: n % 2 === 0 } }],
  reorder: ({ path }) => [
    'PATCH',
    parentOf(path),
    { ordering: { obj_id: path.at(-1), delta: 'top' } },
  ],
  move: ({ path, other }) => ['POST', `${path}/@move`, { source: other }],
  remove: ({ path }) => ['DELETE', path],
  remodel: ({ step }) => ['POST', '/@types/note', { factory: 'Integer', title: `more${step}` }],
};

const change = fc.record({
  name: fc.constantFrom(...Object.keys(WRITES), 'create', 'create', 'publish', 'wait', 'wait'),
  path: fc.constantFrom(...PATHS.slice(1)),
  other: fc.constantFrom(...PATHS.slice(1)),
  word: fc.constantFrom(...WORDS),
  n: fc.nat(3),
  elsewhere: fc.boolean(),
});

// Its answer changes at midnight, with no write and no date passing.
const BY_THE_DAY = { query: '{ allNote { nodes { blocks { results { totalCount } } } } }' };

// Only Yoga takes a list with another character set in it.
const FOR_YOGA = { Accept: 'text/plain;charset=latin1, application/json' };

async function setUp() {
  const config = { types: [note], publicUrl: 'https://example.org' };
  const fast = await startSite(undefined, config);
  const plain = await startSite(undefined, { ...config, data: fast.data, cache: 0 });
  const viewers = [{}, await addUser(fast, 'mia'), ADMIN];
  await fast.send('POST', '/@groups', { groupname: 'crew' });
  for (const [n, path] of PATHS.slice(1, -1).entries()) {
    const choices = { path, other: PATHS[1 + (n >> 1)], word: WORDS[n % 3], n };
    for (const name of ['create', 'publish', 'link', n % 2 ? 'blocks' : 'expire']) {
      const [method, target, body] = WRITES[name](choices);
      expect((await fast.send(method, target, body)).status).toBeLessThan(300);
    }
  }
  return { fast, plain, viewers };
}

afterEach(() => {
  vi.useRealTimers();
});

test('the compiled path and the cache answer as Yoga does, whoever writes and whatever the time', async () => {
  const direct = vi.spyOn(Direct.prototype, 'answer');
  const [ways, written] = [{ cached: 0, compiled: 0, yoga: 0 }, new Set()];

  async function compare({ fast, plain }, { query, variables }, viewer, context) {
    direct.mockClear();
    const expected = await plain.post(query, variables, { ...viewer, ...FOR_YOGA });
    expect(direct).not.toHaveBeenCalled();
    // As text, since the order of keys is part of an answer.
    expect(JSON.stringify(await fast.post(query, variables, viewer)), `${context} ${query}`).toBe(
      JSON.stringify(expected),
    );
    const [call] = direct.mock.results;
    ways[call ? (call.value ? 'compiled' : 'yoga') : 'cached']++;
  }

  const property = fc.asyncProperty(
    fc.array(fc.tuple(request, fc.constantFrom(0, 0, 1, 1, 2)), { minLength: 20, maxLength: 20 }),
    fc.array(change, { minLength: 30, maxLength: 30 }),
    async (requests, changes) => {
      vi.useFakeTimers({ toFake: ['Date'], now: START });
      const site = await setUp();
      for (const [step, choices] of changes.entries()) {
        const { name, n, elsewhere } = choices;
        if (name === 'wait') vi.setSystemTime(Date.now() + [-2, 1, 2, 25][n] * HOUR);
        else {
          const writer = elsewhere ? site.plain : site.fast;
          const { status } = await writer.send(...WRITES[name]({ ...choices, step }));
          if (status < 300) written.add(name);
        }
        for (const [asked, viewer] of [...requests, [BY_THE_DAY, 2]])
          await compare(site, asked, site.viewers[viewer], `after ${name} at step ${step}:`);
      }
      expect((await checkSite({ data: site.fast.data })).faults).toEqual([]);
      await Promise.all([site.fast.close(), site.plain.close()]);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.DEXGATE_TEST_SEED ?? 6),
    numRuns: 5,
    endOnFailure: true,
    unbiased: true,
  });
  expect([...written].sort()).toEqual(Object.keys(WRITES).sort());
  expect(ways.cached).toBeGreaterThan(500);
  expect(ways.compiled).toBeGreaterThan(500);
  expect(ways.yoga).toBeGreaterThan(0);
});

// A long request pauses for others. The clock here runs so fast that every request is a long one.
import { afterEach, expect, test, vi } from 'vitest';
import { Budget } from '../../../../server/site/budget/budget.ts';
import { BOOK, startBook } from '../../../support/book.ts';
import { everything } from '../../../support/everything.ts';
import { exportOf } from '../../../support/files.ts';
import { ADMIN, pathsOf, startDemo, startSite } from '../../../support/site.ts';

const FOR_YOGA = { Accept: 'text/plain;charset=latin1, application/json' };
const limits = { stepMs: 1e6, workSeconds: 1e6 };

function hurryClock() {
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 25));
  return vi.spyOn(Budget.prototype, 'pause');
}

afterEach(() => {
  vi.restoreAllMocks();
});

const demo = await startDemo({ cache: 0, limits, addons: ['jsonapi'] });

test.for([
  ['the compiled path', {}],
  ['Yoga', FOR_YOGA],
])('in steps, %s gives the same answers', async ([, headers]) => {
  const menu =
    '{ navigation(depth: 5) { title content { path } children { url children { path } } } }';
  const ask = async () =>
    JSON.stringify([
      await everything(demo, { ...ADMIN, ...headers }),
      await demo.query(menu, {}, headers),
    ]);
  const atOnce = await ask();
  const pause = hurryClock();
  expect(await ask()).toBe(atOnce);
  expect(pause.mock.calls.length).toBeGreaterThan(500);
});

test.for([
  '/@search?fullobjects=1&include_items=1&b_size=100&expand=navigation&expand.navigation.depth=3',
  '/@contextnavigation?expand.contextnavigation.topLevel=0&expand.contextnavigation.includeTop=1',
  '/@relations?query_target=/',
  '/@@API/plone/api/1.0/search?complete=yes&limit=100',
])('in steps, %s gives the same answer', async (path) => {
  const ask = async () => JSON.stringify({ ...(await demo.rest(path, ADMIN)), _runtime: 0 });
  const atOnce = await ask();
  const pause = hurryClock();
  expect(await ask()).toBe(atOnce);
  expect(pause).toHaveBeenCalled();
});

test('a book is printed in steps', async () => {
  const site = await startBook({}, { limits });
  const print = async () => (await site.request(`${BOOK}/@@view_weasyprint`)).text();
  const atOnce = await print();
  const pause = hurryClock();
  expect(await print()).toBe(atOnce);
  expect(pause).toHaveBeenCalled();
});

test.for([
  [
    'REST',
    async (site) =>
      (await site.rest('/@search?b_size=100&sort_on=id')).items.map((item) =>
        item['@id'].replace(site.url, ''),
      ),
  ],
  [
    'GraphQL',
    async (site) =>
      pathsOf(
        (
          await site.query(
            '{ search(first: 100, orderBy: [{ shortName: ASC }]) { nodes { path } } }',
          )
        ).search,
      ),
  ],
])(
  'what is retracted between two steps is left out over %s, and no cache keeps the mix',
  async ([, list]) => {
    const names = Array.from({ length: 60 }, (_, at) => `/page-${at + 10}`);
    const site = await startSite(exportOf(Object.fromEntries(names.map((path) => [path, {}]))), {
      limits,
    });
    const { pause: plainPause } = Budget.prototype;
    let pauses = 0;
    hurryClock().mockImplementation(async function () {
      // By the third, the first pages have been written out.
      if (++pauses === 3)
        for (const path of [names[0], names[59]])
          await site.send('POST', `${path}/@workflow/retract`, {});
      return plainPause.call(this);
    });
    const pages = async () => (await list(site)).filter((path) => path.startsWith('/page'));
    expect(await pages()).toEqual(names.slice(0, 59));
    expect(await pages()).toEqual(names.slice(1, 59));
  },
);

test('where Yoga has promised an item that is then retracted, the listing says to ask again', async () => {
  const names = Array.from({ length: 60 }, (_, at) => [`/page-${at + 10}`, {}]);
  const site = await startSite(exportOf(Object.fromEntries(names)), { limits });
  const { pause: plainPause } = Budget.prototype;
  let pauses = 0;
  hurryClock().mockImplementation(async function () {
    if (++pauses === 6) await site.send('POST', '/page-40/@workflow/retract', {});
    return plainPause.call(this);
  });
  const answer = await site.post('{ allDocument(first: 100) { nodes { path } } }', {}, FOR_YOGA);
  expect(answer).toMatchObject({ data: null, errors: [{ extensions: { code: 'STALE' } }] });
});

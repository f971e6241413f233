import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DAY } from '../../../schema/dates.ts';
import { eventDatesOf, spansOf } from '../../../schema/events/schedule.ts';
import { mapValues } from '../../../schema/json.ts';
import { checkSite, defineType } from '../../../server/index.ts';
import { faultySite } from '../../source-plugin/support/faulty-site.ts';
import { randomEvent } from '../../support/random-events.ts';
import { ADMIN, pathsOf, startSite } from '../../support/site.ts';
import { event, numbered, seed, siteWith } from './support.ts';

const iso = (time) => new Date(time).toISOString();
const setClock = (moment) => vi.useFakeTimers({ toFake: ['Date'], now: new Date(moment) });
afterEach(() => vi.useRealTimers());

const CALENDAR = `query ($from: DateTime!, $until: DateTime, $first: Int, $after: String) {
  _occurrences(from: $from, until: $until, first: $first, after: $after) {
    totalCount
    nodes { start end content { path } }
    pageInfo { hasNextPage hasPreviousPage endCursor }
  }
}`;

const entriesOf = ({ nodes }) =>
  nodes.map(({ start, end, content }) => [Date.parse(start), Date.parse(end), content.path]);

const startsOf = async (site, path, headers) =>
  (
    await site.query(
      `{ content(path: "${path}") { _schedule { occurrences { start } } } }`,
      {},
      headers,
    )
  ).content._schedule?.occurrences.map(({ start }) => start.slice(5, 16));

test('`_occurrences` pages through what a plain list has', async () => {
  const around = Date.UTC(2030, 3);
  const random = randomEvent(around, 'Europe/Berlin', fc.constantFrom(0, 600, 1380));
  const items = numbered([
    ...fc.sample(random, { seed, numRuns: 40, unbiased: true }),
    { start: iso(around) },
    { start: iso(around), whole_day: true },
    { start: iso(around), open_end: true },
  ]);
  const hidden = event(iso(around), 'FREQ=DAILY', { review_state: 'private' });
  const site = await siteWith({ ...items, '/hidden': hidden });
  const all = Object.entries(items)
    .flatMap(([path, fields]) =>
      spansOf(eventDatesOf((name) => fields[name], 'Europe/Berlin')).map(({ start, end }) => [
        start,
        end,
        path,
      ]),
    )
    .sort((a, b) => a[0] - b[0]);
  const hours = fc.integer({ min: -300, max: 300 }).map((n) => around + n * 3_600_000);
  const size = fc.integer({ min: 3, max: 30 });
  const property = fc.asyncProperty(hours, fc.nat(8), size, async (from, days, first) => {
    const until = from + days * DAY;
    const expected = all.filter(([start, end]) => end >= from && start < until);
    const found = [];
    for (let after = null, more = true; more; ) {
      const variables = { from: iso(from), until: iso(until), first, after };
      const page = (await site.query(CALENDAR, variables))._occurrences;
      expect(page.totalCount).toBe(expected.length);
      expect(page.pageInfo.hasPreviousPage).toBe(found.length > 0);
      found.push(...entriesOf(page));
      ({ endCursor: after, hasNextPage: more } = page.pageInfo);
    }
    expect(found.map(([start]) => start)).toEqual(expected.map(([start]) => start));
    expect(found.sort()).toEqual(expected.sort());
  });
  await fc.assert(property, { seed, numRuns: 15, examples: [[around + 3_600_000, 1, 5]] });
});

describe('as time passes', async () => {
  const site = await siteWith(
    {
      '/choir': event('2130-01-02T18:00:00Z', 'RRULE:FREQ=WEEKLY;COUNT=2'),
      '/fair': event('2130-01-05T18:00:00Z'),
    },
    { cdn: { maxAge: 3600 } },
  );
  const SCHEDULE =
    '{ content(path: "/choir") { _schedule { timeZone recurs next { startDate } listed { startDate } } } }';
  const ORDER = '{ allEvent(orderBy: [{ start: ASC }]) { nodes { path } } }';

  test.each([
    ['2130-01-02T18:59:00Z', '2130-01-02', ['/choir', '/fair']],
    ['2130-01-02T19:00:01Z', '2130-01-09', ['/fair', '/choir']],
    ['2130-01-09T19:00:01Z', null, ['/choir', '/fair']],
  ])('at %s, cached answers give way to the next occurrence, %s', async (now, next, order) => {
    setClock(now);
    const listed = next ?? '2130-01-02';
    expect((await site.query(SCHEDULE)).content._schedule).toEqual({
      timeZone: 'Europe/Berlin',
      recurs: true,
      next: next && { startDate: next },
      listed: { startDate: listed },
    });
    expect(pathsOf((await site.query(ORDER)).allEvent)).toEqual(order);
    expect((await site.rest('/@search?id=choir')).items[0].start).toContain(listed);
  });

  test.each([SCHEDULE, ORDER])('a CDN keeps answer %# until the occurrence ends', async (query) => {
    setClock('2130-01-02T18:58:00Z');
    const { headers } = await site.request(`/graphql?${new URLSearchParams({ query })}`);
    expect(headers.get('cache-control')).toMatch(/s-maxage=120\b/);
  });

  test("Plone's queries forget what had passed at the last save, and `where` does not", async () => {
    const early = async () =>
      (await site.rest('/@search?start.query=2130-01-03&start.range=max')).items_total;
    setClock('2130-01-04T00:00:00Z');
    expect(await early()).toBe(1);
    await site.send('PATCH', '/choir', { title: 'Singing' });
    expect(await early()).toBe(0);
    const where =
      '{ allEvent(where: { start: { lt: "2130-01-03T00:00:00Z" } }) { nodes { path } } }';
    expect(pathsOf((await site.query(where)).allEvent)).toEqual(['/choir']);
  });
});

test('edits and a new time zone reach cached answers, and the indexes stay sound', async () => {
  const site = await siteWith({
    '/choir': event('2030-03-25T09:00:00Z', 'FREQ=WEEKLY;COUNT=2'),
    '/gone': event('2030-03-25T09:00:00Z', 'FREQ=WEEKLY;COUNT=5'),
    '/once': event('2030-03-25T09:00:00Z', 'FREQ=WEEKLY;COUNT=9'),
  });
  const total = async () =>
    (await site.query('{ _occurrences(from: "2030-04-01T00:00:00Z") { totalCount } }'))._occurrences
      .totalCount;
  expect(await total()).toBe(13);
  await site.send('PATCH', '/choir', { recurrence: 'FREQ=WEEKLY;COUNT=3' });
  expect(await total()).toBe(14);
  await site.send('PATCH', '/once', { recurrence: null });
  expect(await total()).toBe(6);
  await site.send('DELETE', '/gone');
  expect(await total()).toBe(2);
  expect(await startsOf(site, '/choir')).toEqual(['03-25T09:00', '04-01T08:00', '04-08T08:00']);
  await site.close();

  const moved = await startSite(undefined, {
    data: site.data,
    settings: { timeZone: 'Asia/Tokyo' },
  });
  expect(await startsOf(moved, '/choir')).toEqual(['03-25T09:00', '04-01T09:00', '04-08T09:00']);
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('a faulty rule is refused in a write, and is a warning in an import', async () => {
  const site = await siteWith({ '/old': event('2030-03-25T09:00:00Z', 'FREQ=WEEKLY;BYDAY=XX') });
  expect(site.warnings).toEqual([expect.stringMatching(/^\/old: recurrence: BYDAY must.*once\.$/)]);
  expect(await startsOf(site, '/old')).toEqual(['03-25T09:00']);
  expect((await site.send('PATCH', '/old', { title: 'New' })).status).toBe(204);
  const refused = await site.send('PATCH', '/old', { recurrence: 'FREQ=YEARLY;BYMONTH=13' });
  expect(refused.body.errors).toMatchObject([
    { field: 'recurrence', message: expect.stringContaining('BYMONTH must be from 1 to 12') },
  ]);
});

test('a faulty rule is a warning on a mirror', async () => {
  const { url } = await faultySite(
    new Map([['/a', event('2030-03-25T09:00:00Z', 'FREQ=X')]]),
    () => false,
  );
  const mirror = await startSite(undefined, { mirror: { url } });
  expect(await startsOf(mirror, '/a')).toEqual(['03-25T09:00']);
  expect(mirror.warnings).toContainEqual(expect.stringContaining('/a: recurrence: FREQ must'));
});

test.each([
  ['2030-05-01T22:00:00Z', { timeZone: undefined }, 1],
  ['2030-05-01T00:00:00Z', { timeZone: undefined }, 0],
  ['2030-05-01T22:00:00Z', { timeZone: 'UTC' }, 0],
  ['2030-05-01T22:00:00Z', { timeZone: undefined, settings: { timeZone: 'Europe/Berlin' } }, 0],
])('whole days from %s, imported with %o, get %i warnings', async (start, config, count) => {
  const day = event(start, null, { whole_day: true });
  const { warnings } = await siteWith({ '/a': day, '/b': day }, config);
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('--time-zone')));
});

test('protected fields show in no schedule and no calendar', async () => {
  const kinds = { start: 'datetime', end: 'datetime', recurrence: 'text', location: 'text' };
  const guard = { readPermission: 'cmf.ModifyPortalContent' };
  const typeWith = (portalType, guarded) =>
    defineType({
      portalType,
      behaviors: ['plone.basic'],
      fields: mapValues(kinds, (kind, name) => ({ kind, ...(guarded.includes(name) && guard) })),
    });
  const types = [
    typeWith('NoStart', ['start']),
    typeWith('NoEnd', ['end']),
    typeWith('NoRule', ['recurrence', 'location']),
  ];
  const item = (type) =>
    event('2030-03-25T09:00:00Z', 'FREQ=DAILY', { '@type': type, location: 'Vault' });
  const site = await siteWith(
    Object.fromEntries(types.map(({ portalType }) => [`/${portalType}`, item(portalType)])),
    { types },
  );
  expect(await startsOf(site, '/NoStart')).toBeUndefined();
  expect(await startsOf(site, '/NoEnd')).toBeUndefined();
  const { _occurrences } = await site.query(CALENDAR, { from: '2030-01-01T00:00:00Z' });
  expect(entriesOf(_occurrences).map(([, , path]) => path)).toEqual(['/NoRule']);
  const file = async (headers) => (await site.request('/ics_view', headers)).text();
  expect(await file()).toContain('SUMMARY:NoRule');
  expect(await file()).not.toMatch(/Vault|FREQ=DAILY|NoStart|NoEnd/);
  expect(await file(ADMIN)).toContain('LOCATION:Vault');
});

import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { parseZopeDate, startOfDay } from '../../../schema/zope-dates.ts';
import { exportOf } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';

// Each is what DateTime of Plone 6.2 gives on a server in Tokyo.
test.each([
  ['2024-05-01', '2024-05-01T00:00'],
  ['2024-05-01 10:00', '2024-05-01T10:00'],
  ['2024-05-01T10:00:00+0200', '2024-05-01T08:00'],
  ['2024-05-01T10:00:00.000Z', '2024-05-01T10:00'],
  ['20240501', '2024-05-01T00:00'],
  ['2024-05', '2024-05-01T00:00'],
  ['2024-5-1', '2024-04-30T15:00'],
  ['2024/05/01 10:00', '2024-05-01T01:00'],
  ['2024/05/01 10:00:00 GMT+2', '2024-05-01T08:00'],
  ['2024/05/01 10:00 GMT+0530', '2024-05-01T04:30'],
  ['2024/05/01 10:00:00.5 US/Eastern', '2024-05-01T14:00'],
  ['2024/05/01 10:00 Universal', '2024-05-01T10:00'],
  ['2024/05/01 10:00 CET', '2024-05-01T09:00'],
  ['05/01/2024 10:00 PM', '2024-05-01T13:00'],
  ['5/1/24', '2024-04-30T15:00'],
  ['5/1/74', '1974-04-30T15:00'],
  ['01.05.2024', '2024-01-04T15:00'],
  ['13.05.2024', '2024-05-12T15:00'],
  ['May 1 2024 12:30 am', '2024-04-30T15:30'],
  ['Sept. 3, 2024', '2024-09-02T15:00'],
  ['Wed, 01 May 2024 10:00:00 +0200', '2024-05-01T08:00'],
  ['2024-02-30', undefined],
  ['May 2024', undefined],
  ['soon', undefined],
])('%s is %s', (text, utc) => {
  expect(parseZopeDate(text, 'Asia/Tokyo')).toBe(utc && Date.parse(`${utc}Z`));
});

test('every moment lies in its day, in any zone', () => {
  const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/Santiago', 'Pacific/Auckland');
  fc.assert(
    fc.property(fc.integer({ min: 1e12, max: 2e12 }), zones, (time, zone) => {
      const [start, end] = [0, 1].map((days) => startOfDay(time, zone, days));
      return start <= time && time < end && startOfDay(start, zone) === start;
    }),
    { seed: Number(process.env.DEXGATE_TEST_SEED ?? 1) },
  );
});

afterEach(() => vi.useRealTimers());

const site = await startSite(
  exportOf({
    '/april': { created: '2024-04-30T14:00:00+00:00' },
    '/dawn': { created: '2024-04-30T20:00:00+00:00' },
    '/noon': { created: '2024-05-01T03:00:00+00:00' },
  }),
  { timeZone: 'Asia/Tokyo' },
);

test.each([
  ['largerThan', '05/01/2024', ['dawn', 'noon']],
  ['largerThan', '2024-05-01', ['noon']],
  ['lessThan', 'May 1, 2024', ['april']],
  ['lessThan', 'soon', ['april', 'dawn', 'noon']],
  ['between', ['soon', '5/1/24'], ['april']],
  ['between', ['5/1/24', ''], ['dawn', 'noon']],
  ['today', undefined, ['dawn', 'noon']],
  ['beforeRelativeDate', '0', ['april']],
  ['largerThanRelativeDate', '99999999999', ['april', 'dawn', 'noon']],
])('date.%s %j finds %j', async (operation, v, titles) => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2024-05-01T04:00:00Z') });
  const o = (name) => `plone.app.querystring.operation.${name}`;
  const query = [
    { i: 'portal_type', o: o('selection.any'), v: ['Document'] },
    { i: 'created', o: o(`date.${operation}`), v },
  ];
  const { body } = await site.send(
    'POST',
    '/@querystring-search',
    { query, sort_on: 'created' },
    {},
  );
  expect(body.items.map((item) => item.title)).toEqual(titles);
});

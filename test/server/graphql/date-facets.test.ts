import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineType } from '../../../server/index.ts';
import { exportOf } from '../../support/files.ts';
import { ADMIN, startSite } from '../../support/site.ts';

const typeWith = (portalType, due_on) => defineType({ portalType, fields: { due_on } });
const types = [
  typeWith('Moment', { kind: 'datetime' }),
  typeWith('Day', { kind: 'date' }),
  typeWith('Count', { kind: 'int' }),
  typeWith('Secret', { kind: 'datetime', readPermission: 'cmf.ModifyPortalContent' }),
];

async function counts(site, unit, field, viewer) {
  const query = `{ search(where: { path: { under: "/" } }) { facets { ${unit}(field: "${field}") { value count } } } }`;
  const { search } = await site.query(query, {}, viewer);
  return search.facets[unit].map(({ value, count }) => [value, count]);
}

const HOUR = 3_600_000;

/** Within a day of a month's start, where the zone decides, or else later in the month. */
const moment = fc
  .tuple(
    fc.integer({ min: 2019, max: 2023 }),
    fc.nat(11),
    fc.integer({ min: -26, max: 60 }),
    fc.nat(1),
  )
  .map(([year, month, hours, less]) => Date.UTC(year, month) + hours * HOUR - less * 1000);

// Havana's clocks repeated the first hour of November 2020, and Asunción's skipped that of October 2023.
const CLOCK_CHANGES = ['2020-11-01T04:00Z', '2023-10-01T04:00Z'].flatMap((text) =>
  [-1000, 0, HOUR].map((more) => Date.parse(text) + more),
);

test.each(['Pacific/Kiritimati', 'America/Havana', 'America/Asuncion'])(
  'years and months are those of a calendar in %s',
  async (timeZone) => {
    const times = [...fc.sample(moment, { seed: 16, numRuns: 120 }), ...CLOCK_CHANGES];
    const items = times.map((time, at) => [`/p${at}`, { created: new Date(time).toISOString() }]);
    const site = await startSite(exportOf(Object.fromEntries(items)), { settings: { timeZone } });
    const days = times.map(new Intl.DateTimeFormat('sv', { timeZone }).format);
    for (const [unit, length] of Object.entries({ years: 4, months: 7 })) {
      const values = days.map((day) => day.slice(0, length));
      const expected = [...new Set(values)]
        .sort()
        .reverse()
        .map((value) => [value, values.filter((other) => other === value).length]);
      expect(await counts(site, unit, 'created')).toEqual(expected);
    }
  },
);

test('only dates that the viewer may read count, and a day stays its day', async () => {
  const source = exportOf({
    '/moment': { '@type': 'Moment', due_on: '2030-01-01T00:00:00Z' },
    '/day': { '@type': 'Day', due_on: '2030-01-01' },
    '/none': { '@type': 'Day' },
    '/count': { '@type': 'Count', due_on: 5 },
    '/secret': { '@type': 'Secret', due_on: '2031-06-15T00:00:00Z' },
    '/private': { '@type': 'Day', due_on: '2032-01-01', review_state: 'private' },
  });
  const site = await startSite(source, { types, settings: { timeZone: 'America/New_York' } });
  const open = [
    ['2030', 1],
    ['2029', 1],
  ];
  expect(await counts(site, 'years', 'dueOn')).toEqual(open);
  expect(await counts(site, 'years', 'due_on', ADMIN)).toEqual([['2032', 1], ['2031', 1], ...open]);
  await site.send('PATCH', '/day', { due_on: '2029-03-01' });
  expect(await counts(site, 'years', 'dueOn')).toEqual([['2029', 2]]);
  expect(await site.error('{ search { facets { years(field: "title") { count } } } }')).toBe(
    'No type has a date field called "title".',
  );
});

test('a recurring event counts once in each period in which it occurs', async () => {
  const event = (recurrence) => ({
    '@type': 'Event',
    start: '2029-11-30T23:00:00Z',
    end: '2029-12-01T01:00:00Z',
    recurrence,
  });
  const source = exportOf({
    '/once': event(null),
    '/weekly': event('RRULE:FREQ=WEEKLY;COUNT=7'),
    '/rare': event('RRULE:FREQ=MONTHLY;INTERVAL=4;COUNT=2'),
  });
  const site = await startSite(source);
  const both = async (unit, field) => (await counts(site, unit, field)).join(' ');
  expect(await both('months', 'start')).toBe('2030-03,1 2030-01,1 2029-12,1 2029-11,3');
  expect(await both('months', 'end')).toBe('2030-03,1 2030-01,1 2029-12,3');
  expect(await both('years', 'start')).toBe('2030,2 2029,3');
});

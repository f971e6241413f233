import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eventDatesOf, localDay, spansOf } from '../../../schema/events/schedule.ts';
import { line } from '../../../server/site/events/ical/lines.ts';
import { randomEvent } from '../../support/random-events.ts';
import { occurrencesOf, readCalendar } from '../../support/read-calendar.ts';
import { ADMIN } from '../../support/site.ts';
import { event, FOLDER, numbered, seed, siteWith } from './support.ts';

const textAt = async (site, path, headers) => (await site.request(path, headers)).text();
const titlesAt = async (...request) =>
  readCalendar(await textAt(...request)).map((one) => one.getFirstPropertyValue('summary'));

const AWKWARD = [
  // The hours that Berlin and New York skip or repeat
  event('2030-03-29T01:30:00Z', 'RRULE:FREQ=DAILY;COUNT=5'),
  event('2030-10-25T00:30:00Z', 'RRULE:FREQ=DAILY;COUNT=5'),
  event('2030-10-27T00:30:00Z'),
  event('2030-11-03T05:30:00Z'),
  event('2028-02-29T12:00:00Z', 'RRULE:FREQ=YEARLY;COUNT=3'),
  event('2030-01-31T12:00:00Z', 'RRULE:FREQ=MONTHLY;COUNT=5'),
  event('2030-01-31T12:00:00Z', 'RRULE:FREQ=HOURLY;INTERVAL=5;COUNT=9'),
  event('2030-01-31T12:00:00Z', 'RRULE:FREQ=HOURLY;INTERVAL=25;COUNT=9', { whole_day: true }),
  event('2030-01-07T12:00:00Z', 'RRULE:FREQ=DAILY;COUNT=14\nEXRULE:FREQ=WEEKLY;BYDAY=SA,SU'),
  event('2030-01-07T12:00:00Z', 'RRULE:FREQ=WEEKLY;COUNT=4\nEXDATE:20300107,20300128'),
  event('2030-01-07T12:00:00Z', 'RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,MO;WKST=SU;COUNT=6'),
  event('2030-01-07T12:00:00Z', 'RRULE:FREQ=WEEKLY;COUNT=4\nRDATE:20291224T180000'),
  event('2030-01-07T12:00:00Z', 'RDATE:20300701'),
  event('2030-01-07T12:00:00Z', 'no rule'),
  event('1985-03-01T12:00:00Z', 'RRULE:FREQ=MONTHLY;COUNT=300'),
];

test.each(['Europe/Berlin', 'America/New_York', 'Australia/Lord_Howe', 'UTC', '+05:30'])(
  'in %s, a calendar library reads back the same occurrences',
  async (timeZone) => {
    const anyTime = fc.integer({ min: 0, max: 47 }).map((halves) => halves * 30);
    const random = randomEvent(Date.UTC(2030, 3), timeZone, anyTime);
    const numRuns = 15 * Number(process.env.DEXGATE_TEST_SCALE ?? 1);
    const events = [...AWKWARD, ...fc.sample(random, { seed, numRuns, unbiased: true })];
    const site = await siteWith(numbered(events), { timeZone });
    const read = readCalendar(await textAt(site, '/ics_view'));
    expect(read).toHaveLength(events.length);
    for (const component of read) {
      const fields = events[component.getFirstPropertyValue('summary').slice(1)];
      const expected = spansOf(eventDatesOf((name) => fields[name], timeZone)).map(
        ({ start, end }) =>
          fields.whole_day
            ? [localDay(start, timeZone), localDay(end, timeZone)]
            : [start, fields.open_end ? start : end],
      );
      expect(occurrencesOf(component), `${JSON.stringify(fields)}\n${component}`).toEqual(expected);
    }
  },
  120_000,
);

test('a folded line has 75 bytes at most, and whole characters', () => {
  const text = fc.string({ unit: 'grapheme', maxLength: 200, size: 'max' });
  const property = fc.property(text, (value) => {
    const folded = line('SUMMARY', value);
    expect(folded.replaceAll('\r\n ', '')).toBe(`SUMMARY:${value}\r\n`);
    for (const one of folded.split('\r\n')) expect(Buffer.byteLength(one)).toBeLessThanOrEqual(75);
  });
  fc.assert(property, { seed });
});

describe('ics_view', async () => {
  const words = 'a;b,c\\n "d" ^n: é\r\nEND:VEVENT\rX\u0000y';
  const read = 'a;b,c\\n "d" ^n: é\nEND:VEVENT\nXy';
  const collection = {
    '@type': 'Collection',
    query: [{ i: 'path', o: 'plone.app.querystring.operation.string.path', v: '/club' }],
  };
  const site = await siteWith({
    '/club': FOLDER,
    '/club/choir': event('2130-01-02T18:00:00Z', 'RRULE:FREQ=WEEKLY\nEXDATE:21300109T000000'),
    '/club/deep': FOLDER,
    '/club/deep/fair': event('2020-05-01T22:00:00Z', null, { whole_day: true, sync_uid: 'f@x' }),
    '/club/secret': event('2131-01-01T10:00:00Z', null, { review_state: 'private' }),
    '/club/expired': event('2132-01-01T10:00:00Z', null, { expires: '2021-01-01T00:00:00Z' }),
    '/club/page': {},
    '/latest': { ...collection, sort_reversed: true, limit: 1 },
    '/all': collection,
    '/é "x"': event('2140-01-01T10:00:00Z', null, {
      description: words,
      location: 'Hall; 2, left',
      subjects: ['a,b', 'c'],
      attendees: ['Ann "A": x;y', 'bo@example.org'],
      contact_name: 'Cy',
      contact_email: 'cy@example.org',
    }),
    '/ever': event('2200-01-01T10:00:00Z', null, { end: '9999-12-31T12:00:00Z', whole_day: true }),
    '/last': event('9999-12-31T12:00:00Z', null, { whole_day: true }),
    '/named': FOLDER,
    '/named/ics_view': {},
  });

  test('writes a rule with its end, in a zone that it describes', async () => {
    const text = await textAt(site, '/club/choir/ics_view');
    expect(text.replaceAll('\r', '')).toContain(
      [
        'DTSTART;TZID=Europe/Berlin:21300102T190000',
        'DTEND;TZID=Europe/Berlin:21300102T200000',
        'RRULE:FREQ=WEEKLY;COUNT=1001',
        'EXDATE;TZID=Europe/Berlin:21300109T190000',
      ].join('\n'),
    );
    expect(text.match(/^RRULE:FREQ=YEARLY.*/gm)).toEqual([
      'RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU',
      'RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU',
    ]);
  });

  test('writes a whole day as dates, under the UID of the calendar that it came from', async () => {
    const text = await textAt(site, '/club/deep/fair/ics_view');
    expect(text).toContain('DTSTART;VALUE=DATE:20200502\r\nDTEND;VALUE=DATE:20200503\r\n');
    expect(text).toContain('\r\nUID:f@x\r\n');
  });

  test('writes no day after the year 9999', async () => {
    expect(await textAt(site, '/ever/ics_view')).toContain('DTEND;VALUE=DATE:99991231\r\n');
    expect(await textAt(site, '/last/ics_view')).toContain('DATE:99991231\r\nEND:VEVENT');
  });

  test('lists what the viewer may see, by start', async () => {
    for (const path of [
      '/club/ics_view',
      '/club/@@ics_view',
      '/++api++/club/ics_view',
      '/all/ics_view',
    ])
      expect(await titlesAt(site, path)).toEqual(['fair', 'choir']);
    expect(await titlesAt(site, '/latest/ics_view')).toEqual(['choir']);
    expect(await titlesAt(site, '/club/ics_view', ADMIN)).toEqual([
      'fair',
      'choir',
      'secret',
      'expired',
    ]);
  });

  test.each([
    ['/club/secret/ics_view', 401],
    ['/club/page/ics_view', 404],
    ['/nothing/ics_view', 404],
    ['/club/@@ics_view/more', 404],
  ])('%s is %i', async (path, status) => expect((await site.request(path)).status).toBe(status));

  test('gives way to an item of that name', async () => {
    expect((await site.rest('/named/ics_view'))['@type']).toBe('Document');
    expect(await titlesAt(site, '/named/@@ics_view')).toEqual([]);
  });

  test("keeps users' text as text", async () => {
    const response = await site.request('/é "x"/ics_view');
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="_x_.ics"');
    const [one, ...others] = readCalendar(await response.text());
    expect(others).toEqual([]);
    expect(
      ['description', 'location', 'contact'].map((name) => one.getFirstPropertyValue(name)),
    ).toEqual([read, 'Hall; 2, left', 'Cy, cy@example.org']);
    expect(one.getFirstProperty('categories').getValues()).toEqual(['a,b', 'c']);
    expect(
      one.getAllProperties('attendee').map((who) => [who.getParameter('cn'), who.getFirstValue()]),
    ).toEqual([
      ['Ann "A": x;y', 'invalid:nomail'],
      ['bo@example.org', 'mailto:bo@example.org'],
    ]);
  });

  test('is asked for again, and answers 304 until it changes', async () => {
    const { headers } = await site.request('/club/ics_view');
    expect(headers.get('content-type')).toBe('text/calendar; charset=utf-8');
    expect(headers.get('cache-control')).toBe('no-cache');
    const own = await site.request('/club/ics_view', ADMIN);
    expect(own.headers.get('cache-control')).toBe('private, no-cache');
    const known = { 'If-None-Match': headers.get('etag') };
    expect((await site.request('/club/ics_view', known)).status).toBe(304);
    await site.send('PATCH', '/club/choir', { location: 'Church' });
    expect((await site.request('/club/ics_view', known)).status).toBe(200);
  });

  test('follows an event that has moved', async () => {
    await site.send('PATCH', '/club/deep/fair', { id: 'market' });
    const { headers } = await site.request('/club/deep/fair/ics_view');
    expect(headers.get('location')).toBe(`${site.url}/club/deep/market/@@ics_view`);
  });

  test.each([{ items: 20 }, { answer: 3000 }])(
    'is refused whole past the limit %o',
    async (limits) => {
      const many = numbered(Array(30).fill(event('2030-01-01T10:00:00Z')));
      const response = await (await siteWith(many, { limits })).request('/ics_view');
      expect(response.status).toBe(400);
      expect((await response.json()).message).toContain(`limits.${Object.keys(limits)}`);
    },
  );
});

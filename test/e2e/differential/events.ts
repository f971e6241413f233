// Random events in Plone and in Dexgate. docs/calendar.md lists the faults of Plone's that are left out.
import fc from 'fast-check';
import { expect } from 'vitest';
import { DAY } from '../../../schema/dates.ts';
import { eventDatesOf, ownSpan, spansOf } from '../../../schema/events/schedule.ts';
import { Series } from '../../../schema/events/series.ts';
import { offsetAt, wallClockOf } from '../../../schema/time-zones.ts';
import { randomEvent } from '../../support/random-events.ts';
import { readCalendar } from '../../support/read-calendar.ts';
import { startSite } from '../../support/site.ts';
import { ask } from './pair.ts';
import { operation } from './sites.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const SIDES = ['start', 'end'];
const SCALE = Number(process.env.DEXGATE_TEST_SCALE ?? 1);
const now = Date.now();

const minuteIn = (zone) => Math.floor((wallClockOf(now, zone) % DAY) / MINUTE);

/** Two zones in which no day ends while the test runs. */
export const eventZones = () =>
  ['Europe/Berlin', 'America/New_York', 'Australia/Sydney']
    .filter((zone) => minuteIn(zone) < 23 * 60)
    .slice(0, 2);

const folderOf = (zone) => `/${zone.split('/')[1].toLowerCase()}`;

/** Its index fails on a date after the year 4000. */
const fitsPlone = ({ recurrence }) => !/YEARLY/.test(recurrence) || /COUNT|UNTIL/.test(recurrence);

/** Nothing starts or ends while the test runs, and no two start in the same minute of a day. */
function eventsIn(zone, seed) {
  const times = (n) => fc.nat(17).map((hours) => (minuteIn(zone) + 120 + hours * 60 + n) % 1440);
  return Array.from({ length: 30 * SCALE }, (_, n) => {
    const options = { seed: seed * 1000 + n + zone.length * 100, numRuns: 1, unbiased: true };
    return fc.sample(randomEvent(now, zone, times(n % 60)).filter(fitsPlone), options)[0];
  });
}

const CRITERIA = {
  upcoming: [{ i: 'start', o: operation('date.afterToday'), v: '' }],
  current: [{ i: 'end', o: operation('date.afterToday'), v: '' }],
};

export async function addEvents({ add, send }, zones, seed) {
  await send('POST', '/@addons/plone.restapi/install', {});
  for (const zone of zones) {
    // Plone keeps an event in the zone that the site had when the event was made.
    await send('PATCH', '/@registry', { 'plone.portal_timezone': zone });
    const folder = folderOf(zone);
    await add(folder, 'Folder', {}, 'private');
    for (const [n, fields] of eventsIn(zone, seed).entries()) {
      const words = {
        description: 'Süß; a,\nb',
        location: 'Quay 4',
        contact_name: 'Cy',
        subjects: ['a', 'b'],
      };
      await add(`${folder}/e${n}`, 'Event', { ...fields, ...words }, 'private');
    }
    const here = { i: 'path', o: operation('string.relativePath'), v: '..' };
    for (const [id, query] of Object.entries(CRITERIA))
      await add(
        `${folder}/${id}`,
        'Collection',
        { query: [...query, here], sort_on: 'start' },
        'private',
      );
  }
}

/** The values of an event that Plone gets wrong: `start` or `end` in its index, or its `dates`. */
function ploneFaults(fields, zone) {
  const dates = eventDatesOf((name) => fields[name], zone);
  const spans = spansOf(dates);
  const listed = Series.of(spans).listed(now);
  // It keeps one offset for both ends of an occurrence.
  const meetsChange = ({ start, end }) =>
    offsetAt(zone, start - 2 * HOUR) !== offsetAt(zone, end + 2 * HOUR);
  if ([listed, Series.of(spans).listed(now - 2 * HOUR), ownSpan(dates)].some(meetsChange))
    return ['dates', ...SIDES];
  // The first of an open-ended series ends on the day of the `end` that its form hides.
  const isFirst = dates.recurrence && listed.start === dates.start;
  if (dates.openEnd && isFirst && dates.end > listed.end) return ['dates', ...SIDES];
  // It applies the rule anew to the start, and to the end, of the next occurrence.
  const searched = (times) => {
    const near = times.filter((time) => time < now + 500 * DAY);
    return `${times[0]} ${near} ${times.length > near.length}`;
  };
  return SIDES.filter((side) => {
    const anew = {
      ...dates,
      start: listed[side],
      end: listed[side],
      wholeDay: false,
      openEnd: false,
    };
    const right = spans.filter(({ start }) => start >= listed.start).map((span) => span[side]);
    const isFirstCancelled = spansOf(anew).every(({ start }) => start !== listed[side]);
    return (
      isFirstCancelled || searched(spansOf(anew).map(({ start }) => start)) !== searched(right)
    );
  });
}

const moment = fc
  .oneof(fc.integer({ min: -400 * 24, max: 400 * 24 }), fc.integer({ min: -40 * 24, max: 40 * 24 }))
  .map((hours) => now + hours * HOUR);
const written = (time) => new Date(time).toISOString().replace(/\..*/, '+00:00');

const question = fc.record({
  isSearch: fc.boolean(),
  side: fc.constantFrom(...SIDES),
  range: fc.constantFrom('min', 'max', 'min:max', 'min:max'),
  from: moment,
  hours: fc.integer({ min: 1, max: 300 }),
  sortOn: fc.constantFrom('start', 'start', 'end'),
  order: fc.constantFrom('ascending', 'descending'),
});

function requestOf(folder, { isSearch, side, range, from, hours, sortOn, order }) {
  const bounds = (range === 'min:max' ? [from, from + hours * HOUR] : [from]).map(written);
  const rest = { sort_on: sortOn, sort_order: order, b_size: 1000, metadata_fields: SIDES };
  if (isSearch) {
    const all = { ...rest, [`${side}.query:list`]: bounds, [`${side}.range`]: range };
    const pairs = Object.entries(all).flatMap(([name, value]) =>
      [value].flat().map((one) => [name, one]),
    );
    return [`GET ${folder}/@search?${new URLSearchParams(pairs)}`];
  }
  const name = { min: 'largerThan', max: 'lessThan' }[range] ?? 'between';
  const query = [
    { i: side, o: operation(`date.${name}`), v: bounds.length > 1 ? bounds : bounds[0] },
    { i: 'path', o: operation('string.absolutePath'), v: folder },
  ];
  return ['POST /@querystring-search', { ...rest, query }];
}

const PROPERTIES = ['summary', 'description', 'location', 'contact', 'categories'];

export async function compareEvents(pair, zone, seed) {
  const folder = folderOf(zone);
  const ours = await startSite(pair.exported, { adminPassword: undefined, timeZone: zone });
  const events = new Map(eventsIn(zone, seed).map((fields, n) => [`E${n}`, fields]));
  const faults = new Map([...events].map(([title, fields]) => [title, ploneFaults(fields, zone)]));
  const isSound = (title, used) => !faults.get(title).some((fault) => used.includes(fault));
  const both = (...request) =>
    Promise.all(
      [pair.plone, ours.url].map(async (url) => {
        const answer = await ask(url, 'manager', ...request);
        expect(answer.status, `${request[0]}: ${answer.bytes}`).toBe(200);
        return answer;
      }),
    );
  const tally = { compared: 0, shown: 0, differing: 0 };

  async function same(used, sortOn, ...request) {
    const answers = (await both(...request)).map(({ body }) => body.items);
    const [theirs, mine] = answers.map((items) => {
      const rows = items.filter(({ title }) => isSound(title, used));
      const time = (item, side) => written(Date.parse(item[side]));
      return {
        // Whole days may tie.
        order: sortOn && rows.map((item) => time(item, sortOn)),
        items: rows
          .map(
            (item) =>
              `${item.title} ${SIDES.map((side) => time(item, side))} ${JSON.stringify(events.get(item.title))}`,
          )
          .sort(),
      };
    });
    expect(mine, JSON.stringify(request)).toEqual(theirs);
    const titles = answers.map((items) => new Set(items.map(({ title }) => title)));
    const shown = [...events.keys()].filter((title) => titles.some((set) => set.has(title)));
    tally.compared += mine.items.length;
    tally.shown += shown.length;
    tally.differing += shown.filter((title) => titles.some((set) => !set.has(title))).length;
  }

  const all = 'b_size=1000&metadata_fields=start&metadata_fields=end';
  await same(['dates'], undefined, `GET ${folder}/@search?portal_type=Event&${all}`);
  for (const [id, [{ i }]] of Object.entries(CRITERIA))
    await same([i, 'start'], 'start', `GET ${folder}/${id}?${all}`);
  for (const one of fc.sample(question, { seed, numRuns: 40 * SCALE, unbiased: true }))
    await same([one.side, one.sortOn], one.sortOn, ...requestOf(folder, one));
  expect(tally.compared).toBeGreaterThan(60);

  for (const [path, used] of [
    [folder, []],
    [`${folder}/upcoming`, ['start']],
    [`${folder}/e0`, []],
  ]) {
    const [theirs, mine] = (await both(`GET ${path}/ics_view`, undefined, { accept: '*/*' })).map(
      ({ bytes }) =>
        readCalendar(bytes.toString())
          .filter((one) => isSound(one.getFirstPropertyValue('summary'), used))
          .map((one) => {
            const title = one.getFirstPropertyValue('summary');
            const isPlain = !events.get(title).recurrence && isSound(title, ['dates']);
            const names = [...PROPERTIES, ...(isPlain ? ['dtstart', 'dtend'] : [])];
            return names.map((name) => `${one.getFirstProperty(name)?.getValues()}`).join('|');
          })
          .sort(),
    );
    expect(mine, path).toEqual(theirs);
  }
  const faulty = ['dates', ...SIDES].map(
    (name) => `${name} ${[...faults.values()].filter((list) => list.includes(name)).length}`,
  );
  console.log(
    `${zone}: ${events.size} events, of which Plone has wrong: ${faulty}. Hits: ${JSON.stringify(tally)}`,
  );
}

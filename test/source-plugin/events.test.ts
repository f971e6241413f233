import { expect, onTestFinished, test, vi } from 'vitest';
import { exportOf } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { holding, listing, row } from './support/blocks.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { fakeGatsby } from './support/fake-gatsby.ts';
import { faultySite, pages } from './support/faulty-site.ts';
import { expectSamePages } from './support/same-pages.ts';

const event = (start, end, more = {}) => ({
  ...{ '@type': 'Event', start, end, ...more },
  ...holding({ '@type': 'eventMetadata' }),
});
const EVENTS = [row('portal_type', 'selection.any', ['Event'])];
const ITEMS = {
  // Tuesdays at 00:30 in Berlin, where summer time begins on 31 March.
  '/weekly': event('2030-03-18T23:30:00Z', '2030-03-19T01:00:00Z', {
    recurrence: 'RRULE:FREQ=WEEKLY',
  }),
  '/fair': event('2030-03-27T23:00:00Z', '2030-03-29T10:00:00Z', { whole_day: true }),
  '/party': event('2030-05-01T18:00:00Z', '2030-05-01T19:00:00Z', { open_end: true }),
  '/over': event('2020-01-01T10:00:00Z', '2020-01-01T11:00:00Z', {
    recurrence: 'RRULE:FREQ=DAILY;COUNT=3',
  }),
  '/list': holding(listing(EVENTS, { sort_on: 'start' })),
  '/teaser': holding({ '@type': 'teaser', href: [{ '@id': '../resolveuid/uid-weekly' }] }),
  '/plain': {},
};
const FIELDS = 'start end startDate endDate wholeDay openEnd timeZone';

function siteAt(now: string, items: object = ITEMS) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(now) });
  onTestFinished(() => void vi.useRealTimers());
  return startSite(exportOf(items), { settings: { timeZone: 'Europe/Berlin' } });
}

const daysOf = (occurrences) => occurrences.map(({ startDate }) => startDate);

test('pages show the next occurrence in the local time, and follow it as it passes', async () => {
  const site = await siteAt('2030-03-26T00:59:00Z');
  const { data, load } = await expectSamePages(site);
  const text = (path) => data(path)._body.text;
  const jsonLd = (path) => JSON.parse(data(path)._seo.jsonLd);
  expect(text('/weekly/')).toMatch(
    /^When March 26, 2030, 12:30 – 2:00 AM Further dates April 2, 2030, 12:30 – 2:00 AM .*April 30[^M]*AM$/,
  );
  expect(data('/fair/').html).toContain('<time datetime="2030-03-28">March 28 – 29, 2030</time>');
  expect(text('/party/')).toBe('When May 1, 2030 at 8:00 PM');
  expect(text('/over/')).toBe('When January 1, 2020, 11:00 AM – 12:00 PM');
  expect(text('/list/')).toMatch(/over.*weekly March 26.*fair March 28, 2030 party/s);
  expect(jsonLd('/weekly/').startDate).toBe('2030-03-26T00:30:00+01:00');
  expect(jsonLd('/fair/')).toMatchObject({ startDate: '2030-03-28', endDate: '2030-03-29' });
  expect(jsonLd('/party/').endDate).toBeUndefined();
  const again = () => load({ baseUrl: site.url, imageFormats: undefined });
  expect(await again()).toEqual([]);

  vi.setSystemTime('2030-03-26T01:01:00Z');
  expect((await again()).sort()).toEqual(['/list/', '/teaser/', '/weekly/']);
  expect(text('/list/')).toMatch(/over.*fair.*weekly April 2, 2030 at 12:30 AM.*party/s);
  expect(text('/teaser/')).toContain('April 2, 2030');
  expect(jsonLd('/weekly/').startDate).toBe('2030-04-02T00:30:00+02:00');
  // The server has cached its first answers.
  await expectSamePages(site);
  const { content } = await site.query('{ content(path: "/weekly") { _seo { jsonLd } } }');
  expect(JSON.parse(content._seo.jsonLd).startDate).toBe('2030-04-02T00:30:00+02:00');
});

test("an entry's schedule is the server's, within a window that moves", async () => {
  const site = await siteAt('2030-03-27T12:00:00Z');
  const { data, load } = fakeAstro();
  await load({ baseUrl: site.url });
  for (const path of ['/weekly', '/fair', '/party', '/over', '/plain']) {
    const { content } = await site.query(`{ content(path: "${path}") { _schedule {
      timeZone recurs next { ${FIELDS} } listed { ${FIELDS} }
      occurrences(from: "2030-03-27T12:00:00Z", first: 53) { ${FIELDS} }
    } } }`);
    expect(data(`${path}/`)._schedule, path).toEqual(content._schedule);
  }
  expect(data('/plain/')._site).toEqual({
    ...{ title: expect.any(String), language: 'en' },
    timeZone: 'Europe/Berlin',
  });

  async function daysAt(now: string, path: string) {
    vi.setSystemTime(now);
    await load({ baseUrl: site.url, occurrenceDays: { past: 3, future: 8 } });
    return daysOf(data(path)._schedule.occurrences);
  }
  const weeks = ['2030-03-26', '2030-04-02', '2030-04-09'];
  expect(await daysAt('2030-03-27T12:00:00Z', '/weekly/')).toEqual(weeks);
  expect(await daysAt('2030-03-29T12:00:00Z', '/weekly/')).toEqual(weeks.slice(1));
  expect(await daysAt('2030-03-30T12:00:00Z', '/fair/')).toEqual(['2030-03-28']);
  expect(data('/fair/')._schedule.next).toBeNull();
  await expect(load({ baseUrl: site.url, occurrenceDays: { past: -1 } })).rejects.toThrow(
    'occurrenceDays.past',
  );
});

test('Gatsby has a schedule on each event and a calendar, even without pages', async () => {
  const site = await siteAt('2030-03-20T12:00:00Z', { ...ITEMS, '/x': { '@type': 'Occurrence' } });
  const fake = await fakeGatsby();
  const options = { baseUrl: site.url, renderPages: false };
  const ask = await (await fake.start(options)).queries();
  const schedule = `_schedule { recurs next { ${FIELDS} content { title } }
    occurrences(from: "2030-04-01T00:00:00Z", first: 2) { ${FIELDS} } }`;
  for (const path of ['/weekly', '/over', '/plain']) {
    const { content } = await site.query(`{ content(path: "${path}") { ${schedule} } }`);
    expect(await ask(site.url + path, schedule)).toEqual(content);
  }
  expect(fake.nodes.get(`${site.url}/plain`)).not.toHaveProperty('_schedule');
  const calendar = `{ _occurrences(from: "2030-03-27T00:00:00Z", until: "2030-05-02T00:00:00Z", first: 3) {
    totalCount nodes { ${FIELDS} content { title } } } }`;
  expect(await ask.root(calendar)).toEqual(await site.query(calendar));
  await expect(ask.root('{ _occurrences(from: "soon") { totalCount } }')).rejects.toThrow('"soon"');

  vi.setSystemTime('2030-03-30T12:00:00Z');
  await fake.start(options);
  const { _occurrences } = await ask.root('{ _occurrences(first: 1) { nodes { startDate } } }');
  expect(daysOf(_occurrences.nodes)).toEqual(['2030-04-02']);
});

test('an unknown zone is a warning in every build that has an event, and the option names it', async () => {
  // It has no `@site`, like Plone 5.2.
  const { url: baseUrl } = await faultySite(new Map([['/fair', ITEMS['/fair']]]));
  const { url: eventless } = await faultySite(pages('/plain'));
  async function build({ data, load }, options = {}) {
    const warnings = [];
    await load({ baseUrl, onWarning: (message) => warnings.push(message), ...options });
    return { warnings, fair: data('/fair/') };
  }
  const astro = fakeAstro();
  const warnings = [expect.stringContaining('does not name its time zone')];
  expect((await build(astro)).warnings).toEqual(warnings);
  expect((await build(astro)).warnings).toEqual(warnings);
  expect((await build(astro, { baseUrl: eventless })).warnings).toEqual([]);
  expect(await build(astro, { timeZone: '+01:00' })).toMatchObject({
    warnings: [],
    fair: { html: expect.stringContaining('March 28 – 29') },
  });
});

test('a faulty rule is a warning, and an event in another zone names it', async () => {
  const when = ['2030-05-01T02:00:00Z', '2030-05-01T03:00:00Z'] as const;
  const site = await siteAt('2030-03-20T12:00:00Z', {
    '/odd': event(...when, { recurrence: 'every so often' }),
    '/away': { ...event(...when), '@type': 'Visit', timezone: 'America/New_York' },
  });
  const warnings = [];
  const { data } = await expectSamePages(site, site.url, { onWarning: (w) => warnings.push(w) });
  expect(warnings).toEqual([expect.stringMatching(/\/odd\/ is shown only on its first date/)]);
  expect(data('/away/')._body.text).toBe(
    'When April 30, 2030, 10:00 – 11:00 PM (America/New York)',
  );
});

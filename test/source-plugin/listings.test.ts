import { expect, onTestFinished, test, vi } from 'vitest';
import { defineBlock, html } from '../../source-plugin/astro/index.ts';
import { exportOf } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { holding, listing, listingRequests, row } from './support/blocks.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { faultySite, reply } from './support/faulty-site.ts';

const TAGGED = [row('Subject', 'selection.any', ['x'])];
const tagged = (more = {}) => ({ subjects: ['x'], ...more });

/** It shows the titles and the total, and notes each page that it renders. */
function builder(baseUrl, options = {}) {
  const render = ({ results }) =>
    html`${results.items.map(({ title }) => title).join()}/${results.total}`;
  const blocks = [defineBlock({ type: 'listing', render })];
  const astro = fakeAstro();
  const requests = listingRequests();
  const warnings = [];
  async function build(more = {}) {
    requests.length = 0;
    warnings.length = 0;
    const onWarning = (message) => warnings.push(message);
    const written = await astro.load({ baseUrl, blocks, onWarning, ...options, ...more });
    return { written, asked: [...requests] };
  }
  return { build, warnings, shown: (path) => astro.data(path).html };
}

test('the site is asked only after a change, and a page is written only if it looks different', async () => {
  const site = await startSite(
    exportOf({ '/f': {}, '/f/a': tagged(), '/f/b': {}, '/list': holding(listing(TAGGED)) }),
  );
  const { build, shown } = builder(site.url, { blocks: [] });
  expect((await build()).asked).toEqual(['/list/@querystring-search']);
  expect(await build()).toEqual({ written: [], asked: [] });

  await site.send('PATCH', '/f/a', { rights: 'Ours' });
  expect((await build()).written).not.toContain('/list/');
  await site.send('PATCH', '/f/a', { head_title: 'Kicker', description: 'About' });
  await build();
  expect(shown('/list/')).toContain('About');
  await site.send('PATCH', '/f/b', tagged());
  await build();
  expect(shown('/list/')).toContain('href="/f/b/"');
  await site.send('POST', '/f/a/@workflow/retract', {});
  await build();
  expect(shown('/list/')).not.toMatch(/About|\/f\/a/);
});

test('a date that only the listing shows is followed', async () => {
  const event = { '@type': 'Event', start: '2030-01-05T10:00:00Z', end: '2031-01-01T10:00:00Z' };
  const items = { '/f': {}, '/f/a': tagged(event), '/list': holding(listing(TAGGED)) };
  const site = await startSite(exportOf(items), { timeZone: 'Asia/Tokyo' });
  const { build, shown } = builder(site.url, { blocks: [] });
  await build();
  await site.send('PATCH', '/f/a', { start: '2030-03-07T20:00:00Z' });
  await build();
  expect(shown('/list/')).toMatch(/March 8, 2030|8 March 2030/);
});

test('pages with one listing share a request, and each is left out of its own results', async () => {
  const two = holding(listing(TAGGED, { limit: 2 }), listing(TAGGED, { limit: 2 }));
  const items = { '/a': tagged(two), '/b': tagged(), '/c': tagged(), '/d': tagged(two), '/e': two };
  const { build, shown } = builder((await startSite(exportOf(items))).url);
  expect((await build()).asked).toEqual(['/@querystring-search']);
  expect(['/a/', '/d/', '/e/'].map(shown)).toEqual([
    'b,c/2\nb,c/2',
    'a,b/2\na,b/2',
    'a,b/2\na,b/2',
  ]);
});

test('one listing gives each language folder its own results, and a relative path each page', async () => {
  const page = holding(listing(TAGGED), listing([row('path', 'string.relativePath', '.::1')]));
  const items = { '/de': { '@type': 'LRF' }, '/de/x': tagged(page), '/de/y': tagged(page) };
  const site = await startSite(
    exportOf({ ...items, '/de/y/z': {}, '/v': page, '/w': tagged(page) }),
  );
  const { build, shown } = builder(site.url);
  await build();
  expect(['/de/x/', '/de/y/', '/v/'].map(shown)).toEqual(['y/1\n/0', 'x/1\nz/1', 'w,x,y/3\n/0']);
});

test('items outside the build are left out, and no criteria mean the children', async () => {
  const page = holding(listing(TAGGED), { '@type': 'listing' });
  const news = tagged({ '@type': 'News Item' });
  const site = await startSite(
    exportOf({ '/l': page, '/l/z': {}, '/l/n': news, '/l/a': tagged() }),
  );
  const { build, shown } = builder(site.url, { searchParams: { portal_type: 'Document' } });
  await build();
  expect(shown('/l/')).toBe('a/1\nz,a/2');
});

test('criteria that read the clock are asked again in every build', async () => {
  const event = { '@type': 'Event', start: '2090-01-05T10:00:00Z', end: '2090-01-05T11:00:00Z' };
  const page = holding(listing([row('start', 'date.afterToday')]));
  const { build, shown } = builder((await startSite(exportOf({ '/a': event, '/l': page }))).url);
  await build({ blocks: [] });
  expect(shown('/l/')).toContain('href="/a/"');
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2091-01-01') });
  onTestFinished(() => void vi.useRealTimers());
  // The event's own entry has lost its next occurrence.
  expect((await build({ blocks: [] })).written).toEqual(['/a/', '/l/']);
  expect(shown('/l/')).not.toContain('href="/a/"');
});

test('refused criteria give an empty listing, and a warning in every build', async () => {
  const page = holding(listing([row('Title', 'no.such'), 7, null]));
  const { build, shown, warnings } = builder((await startSite(exportOf({ '/l': page }))).url);
  for (const _ of ['cold', 'again']) {
    await build();
    expect(shown('/l/')).toBe('/0');
    expect(warnings).toEqual([
      expect.stringMatching(/^A listing on \/l\/ is left empty.*no\.such/),
    ]);
  }
});

test('a crash on the criteria is tried again by the next build, and an outage ends the build', async () => {
  let status = 500;
  const content = new Map<string, Record<string, unknown>>([
    ['/a', {}],
    ['/l', holding(listing(TAGGED))],
  ]);
  const { url } = await faultySite(
    content,
    (call) =>
      call.url.pathname.endsWith('@querystring-search') &&
      reply(call, status, { items: [{ '@id': `${url}/a`, '@type': 'Document' }], items_total: 1 }),
  );
  const { build, shown, warnings } = builder(url, { retries: 0 });
  await build();
  expect([shown('/l/'), warnings.length]).toEqual(['/0', 1]);
  status = 502;
  await expect(build()).rejects.toThrow('502');
  status = 200;
  await build();
  expect([shown('/l/'), warnings]).toEqual(['/a/1', []]);
});

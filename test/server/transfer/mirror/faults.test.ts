import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkSite, mirrorSite } from '../../../../server/index.ts';
import { Store } from '../../../../server/store/store.ts';
import { freePort } from '../../../e2e/support/plone.ts';
import { collect, faultySite, reply } from '../../../source-plugin/support/faulty-site.ts';
import { dexgateServe } from '../../../support/cli.ts';
import { tempFolder } from '../../../support/files.ts';
import { frontOf } from '../../../support/front.ts';
import { pollingMirror } from '../../../support/random-edits.ts';
import { ADMIN, clientOf, pathsOf, startDemo, startSite } from '../../../support/site.ts';

const auth = { username: 'admin', password: 'correct horse' };

async function mirrorOf(url, options = {}) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const config = {
    data: tempFolder(),
    mirror: { url, retries: 0, ...options },
    fileText: false,
    onWarning,
  };
  const poll = await pollingMirror(config);
  await poll();
  return { ...(await startSite(undefined, { data: config.data })), config, poll, warnings };
}

test.each([[[]], [['--workers', '2']]])(
  'during the first sync, @health shows progress and content gets 503 (%j)',
  async (flags) => {
    const front = await frontOf(await startDemo());
    let release = () => {};
    const held = new Promise((resolve) => {
      release = resolve;
    });
    front.fault = (url) => (url.includes('@@download') ? held : undefined);
    const port = String(await freePort());
    const mirror = clientOf(`http://127.0.0.1:${port}`);
    const serving = dexgateServe([
      '--mirror',
      front.url,
      '--data',
      tempFolder(),
      '--port',
      port,
      ...flags,
    ]);
    await expect
      .poll(() => mirror.rest('/@health').catch(() => {}))
      .toMatchObject({ status: 'syncing', mirror: { progress: { done: expect.any(Number) } } });
    for (const path of ['/venue', '/graphql?query={__typename}']) {
      const answer = await mirror.request(path);
      expect([answer.status, answer.headers.get('retry-after')]).toEqual([503, '10']);
    }
    expect((await mirror.request('/@ready')).status).toBe(503);
    release();
    await serving;
    expect((await mirror.request('/venue')).status).toBe(200);
  },
);

test('a server beside an unfinished first sync does not show a part of the site', async () => {
  const upstream = await startDemo();
  const config = { data: tempFolder(), mirror: { url: upstream.url }, onWarning() {} };
  await mirrorSite(config);
  const store = new Store(config.data);
  store.write(() => store.tables.meta.putSync('mirror', { url: upstream.url, syncedAt: '' }));
  await store.close();
  const mirror = await startSite(undefined, { data: config.data });
  expect(await mirror.error('{ content(path: "/venue") { id } }')).toContain('first sync');
  expect((await mirror.request('/venue')).status).toBe(503);
  await mirrorSite(config);
  expect((await mirror.request('/venue')).status).toBe(200);
});

describe.each([
  ['without', {}],
  ['with', { auth }],
])('%s credentials', (_, credentials) => {
  test('a retraction and a deletion take effect though the rest of the sync fails', async () => {
    const upstream = await startDemo();
    const front = await frontOf(upstream);
    const mirror = await mirrorOf(front.url, credentials);
    await upstream.send('POST', '/programme/@workflow/retract', {});
    await upstream.send('DELETE', '/news');
    await upstream.send('PATCH', '/venue', { title: 'New' });
    front.fault = (url) => (/fullobjects|^\/venue/.test(url) ? 502 : undefined);
    await expect(mirror.poll()).rejects.toThrow('answered 502. Check that the site is running');
    expect((await mirror.request('/programme')).ok).toBe(false);
    expect((await mirror.request('/news/tickets', ADMIN)).status).toBe(404);
    expect((await mirror.rest('/venue')).title).not.toBe('New');
    expect((await checkSite(mirror.config)).faults).toEqual([]);

    front.fault = () => undefined;
    await upstream.send('POST', '/programme/@workflow/publish', {});
    await mirror.poll();
    expect([(await mirror.request('/programme')).ok, (await mirror.rest('/venue')).title]).toEqual([
      true,
      'New',
    ]);
  });

  test('an edit writes one item, and an idle poll none', async () => {
    const upstream = await startDemo();
    const front = await frontOf(upstream);
    const mirror = await mirrorOf(front.url, credentials);
    const revision = async () => (await mirror.rest('/@health')).revision;
    const before = await revision();
    front.calls.length = 0;
    await mirror.poll();
    expect([await revision(), front.calls.length]).toEqual([before, credentials.auth ? 4 : 2]);
    await upstream.send('PATCH', '/news/tickets', { rights: 'Ours' });
    expect(await mirror.poll()).toMatchObject({ created: 0, updated: 1, removed: 0 });
    expect(await revision()).toBe(before + 1);
  });

  test('a mirror that has lost its cache finds what went meanwhile', async () => {
    const upstream = await startDemo();
    const mirror = await mirrorOf(upstream.url, credentials);
    rmSync(join(mirror.data, 'upstream'), { recursive: true });
    await upstream.send('DELETE', '/news/tickets');
    expect(await mirrorSite(mirror.config)).toMatchObject({ created: 0, removed: 1 });
  });
});

test('settings, types and aliases that cannot be read each cost one warning', async () => {
  const front = await frontOf(await startDemo());
  front.fault = (url) => (/@(site|aliases|navigation|types\/)/.test(url) ? 500 : undefined);
  const mirror = await mirrorOf(front.url, { auth });
  const failures = mirror.warnings.filter((text) => text.includes('answered 500'));
  expect(failures.map((text) => /settings|menu|fields|aliases/.exec(text)[0])).toEqual([
    'settings',
    'menu',
    'fields',
    'aliases',
  ]);
  expect((await mirror.request('/venue')).status).toBe(200);
});

test('@ready turns 503 past the staleness that is set', async () => {
  const upstream = await startDemo();
  const mirror = await startSite(undefined, { maxStale: 0.001, mirror: { url: upstream.url } });
  const statusOf = async (path) => (await mirror.request(path)).status;
  expect(
    await Promise.all(['/@ready', '/@ready?max_stale=600', '/@health', '/venue'].map(statusOf)),
  ).toEqual([503, 200, 200, 200]);
});

test('no change of content takes a type or a field away, or changes its kind', async () => {
  const upstream = await startDemo();
  const mirror = await mirrorOf(upstream.url);
  const kinds = async () =>
    (
      await mirror.query(
        '{ __schema { types { name fields { name type { name ofType { name } } } } } }',
      )
    ).__schema;
  const before = await kinds();
  for (const path of ['/presenters', '/every-field', '/programme'])
    await upstream.send('DELETE', path);
  expect((await mirror.poll('review')).removed).toBeGreaterThan(4);
  await mirrorSite(mirror.config);
  expect(await kinds()).toEqual(before);
});

test('a field is public again once no item withholds it', async () => {
  const withheld = new Set(['/a']);
  const content = new Map(['/a', '/b'].map((path) => [path, { price: 5, modified: '2020-01-01' }]));
  const { url } = await faultySite(content, (call) => {
    for (const [path, item] of content) {
      if (call.request.headers.authorization || !withheld.has(path)) item.price = 5;
      else delete item.price;
    }
    return /@types$/.test(call.url.pathname) && reply(call, 200, []);
  });
  const mirror = await mirrorOf(url, { auth });
  const priceAfterEdit = async (path, day) => {
    content.get(path).modified = `2020-01-0${day}`;
    await mirrorSite(mirror.config);
    return (await mirror.rest('/b')).price;
  };
  expect(await priceAfterEdit('/b', 2)).toBeUndefined();
  withheld.clear();
  expect(await priceAfterEdit('/a', 3)).toBe(5);
});

test('an item that upstream lists is listed, whatever its dates say, and twins both come', async () => {
  const { url } = await faultySite(
    new Map([
      ['/early', { effective: '2999-01-01T00:00:00+00:00', UID: 'twin' }],
      ['/late', { expires: '2001-01-01T00:00:00+00:00', UID: 'twin' }],
    ]),
  );
  const mirror = await mirrorOf(url);
  expect((await mirror.query('{ allDocument { totalCount } }')).allDocument.totalCount).toBe(2);
  expect(mirror.warnings).toContainEqual(
    expect.stringContaining('/late has the UID of another item'),
  );
});

test('when the first of two twins goes, the other is held once', async () => {
  const content = new Map(['/early', '/late'].map((path) => [path, { UID: 'twin' }]));
  const mirror = await mirrorOf((await faultySite(content)).url);
  for (const path of ['/early', '/late']) {
    content.delete(path);
    await mirrorSite(mirror.config);
    const { allDocument } = await mirror.query('{ allDocument { nodes { path } } }');
    expect(pathsOf(allDocument)).toEqual([...content.keys()]);
    expect((await checkSite(mirror.config)).faults).toEqual([]);
  }
});

test.each([{}, { auth }])(
  'a site that closes is hidden, and comes back when it opens (%j)',
  async (credentials) => {
    const front = await frontOf(await startDemo());
    const mirror = await mirrorOf(front.url, credentials);
    front.fault = () => 401;
    await expect(mirror.poll()).rejects.toThrow();
    expect((await mirror.request('/venue')).status).toBe(401);
    front.fault = () => undefined;
    await mirror.poll();
    expect((await mirror.request('/venue')).status).toBe(200);
  },
);

test('drafts come back after a failed sync that had no credentials', async () => {
  const upstream = await startDemo();
  await upstream.send('POST', '/programme/@workflow/retract', {});
  const front = await frontOf(upstream);
  const mirror = await mirrorOf(front.url, { auth });
  front.fault = (url) => (/fullobjects/.test(url) ? 502 : undefined);
  await upstream.send('PATCH', '/venue', { title: 'New' });
  const bare = { ...mirror.config, mirror: { url: front.url, retries: 0 } };
  await expect(mirrorSite(bare)).rejects.toThrow('502');
  expect((await mirror.request('/programme', ADMIN)).status).toBe(404);
  front.fault = () => undefined;
  await mirrorSite(mirror.config);
  expect((await mirror.request('/programme', ADMIN)).status).toBe(200);
});

test('one bad answer from @changes costs one poll, and the next follows it again', async () => {
  const front = await frontOf(await startDemo());
  const mirror = await mirrorOf(front.url);
  front.fault = (url) => (url.includes('@changes') ? 404 : undefined);
  await expect(mirror.poll()).rejects.toThrow('gave no list of changes');
  front.fault = () => undefined;
  front.calls.length = 0;
  await mirror.poll();
  expect(front.calls).toHaveLength(2);
});

test('what was read after the credentials expired is read again', async () => {
  const content = new Map([['/a', {}]]);
  let state = 'about to expire';
  const { url } = await faultySite(content, (call) => {
    if (!call.request.headers.authorization) return void delete content.get('/a').price;
    if (state === 'about to expire' && call.url.searchParams.has('fullobjects')) state = 'expired';
    content.set('/a', { modified: '2020-01-01', ...(state !== 'expired' && { price: 5 }) });
    return state === 'expired' && /@types$/.test(call.url.pathname) && reply(call, 401);
  });
  const options = { baseUrl: url, auth, cache: tempFolder(), onWarning() {} };
  await expect(collect(options)).rejects.toThrow('did not accept');
  state = 'renewed';
  expect((await collect(options))[1].price).toBe(5);
});

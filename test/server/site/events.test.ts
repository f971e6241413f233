import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { checkSite, DexgateError, defineSubscriber } from '../../../server/index.ts';
import { Site } from '../../../server/site/site.ts';
import { cleanUps } from '../../support/files.ts';
import { ADMIN, addItem, addUser, bearer, startSite } from '../../support/site.ts';

const publish = (site, path) => site.send('POST', `${path}/@workflow/publish`, {});

test('subscribers hear each event, for their type or behavior', async () => {
  const heard = [];
  const names = [
    'startup',
    'created',
    'modified',
    'copied',
    'moved',
    'removed',
    'beforeTransition',
    'afterTransition',
    'login',
    'logout',
    'mine',
  ];
  const listen = (event, scope = {}, label = event) =>
    defineSubscriber({
      event,
      ...scope,
      handle: ({ item }) =>
        heard.push([label, item?.path, item?.reviewState].filter(Boolean).join(' ')),
    });
  const relay = defineSubscriber({
    event: 'logout',
    handle: (_, actions) => actions.emit('mine', {}),
  });
  const scoped = [
    listen('created', { portalType: 'Event' }, 'event'),
    listen(
      'created',
      { behavior: 'plone.app.contenttypes.behaviors.leadimage.ILeadImage' },
      'pictured',
    ),
  ];
  const site = await startSite(undefined, {
    subscribers: [...names.map((name) => listen(name)), relay, ...scoped],
  });
  await addItem(site, '/a', { '@type': 'News Item' });
  await site.send('PATCH', '/a', { title: 'B', id: 'b' });
  await publish(site, '/b');
  await site.send('POST', '/@copy', { source: '/b' });
  await site.send('DELETE', '/b');
  await site.send(
    'POST',
    '/@logout',
    {},
    bearer(
      (await site.send('POST', '/@login', { login: 'admin', password: 'correct horse' })).body
        .token,
    ),
  );
  expect(heard).toEqual([
    'startup',
    'created /a private',
    'pictured /a private',
    'modified /a private',
    'moved /b private',
    'beforeTransition /b private',
    'afterTransition /b published',
    'copied /copy_of_b private',
    'created /copy_of_b private',
    'pictured /copy_of_b private',
    'removed /b published',
    'login',
    'logout',
    'mine',
  ]);
});

test("a subscriber's writes share the transaction, and a throw undoes that one alone", async () => {
  const subscribers = [
    defineSubscriber({
      event: 'created',
      portalType: 'Folder',
      handle({ item }, actions) {
        actions.create(item.uid, 'Document', { title: 'Index' });
        if (item.path === '/veto') throw new DexgateError('BAD_INPUT', 'Not this one.');
        if (item.path === '/async') return Promise.resolve();
        if (item.path.startsWith('/loop')) actions.create(item.uid, 'Folder', { title: 'Again' });
      },
    }),
  ];
  const site = await startSite(undefined, { subscribers });
  const answers = await Promise.all(
    ['veto', 'fine', 'async', 'loop'].map((id) =>
      site.send('POST', '/', { '@type': 'Folder', title: id }),
    ),
  );
  expect(answers.map(({ status, body }) => [status, body.message])).toEqual([
    [400, 'Not this one.'],
    [201, undefined],
    [500, 'Unexpected error.'],
    [500, 'Unexpected error.'],
  ]);
  expect(site.errors.splice(0).map(String).sort()).toEqual([
    expect.stringMatching(/synchronous/),
    expect.stringMatching(/each other off/),
  ]);
  expect((await site.rest('/@search', ADMIN)).items.map(({ title }) => title)).toEqual([
    'Site',
    'fine',
    'Index',
  ]);
  expect((await checkSite({ data: site.data })).faults).toEqual([]);
});

test('a visitor is told of changes as they see them', async () => {
  const site = await startSite();
  const { revision } = await site.rest('/@changes');
  await addItem(site, '/secret-name');
  await site.send('PATCH', '/secret-name', { id: 'a' });
  await publish(site, '/a');
  await site.send('PATCH', '/a', { id: 'b' });
  const seen = async (headers) =>
    (await site.rest(`/@changes?since=${revision}`, headers)).items.map(
      ({ kind, path }) => `${kind} ${path}`,
    );
  expect(await seen()).toEqual(['created /a', 'moved /b']);
  expect(await seen(ADMIN)).toEqual([
    'created /secret-name',
    'moved /a',
    'modified /a',
    'moved /b',
  ]);
  await site.send('POST', '/b/@workflow/retract', {});
  expect(
    await site.query(`{ changes(since: ${revision}) { nodes { kind path content { title } } } }`),
  ).toEqual({ changes: { nodes: [{ kind: 'REMOVED', path: '/b', content: null }] } });
  expect((await site.request('/@changes?since=999999')).status).toBe(400);
});

async function subscribe(site, headers, args = '') {
  const query = encodeURIComponent(`subscription { changes${args} { kind content { title } } }`);
  const response = await site.request(`/graphql?query=${query}`, {
    ...headers,
    Accept: 'text/event-stream',
  });
  const stream = { text: '', ended: false };
  (async () => {
    for await (const chunk of response.body) stream.text += Buffer.from(chunk);
  })()
    .catch(() => {})
    .finally(() => Object.assign(stream, { ended: true }));
  return stream;
}

test('a subscription is filtered for its viewer, and ends with their account', async () => {
  const site = await startSite();
  const [visitor, reader] = [
    await subscribe(site),
    await subscribe(site, await addUser(site, 'rea', ['Reader'])),
  ];
  await addItem(site, '/draft');
  await expect.poll(() => reader.text).toContain('"title":"draft"');
  await site.send('DELETE', '/@users/rea');
  await addItem(site, '/news');
  await publish(site, '/news');
  await expect.poll(() => visitor.text).toContain('{"kind":"CREATED","content":{"title":"news"}}');
  await expect.poll(() => reader.ended).toBe(true);
  expect([visitor.text.includes('draft'), reader.text.includes('news')]).toEqual([false, false]);
});

test('a webhook is signed, tried again and delivered after a restart', async () => {
  const [attempts, delivered] = [[], []];
  let status = 503;
  const receiver = createServer(async (request, response) => {
    const body = await text(request);
    attempts.push(
      request.headers['x-dexgate-signature'] ===
        `sha256=${createHmac('sha256', 'key').update(body).digest('hex')}`,
    );
    if (status === 204)
      delivered.push(
        ...JSON.parse(body).changes.map(({ path, transition }) => `${transition} ${path}`),
      );
    response.writeHead(status).end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => receiver.close());
  const webhooks = [
    { url: `http://127.0.0.1:${receiver.address().port}/private-path`, secret: 'key' },
  ];

  const site = await startSite(undefined, { webhooks });
  for (const path of ['/a', '/b', '/draft']) await addItem(site, path);
  await publish(site, '/a');
  await expect.poll(() => attempts.length).toBeGreaterThan(1);
  await site.close();
  expect(site.warnings[0]).toMatch(/^The webhook to 127\.0\.0\.1:\d+ failed: it answered 503/);

  status = 204;
  await publish(await startSite(undefined, { webhooks, data: site.data }), '/b');
  await expect.poll(() => delivered).toEqual(['publish /a', 'publish /b']);
  expect(attempts).not.toContain(false);
});

test('a subscription lets other work run while it catches up', async () => {
  const site = await startSite();
  await addItem(site, '/big');
  for (let round = 0; round < 8; round++) await site.send('POST', '/big/@copy', { source: '/big' });
  await addItem(site, '/last');
  const stream = subscribe(site, ADMIN, '(since: 0, under: "/last")');
  let seen = null;
  stream.then((opened) => {
    seen = opened;
  });
  // It opens a gate for each change, so this counts the changes read in one turn of the event loop.
  const gate = vi.spyOn(Site.prototype, 'gate');
  let most = 0;
  while (!seen?.text.includes('last')) {
    await setImmediate();
    most = Math.max(most, gate.mock.calls.length);
    gate.mockClear();
  }
  gate.mockRestore();
  expect(most).toBeLessThan(20);
});

test('a subscription goes on when an item of a newer type appears', async () => {
  const site = await startSite();
  const stream = await subscribe(site, ADMIN);
  await site.send('POST', '/@controlpanels/dexterity-types', { title: 'Late' });
  await addItem(site, '/late', { '@type': 'late' });
  await expect.poll(() => stream.text).toContain('CREATED');
  expect(stream.text).not.toContain('errors');
});

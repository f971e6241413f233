// Passwords in the configuration's URLs are used, and never shown.
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { createDexgate } from '../../../server/index.ts';
import { Store } from '../../../server/store/store.ts';
import { cleanUps, tempFolder } from '../../support/files.ts';
import { addItem, basic, startSite } from '../../support/site.ts';

/** Takes only this password, from the user `ci`. */
async function receiver(password) {
  const heard = [];
  const server = createServer(async (request, response) => {
    if (request.headers.authorization !== basic('ci', password).Authorization)
      return response.writeHead(401).end();
    heard.push(...(request.url === '/purge' ? ['purge'] : (await json(request)).changes));
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close());
  const urlWith = (written, path) =>
    `http://ci:${written}@127.0.0.1:${server.address().port}${path}`;
  return { heard, urlWith };
}

const hooks = (url) => [{ url, secret: 's', user: 'admin' }];

test('a webhook and a purge log in as their URLs say, and a new password keeps their place', async () => {
  const { heard, urlWith } = await receiver('p@ss 100%');
  const settings = (password) => ({
    webhooks: hooks(urlWith(password, '/hook')),
    cdn: { maxAge: 60, purgeUrl: urlWith(password, '/purge') },
  });
  const first = await startSite(undefined, settings('hunter2'));
  await addItem(first, '/a');
  await expect.poll(() => first.warnings.join()).toMatch(/webhook to 127.*401/);
  await expect.poll(() => first.warnings.join()).toMatch(/purge at 127.*401/);
  expect(first.warnings.join()).not.toContain('hunter2');
  await first.close();

  await startSite(undefined, { data: first.data, ...settings('p%40ss%20100%') });
  const expected = expect.arrayContaining(['purge', expect.objectContaining({ path: '/a' })]);
  await expect.poll(() => heard).toEqual(expected);
});

test('a hook gets what an earlier release could not deliver, and its old place goes', async () => {
  const { heard, urlWith } = await receiver('hunter2');
  const url = urlWith('hunter2', '/hook');
  const first = await startSite();
  const { revision } = await first.rest('/@health');
  await addItem(first, '/a');
  await first.close();
  const store = new Store(first.data);
  const former = hash('sha256', `webhook\n${url}\nadmin`);
  store.write(() => store.tables.cursors.putSync(former, revision));

  await startSite(undefined, { data: first.data, webhooks: hooks(url) });
  await expect.poll(() => heard).toMatchObject([{ path: '/a' }]);
  store.refresh();
  expect(store.tables.cursors.doesExist(former)).toBe(false);
  await store.close();
});

test.each([
  ['mirror.url', { mirror: { url: 'http://ci:hunter2@127.0.0.1/Plone' } }],
  ['mail.smtpUrl', { mail: { smtpUrl: 'smtp://ci:hunter2/x@127.0.0.1', from: 'a@example.org' } }],
  ['replication.servers', { replication: { servers: ['nats://ci:hunter2#x@127.0.0.1'] } }],
  ['webhooks.0.url', { webhooks: hooks('http://ci:hunter2/x@127.0.0.1') }],
  ['cdn.purgeHeaders', { cdn: { maxAge: 1, purgeHeaders: { Token: 'hunter2\nx' } } }],
])('a bad %s is refused without its password', async (key, settings) => {
  const error = await createDexgate({ data: tempFolder(), ...settings }).catch((thrown) => thrown);
  expect(error.message).toContain(`Bad configuration. ${key}`);
  expect(inspect(error)).not.toContain('hunter2');
});

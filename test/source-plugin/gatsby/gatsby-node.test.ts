import { expect, test } from 'vitest';
import { pluginSettings } from '../../../source-plugin/gatsby/options.ts';
import { fakeGatsby } from '../support/fake-gatsby.ts';
import { faultySite, listen, pages, reply } from '../support/faulty-site.ts';

test('a refresh reads the site again and drops what has gone', async () => {
  const content = pages('/old');
  const { url } = await faultySite(content);
  const { start, items, nodes, bar } = await fakeGatsby();
  const { refresh } = await start({ baseUrl: url, plugins: [] });
  expect(items()).toEqual([url, `${url}/old`]);
  expect(bar.total).toBe(2);

  content.set('/new', {}).delete('/old');
  await refresh();
  expect(items()).toEqual([url, `${url}/new`]);
  expect(nodes.size).toBe(6);
});

test('two sources share a store, and a later build touches only what differs', async () => {
  const [one, two] = [await faultySite(pages('/a')), await faultySite(pages('/b'))];
  const { gatsby, start, items, nodes } = await fakeGatsby();
  await start({ baseUrl: one.url }, { baseUrl: two.url, sourceName: 'two' });
  expect(nodes.get(`${one.url}/a`)?._source).toBe(one.url);
  expect(nodes.get(`${two.url}/b`)?._source).toBe('two');

  gatsby.actions.createNode.mockClear();
  await start({ baseUrl: one.url });
  expect(items()).toEqual([one.url, `${one.url}/a`]);
  expect(gatsby.actions.createNode).not.toHaveBeenCalled();
});

test('a rerun does not read the store, unless a build was cut off before it had saved', async () => {
  const content = pages('/a', '/b');
  const { url } = await faultySite(content);
  const { gatsby, start, nodes, status } = await fakeGatsby();
  await start({ baseUrl: url });
  const [saved, node] = [{ ...status }, nodes.get(`${url}/a`)];
  gatsby.getNodes.mockClear();
  content.set('/a', { modified: '2020-01-01', rights: 'Mine' });
  await start({ baseUrl: url });
  expect([nodes.get(`${url}/a`).rights, gatsby.getNodes.mock.calls]).toEqual(['Mine', []]);

  Object.assign(status, saved);
  nodes.set(node.id, node).delete(`${url}/b`);
  await start({ baseUrl: url });
  expect([nodes.get(`${url}/a`).rights, nodes.has(`${url}/b`)]).toEqual(['Mine', true]);
});

test('a site that cannot be read stops the build with the reason', async () => {
  const { url } = await listen((call) => reply(call, 200, '<html>'));
  const { gatsby, start } = await fakeGatsby();
  await start({ baseUrl: url });
  expect(gatsby.reporter.panic).toHaveBeenCalledWith(expect.stringContaining('HTML page'));
});

test('types saved from gatsby-source-plone stop the build with the remedy', async () => {
  const { url } = await faultySite(pages());
  const { gatsby, start } = await fakeGatsby(
    'type PloneFile { _components: PloneFile_components }',
  );
  await start({ baseUrl: url });
  expect(gatsby.reporter.panic).toHaveBeenCalledWith(expect.stringContaining('Remove that file'));
});

test('options are checked, and search parameters may be dates or unset', () => {
  const settings = (options: object) =>
    pluginSettings({ baseUrl: 'http://plone.test/', ...options }, '/site');
  expect(() => settings({ imageScale: 3 })).toThrow('imageScale');
  expect(() => settings({ websocketUpdate: true })).toThrow('websocketUpdate');
  expect(settings({ searchParams: { start: new Date(0), Subject: null } }).source).toMatchObject({
    searchParams: { start: '1970-01-01T00:00:00.000Z' },
    cache: expect.stringContaining('.cache'),
  });
});

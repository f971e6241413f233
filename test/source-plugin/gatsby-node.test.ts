import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { GatsbyNode } from '../../source-plugin/gatsby/gatsby-api.ts';
import type { PluginOptions } from '../../source-plugin/gatsby/gatsby-node.ts';
import { pluginSettings } from '../../source-plugin/gatsby/options.ts';
import { faultySite, listen, pages, reply } from './support/faulty-site.ts';

async function fakeGatsby(siteSdl = '') {
  const directory = await mkdtemp(join(tmpdir(), 'dexgate-gatsby-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const nodes = new Map<string, GatsbyNode>();
  const types = [{ typeOrTypeDef: siteSdl, plugin: { name: 'default-site-plugin' } }];
  const bar = { total: 0, start: vi.fn(), tick: vi.fn(), end: vi.fn() };
  const gatsby = {
    actions: {
      createNode: vi.fn((node: GatsbyNode) => nodes.set(node.id, node)),
      deleteNode: (node: GatsbyNode) => void nodes.delete(node.id),
      createTypes: vi.fn(),
      enableStatefulSourceNodes: vi.fn(),
    },
    getNodes: () => [...nodes.values()],
    pathPrefix: '',
    reporter: { info: vi.fn(), warn: vi.fn(), panic: vi.fn(), createProgress: () => bar },
    store: { getState: () => ({ program: { directory }, schemaCustomization: { types } }) },
  };

  /** Runs the hooks as a new Gatsby process does, on the store that the last one left. */
  async function start(...entries: PluginOptions[]) {
    vi.resetModules();
    const plugin = await import('../../source-plugin/gatsby/gatsby-node.ts');
    async function refresh() {
      for (const options of entries) await plugin.createSchemaCustomization(gatsby, options);
      for (const options of entries) plugin.sourceNodes(gatsby, options);
    }
    for (const options of entries) await plugin.onPreBootstrap(gatsby, options);
    await refresh();
    return { refresh };
  }

  const items = () => [...nodes.keys()].filter((id) => !id.includes('/@')).sort();
  return { gatsby, nodes, bar, start, items };
}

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

import { tmpdir } from 'node:os';
import { expect, test, vi } from 'vitest';
import type { GatsbyNode } from '../../source-plugin/gatsby/gatsby-api.ts';
import { onPreBootstrap, sourceNodes } from '../../source-plugin/gatsby/gatsby-node.ts';
import { faultySite, listen, pages, reply } from './support/faulty-site.ts';

function fakeGatsby() {
  const nodes = new Map<string, GatsbyNode>();
  const gatsby = {
    actions: {
      createNode: (node: GatsbyNode) => nodes.set(node.id, node),
      deleteNode: (node: GatsbyNode) => void nodes.delete(node.id),
      createTypes: vi.fn(),
    },
    getNode: (id: string) => nodes.get(id),
    pathPrefix: '',
    reporter: { info: vi.fn(), warn: vi.fn(), panic: vi.fn() },
    store: { getState: () => ({ program: { directory: tmpdir() } }) },
  };
  return { gatsby, nodes };
}

test('a refresh reads the site again and drops what has gone', async () => {
  const content = pages('/old');
  const { url } = await faultySite(content);
  const { gatsby, nodes } = fakeGatsby();
  const options = { baseUrl: url, plugins: [] };
  const idsOf = (...paths: string[]) =>
    paths
      .flatMap((path) => ['', '/@breadcrumbs', '/@navigation'].map((end) => url + path + end))
      .sort();

  await onPreBootstrap(gatsby, options);
  await sourceNodes(gatsby, options);
  expect([...nodes.keys()].sort()).toEqual(idsOf('', '/old'));

  content.set('/new', {}).delete('/old');
  await sourceNodes(gatsby, options);
  expect([...nodes.keys()].sort()).toEqual(idsOf('', '/new'));
});

test('a site that cannot be read stops the build with the reason', async () => {
  const { url } = await listen((call) => reply(call, 200, '<html>'));
  const { gatsby } = fakeGatsby();
  await onPreBootstrap(gatsby, { baseUrl: url });
  expect(gatsby.reporter.panic).toHaveBeenCalledWith(expect.stringContaining('HTML page'));
});

import { vi } from 'vitest';
import { tempFolder } from '../../support/files.ts';

/** Gatsby's store, for looking at what the plugin writes. The end-to-end tests use the real one. */
export async function fakeGatsby(siteSdl = '') {
  const directory = tempFolder();
  const nodes = new Map();
  const status = {};
  const types = [{ typeOrTypeDef: siteSdl, plugin: { name: 'default-site-plugin' } }];
  const state = {
    program: { directory },
    schemaCustomization: { types },
    status: { plugins: { 'dexgate-gatsby': status } },
  };
  const bar = { total: 0, start: vi.fn(), tick: vi.fn(), end: vi.fn() };
  const gatsby = {
    actions: {
      createNode: vi.fn((node) => nodes.set(node.id, node)),
      deleteNode: (node) => void nodes.delete(node.id),
      createTypes: vi.fn(),
      setPluginStatus: (changes) => Object.assign(status, changes),
      enableStatefulSourceNodes: vi.fn(),
    },
    getNode: (id) => nodes.get(id),
    getNodes: vi.fn(() => [...nodes.values()]),
    pathPrefix: '',
    reporter: { info: vi.fn(), warn: vi.fn(), panic: vi.fn(), createProgress: () => bar },
    store: { getState: () => state },
  };

  /** Runs the hooks as a new Gatsby process does, on the store that the last one left. */
  async function start(...entries) {
    vi.resetModules();
    const plugin = await import('../../../source-plugin/gatsby/gatsby-node.ts');
    async function refresh() {
      for (const options of entries) await plugin.createSchemaCustomization(gatsby, options);
      for (const options of entries) plugin.sourceNodes(gatsby, options);
    }
    for (const options of entries) await plugin.onPreBootstrap(gatsby, options);
    await refresh();
    return { refresh };
  }

  /** The schema and the nodes. A `File` node also holds its place and times on this disk. */
  const outcome = () => ({
    schema: gatsby.actions.createTypes.mock.lastCall[0].split('\n').sort(),
    nodes: new Map([...nodes].map(([id, node]) => [id, node.publicURL ?? node])),
  });

  const items = () => [...nodes.keys()].filter((id) => !id.includes('/@')).sort();
  return { gatsby, nodes, bar, status, start, items, outcome };
}

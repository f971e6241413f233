import { vi } from 'vitest';
import { tempFolder } from '../../support/files.ts';
import { queryRunner } from './gatsby-query.ts';

const PLUGIN = '../../../source-plugin/gatsby/gatsby-node.ts';
let copies = 0;

/** Only this module has state. The others stay loaded, as they are for a site's own blocks. */
const freshPlugin = () => import(`${PLUGIN}?copy=${copies++}`);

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
    const plugin = await freshPlugin();
    async function refresh() {
      for (const options of entries) await plugin.createSchemaCustomization(gatsby, options);
      for (const options of entries) plugin.sourceNodes(gatsby, options);
    }
    for (const options of entries) await plugin.onPreBootstrap(gatsby, options);
    await refresh();
    const each = async (hook) => {
      for (const options of entries) await hook(gatsby, options);
    };
    return {
      refresh,
      /** Gives the function that asks for fields of an item, in the main process or in a worker. */
      async queries({ inWorker = false } = {}) {
        await each(plugin.onPostBootstrap);
        return queryRunner(inWorker ? await freshPlugin() : plugin, gatsby, entries);
      },
      finish: () => each(plugin.onPostBuild),
    };
  }

  /** The schema and the nodes. A `File` node also holds its place and times on this disk. */
  const outcome = () => ({
    schema: gatsby.actions.createTypes.mock.lastCall[0].split('\n').sort(),
    nodes: new Map([...nodes].map(([id, node]) => [id, node.publicURL ?? node])),
  });

  const items = () => [...nodes.keys()].filter((id) => !id.includes('/@')).sort();
  return { gatsby, directory, nodes, bar, status, start, items, outcome };
}

// The source plugin's share of a build after one edit. The frameworks' stores are plain maps here.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LoaderContext } from '../source-plugin/astro/astro-api.ts';
import { ploneLoader } from '../source-plugin/astro/index.ts';
import type { GatsbyApi, GatsbyNode } from '../source-plugin/gatsby/gatsby-api.ts';
import { sourceNodes } from '../source-plugin/index.ts';
import { editPage, importInto, lastPublicPage, startDexgate } from './dexgate.ts';
import { median } from './load.ts';
import { GOAL_HEAD, goalRow, progress, table } from './report.ts';

const COUNT = 100_000;
const RERUNS = 3;

/** Runs one build, and gives the rich text of what it passed on. */
type Build = () => Promise<unknown[]>;

function nodesBuild(baseUrl: string, folder: string, path: string): Build {
  return async () => {
    const texts: unknown[] = [];
    for await (const node of sourceNodes({ baseUrl, cache: folder }))
      if (node._path === `${path}/`) texts.push(node.text);
    return texts;
  };
}

function astroBuild(baseUrl: string, folder: string): Build {
  const entries = new Map<string, { id: string; data: Record<string, unknown> }>();
  const written: unknown[] = [];
  const context: LoaderContext = {
    collection: 'plone',
    config: {
      base: '/',
      cacheDir: pathToFileURL(folder),
      publicDir: pathToFileURL(join(folder, 'public')),
    },
    logger: { info() {}, warn: console.warn },
    parseData: async ({ data }) => data,
    store: {
      keys: () => [...entries.keys()],
      get: (id) => entries.get(id),
      set(entry) {
        written.push(entry.data.text);
        entries.set(entry.id, { ...entry, data: {} });
        return true;
      },
      delete: (id) => void entries.delete(id),
    },
  };
  return () =>
    ploneLoader({ baseUrl })
      .load(context)
      .then(() => written.splice(0));
}

function gatsbyBuild(baseUrl: string, directory: string): Build {
  const nodes = new Map<string, GatsbyNode>();
  const written: unknown[] = [];
  const status = {};
  const ignore = (): void => {};
  const gatsby: GatsbyApi = {
    actions: {
      createNode({ id, internal, text }) {
        written.push(text);
        nodes.set(id, { id, internal });
      },
      deleteNode: ({ id }) => void nodes.delete(id),
      createTypes: ignore,
      setPluginStatus: (changes) => void Object.assign(status, changes),
      enableStatefulSourceNodes: ignore,
    },
    getNode: (id) => nodes.get(id),
    getNodes: () => [...nodes.values()],
    pathPrefix: '',
    reporter: {
      ...{ info: ignore, warn: console.warn, panic: console.error },
      createProgress: () => ({ total: 0, start: ignore, tick: ignore, end: ignore }),
    },
    store: { getState: () => ({ program: { directory }, status: { plugins: { status } } }) },
  };
  let builds = 0;
  return async () => {
    // A fresh copy of the module, as each `gatsby build` has.
    const plugin: typeof import('../source-plugin/gatsby/gatsby-node.ts') = await import(
      `../source-plugin/gatsby/gatsby-node.ts?build=${builds++}`
    );
    const { onPreBootstrap, createSchemaCustomization, sourceNodes, onPostBootstrap } = plugin;
    for (const hook of [onPreBootstrap, createSchemaCustomization, sourceNodes, onPostBootstrap])
      await hook(gatsby, { baseUrl });
    return written.splice(0);
  };
}

async function timed(build: Build): Promise<{ seconds: number; texts: unknown[] }> {
  const started = performance.now();
  const texts = await build();
  return { seconds: (performance.now() - started) / 1000, texts };
}

export async function rebuilds(scratch: string): Promise<void> {
  await importInto(join(scratch, 'rebuild'), COUNT);
  const server = await startDexgate(join(scratch, 'rebuild'));
  const path = lastPublicPage(COUNT);
  const rows: [string, number, number, number][] = [];
  for (const [name, make] of Object.entries({
    sourceNodes: nodesBuild,
    Astro: astroBuild,
    Gatsby: gatsbyBuild,
  })) {
    progress(`${name}, ${COUNT} items`);
    const build = make(server.origin, join(scratch, name), path);
    const cold = (await timed(build)).seconds;
    const times: number[] = [];
    for (let round = 0; round < RERUNS; round++) {
      await editPage(server, path, `<p>${name} ${round}</p>`);
      const { seconds, texts } = await timed(build);
      if (!JSON.stringify(texts).includes(`${name} ${round}`))
        throw new Error(`${name} missed the edit.`);
      times.push(seconds);
    }
    rows.push([name, cold, median(times, Number), cold / median(times, Number)]);
  }
  await server.stop();
  table(['100,000 items', 'Cold, s', 'After one edit, s', 'Times as fast'], rows);
  table(
    GOAL_HEAD,
    rows
      .slice(1)
      .map(([name, , seconds]) => goalRow(`${name} after one edit, s`, seconds, { atMost: 2.5 })),
  );
}

import { SourceError } from '../source-error.ts';
import { type GatsbyApi, type GatsbyNode, type Resolvers, siteFolder } from './gatsby-api.ts';
import { refuseOldSnapshot } from './old-snapshot.ts';
import { type PluginOptions, pluginSettings, sourceKey } from './options.ts';
import { poll } from './poll.ts';
import { publishingResolvers, removeUnusedFiles } from './public-files.ts';
import { schemaFor } from './schema.ts';
import { createSource, type Source } from './source.ts';
import { storedNodes, syncNodes } from './sync-nodes.ts';

export type { PluginOptions };

// Gatsby calls each hook once for every entry in its config. The entries share one schema and one
// set of nodes, so the first acts for all. In Gatsby's workers there are none: those get the
// schema from the main process.
const sources = new Map<string, Source>();
let stored: Map<string, GatsbyNode> | undefined;

const isFirst = (options: PluginOptions) => sources.keys().next().value === sourceKey(options);
const allNodes = () => [...sources.values()].flatMap(({ data }) => data.nodes);

/** Gatsby wants the types before the nodes, and the types come from the site. */
export async function onPreBootstrap(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  await orPanic(gatsby, async () => {
    const settings = pluginSettings(options, siteFolder(gatsby));
    sources.set(sourceKey(options), await createSource(gatsby, settings));
  });
}

export async function createSchemaCustomization(gatsby: GatsbyApi, options: PluginOptions) {
  if (!isFirst(options)) return;
  // Once there are nodes, this call is a refresh in `gatsby develop`, which outlives a failure.
  for (const source of stored ? sources.values() : []) {
    await source.reload().catch((error: unknown) => gatsby.reporter.warn(String(error)));
  }
  const models = [...sources.values()].map(({ data }) => data.model);
  gatsby.actions.createTypes(schemaFor(allNodes(), models));
}

export function sourceNodes(gatsby: GatsbyApi, options: PluginOptions): void {
  gatsby.actions.enableStatefulSourceNodes?.();
  if (!isFirst(options)) return;
  refuseOldSnapshot(gatsby);
  sync(gatsby);
}

export function createResolvers(gatsby: GatsbyApi & { createResolvers(all: Resolvers): void }) {
  gatsby.createResolvers(publishingResolvers(siteFolder(gatsby)));
}

export async function onPostBootstrap(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  if (isFirst(options)) await removeUnusedFiles(siteFolder(gatsby), allNodes());
}

export function onCreateDevServer(gatsby: GatsbyApi, options: PluginOptions): void {
  const source = sources.get(sourceKey(options));
  if (!source?.settings.pollIntervalMs) return;
  const { sourceName, pollIntervalMs } = source.settings;
  poll(
    pollIntervalMs,
    async () => {
      if (await source.update()) sync(gatsby);
    },
    (message) => gatsby.reporter.warn(`Live updates from ${sourceName} are paused. ${message}`),
  );
}

function sync(gatsby: GatsbyApi): void {
  // `gatsby develop` queues changes to its store, so only the first comparison is with the store.
  stored ??= storedNodes(gatsby);
  const { changed, removed } = syncNodes(gatsby, stored, allNodes());
  gatsby.reporter.info(`Plone nodes: ${changed} new or changed, ${removed} removed`);
}

async function orPanic({ reporter }: GatsbyApi, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    reporter.panic(error.message);
  }
}

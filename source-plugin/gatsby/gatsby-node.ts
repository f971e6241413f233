import { poll } from '../poll.ts';
import { SourceError } from '../source-error.ts';
import { calendarResolvers } from './events/calendar-resolvers.ts';
import { publisher, publishingResolvers, removeUnusedFiles } from './files/public-files.ts';
import { publishCopies, wantCopies } from './files/wanted-copies.ts';
import { type GatsbyApi, type ResolversApi, siteFolder } from './gatsby-api.ts';
import { HeldNodes } from './nodes/sync-nodes.ts';
import { blockTypesOf, type PluginOptions, pluginSettings, sourceKey } from './options.ts';
import { pageResolvers } from './page/page-resolvers.ts';
import { refuseOldSnapshot } from './schema/old-snapshot.ts';
import { ownNamesIn } from './schema/own-names.ts';
import { schemaFor } from './schema/schema.ts';
import { createSource, type GatsbySource } from './source.ts';

export type { PluginOptions };

// Gatsby calls each hook once for every entry in its config. The entries share one schema and one
// set of nodes, so the first acts for all. In Gatsby's workers there are none: those get the
// schema from the main process.
const sources = new Map<string, GatsbySource>();
let held: HeldNodes | undefined;
let hasSynced = false;

const isFirst = (options: PluginOptions) => sources.keys().next().value === sourceKey(options);
const allData = () => [...sources.values()].map(({ data }) => data);

/** Gatsby wants the types before the nodes, and the types come from the site. */
export async function onPreBootstrap(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  await orPanic(gatsby, async () => {
    const settings = pluginSettings(options, siteFolder(gatsby));
    held ??= new HeldNodes(gatsby);
    sources.set(sourceKey(options), await createSource(gatsby, settings, held));
  });
}

export async function createSchemaCustomization(gatsby: GatsbyApi, options: PluginOptions) {
  if (!isFirst(options)) return;
  // Once there are nodes, this call is a refresh in `gatsby develop`, which outlives a failure.
  for (const source of hasSynced ? sources.values() : []) {
    await source.reload().catch((error: unknown) => gatsby.reporter.warn(String(error)));
  }
  const samples = allData().flatMap((data) => data.samples);
  const models = allData().map(({ model }) => model);
  const blockTypes = [...sources.values()].map(({ settings }) => settings.blockTypes);
  await orPanic(gatsby, async () => {
    gatsby.actions.createTypes(schemaFor(samples, models, blockTypes));
  });
}

export function sourceNodes(gatsby: GatsbyApi, options: PluginOptions): void {
  gatsby.actions.enableStatefulSourceNodes?.();
  if (!isFirst(options)) return;
  refuseOldSnapshot(gatsby);
  report(gatsby, sync(gatsby));
}

export function createResolvers(gatsby: ResolversApi, options: PluginOptions): void {
  const publish = publisher(siteFolder(gatsby), (files) => {
    wantCopies(gatsby, files);
    // A worker leaves them for `onPostBuild`, which a development server never comes to.
    return sources.size > 0 ? publishCopies(gatsby) : undefined;
  });
  const nameOf = ownNamesIn(gatsby.intermediateSchema);
  const blockTypes = blockTypesOf(options);
  gatsby.createResolvers({
    ...publishingResolvers(publish),
    ...calendarResolvers(nameOf),
    ...(blockTypes && pageResolvers(blockTypes, nameOf, publish)),
  });
}

export async function onPostBootstrap(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  if (!isFirst(options)) return;
  const keys = allData().flatMap((data) => [data.digests.values(), data.copies]);
  await removeUnusedFiles(siteFolder(gatsby), keys);
}

export async function onPostBuild(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  if (isFirst(options)) await publishCopies(gatsby);
}

export function onCreateDevServer(gatsby: GatsbyApi, options: PluginOptions): void {
  const source = sources.get(sourceKey(options));
  if (!source?.settings.pollIntervalMs) return;
  const { sourceName, pollIntervalMs } = source.settings;
  poll({
    pauseMs: pollIntervalMs,
    async step() {
      await source.update();
      const counts = sync(gatsby);
      if (counts.changed + counts.removed > 0) report(gatsby, counts);
    },
    warn: (message) =>
      gatsby.reporter.warn(`Live updates from ${sourceName} are paused. ${message}`),
  });
}

type Counts = ReturnType<HeldNodes['sync']>;

function sync(gatsby: GatsbyApi): Counts {
  held ??= new HeldNodes(gatsby);
  const counts = held.sync(gatsby, allData());
  hasSynced = true;
  // A Gatsby that cannot keep nodes needs them all again at a refresh.
  if (gatsby.actions.enableStatefulSourceNodes) for (const data of allData()) data.nodes = [];
  return counts;
}

function report({ reporter }: GatsbyApi, { changed, removed }: Counts): void {
  reporter.info(`Plone nodes: ${changed} new or changed, ${removed} removed`);
}

async function orPanic({ reporter }: GatsbyApi, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    reporter.panic(error.message);
  }
}

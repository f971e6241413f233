import { join } from 'node:path';
import { optionsSchema, parseOptions, type SourceOptions } from '../options.ts';
import { SourceError } from '../source-error.ts';
import { ASSET_PATH, removeUnusedAssets } from './assets.ts';
import type { GatsbyApi } from './gatsby-api.ts';
import { readSite, type SiteData } from './read-site.ts';

/** Gatsby adds `plugins` to the options of every plugin. */
type PluginOptions = SourceOptions & { plugins?: unknown };

/** By `baseUrl`. It stays empty in Gatsby's workers, which get the schema from the main process. */
const sites = new Map<string, SiteData & { isSourced?: boolean }>();
const assetsInUse = new Set<string>();

/** Gatsby wants the types before the nodes, and the types come from the content. */
export async function onPreBootstrap(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  await read(gatsby, options);
}

export function createSchemaCustomization({ actions }: GatsbyApi, options: PluginOptions): void {
  const site = sites.get(options.baseUrl);
  if (site) actions.createTypes(site.sdl);
}

/** Gatsby keeps a node whose digest is the same, and at startup drops any not created again. */
export async function sourceNodes(gatsby: GatsbyApi, options: PluginOptions): Promise<void> {
  const { actions } = gatsby;
  const earlier = sites.get(options.baseUrl);
  // A second call is a refresh in `gatsby develop`, where nothing is dropped for us.
  if (earlier?.isSourced) await read(gatsby, options);
  const site = sites.get(options.baseUrl);
  if (!site) return;
  site.isSourced = true;

  const types = new Map(site.nodes.map(({ id, internal }) => [id, internal.type]));
  for (const { id } of earlier?.nodes ?? []) {
    // Gatsby would also go on listing a URL under the type of the item that had it before.
    const stored = gatsby.getNode(id);
    if (stored && stored.internal.type !== types.get(id)) actions.deleteNode(stored);
  }
  for (const node of site.nodes) actions.createNode({ ...node, internal: { ...node.internal } });
}

export async function onPostBootstrap(gatsby: GatsbyApi): Promise<void> {
  await removeUnusedAssets(assetFolder(gatsby), assetsInUse);
}

async function read(gatsby: GatsbyApi, { plugins: _, ...options }: PluginOptions): Promise<void> {
  const { reporter, pathPrefix } = gatsby;
  try {
    const settings = parseOptions(optionsSchema, options);
    reporter.info(`Reading ${settings.baseUrl}`);
    const warn = (message: string) => reporter.warn(message);
    const assets = { folder: assetFolder(gatsby), pathPrefix, inUse: assetsInUse, warn };
    sites.set(options.baseUrl, await readSite(settings, assets));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    reporter.panic(error.message);
  }
}

function assetFolder({ store }: GatsbyApi): string {
  return join(store.getState().program.directory, 'public', ASSET_PATH);
}

import { digest } from '../nodes/digest.ts';
import { makeNode } from '../nodes/make-node.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { createClient } from '../rest/client.ts';
import { hasStatus } from '../source-error.ts';
import { itemQuery, openSite, readItem, type Site } from '../traversal/site.ts';
import { traverse, type Visit } from '../traversal/traverse.ts';
import { type AssetStore, withAssets } from './assets.ts';
import type { GatsbyNode } from './gatsby-api.ts';
import { linkResolver } from './links.ts';
import { makeGatsbyNodes } from './make-gatsby-nodes.ts';
import type { PluginSettings } from './options.ts';
import { type Model, readModel } from './read-model.ts';

export interface SiteData {
  model: Model;
  nodes: GatsbyNode[];
  /** Of all the items. */
  digest: string;
}

/**
 * Everything that Gatsby needs from one site. Its files are on disk when this resolves.
 * The model of `earlier` is kept, and `earlier` itself comes back if no item has changed.
 */
export async function readSite(
  { source, sourceName, transientTypes }: PluginSettings,
  store: AssetStore,
  earlier?: SiteData,
): Promise<SiteData> {
  const client = createClient(source);
  try {
    const site = await openSite(client, source);
    const found: PloneNode[] = [];
    for await (const visit of traverse(site)) {
      const isTransient = transientTypes.includes(visit.item['@type']);
      found.push(makeNode(isTransient ? await readAgain(visit, site) : visit, site.urls));
    }
    const siteDigest = digest(found.map(({ internal }) => internal.contentDigest));
    if (siteDigest === earlier?.digest) return earlier;

    const model = earlier?.model ?? (await readModel(site, store.warn));
    const local = await Promise.all(found.map((node) => withAssets(node, site, store)));
    const items = local.map(({ node }) => node);
    const files = local.flatMap(({ files }) => files);
    const resolve = linkResolver(items, files, site.urls, store.pathPrefix);
    const nodes = [...makeGatsbyNodes(items, resolve, sourceName), ...files];
    return { model, nodes, digest: siteDigest };
  } finally {
    await client.close();
  }
}

/** A computed field can change with no sign of it in the listing that the cache relies on. */
async function readAgain(visit: Visit, { client, urls, settings }: Site): Promise<Visit> {
  const id = visit.item['@id'];
  try {
    const item = await readItem(client, urls.requestUrl(id), itemQuery(settings));
    return { ...visit, item: { ...item, '@id': id } };
  } catch (error) {
    // It went after the listing; the next reading drops it.
    if (hasStatus(error, 404)) return visit;
    throw error;
  }
}

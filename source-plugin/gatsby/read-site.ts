import { makeNode } from '../nodes/make-node.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { Settings } from '../options.ts';
import { createClient } from '../rest/client.ts';
import { openSite } from '../traversal/site.ts';
import { traverse } from '../traversal/traverse.ts';
import { type AssetStore, withAssets } from './assets.ts';
import type { GatsbyNode } from './gatsby-api.ts';
import { linkResolver } from './links.ts';
import { componentNodes, contentNode } from './make-gatsby-nodes.ts';
import { schemaFor } from './schema.ts';

export interface SiteData {
  sdl: string;
  nodes: GatsbyNode[];
}

/** Everything that Gatsby needs from one site. Its files are on disk when this resolves. */
export async function readSite(settings: Settings, assets: AssetStore): Promise<SiteData> {
  const client = createClient(settings);
  try {
    const site = await openSite(client, settings);
    const found: PloneNode[] = [];
    for await (const visit of traverse(site)) found.push(makeNode(visit, site.urls));
    const nodes = await Promise.all(found.map((node) => withAssets(node, site, assets)));

    const ids = new Set(nodes.map(({ id }) => id));
    const resolve = linkResolver(nodes, site.urls, assets.pathPrefix);
    const content = nodes.map((node) => contentNode(node, ids, resolve));
    return { sdl: schemaFor(content), nodes: [...content, ...nodes.flatMap(componentNodes)] };
  } finally {
    await client.close();
  }
}

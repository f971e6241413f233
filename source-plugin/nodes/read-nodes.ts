import type { Settings } from '../options.ts';
import { openSite, type Site } from '../traversal/site.ts';
import { updateCopy } from '../traversal/update.ts';
import { NodeStore } from './node-store.ts';

export interface SiteNodes {
  site: Site;
  nodes: NodeStore;
}

/** The nodes as the site has them now. The caller closes `site`. */
export async function readNodes(settings: Settings, transientTypes?: string[]): Promise<SiteNodes> {
  const site = await openSite(settings, { transientTypes });
  try {
    await updateCopy(site);
    const nodes = new NodeStore(site);
    await nodes.update();
    return { site, nodes };
  } catch (error) {
    await site.close();
    throw error;
  }
}

import { makeNode } from './nodes/make-node.ts';
import type { PloneNode } from './nodes/plone-node.ts';
import { optionsSchema, parseOptions, type SourceOptions } from './options.ts';
import { createClient } from './rest/client.ts';
import { openSite } from './traversal/site.ts';
import { traverse } from './traversal/traverse.ts';

/**
 * Yields one node for every item that the credentials can see, parents before their children.
 * The nodes are the whole site only if the generator ends without a `SourceError`.
 */
export async function* sourceNodes(options: SourceOptions): AsyncGenerator<PloneNode> {
  const settings = parseOptions(optionsSchema, options);
  const client = createClient(settings);
  try {
    const site = await openSite(client, settings);
    for await (const visit of traverse(site)) yield makeNode(visit, site.urls);
  } finally {
    await client.close();
  }
}

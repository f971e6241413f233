import type { PloneNode } from './nodes/plone-node.ts';
import { readNodes } from './nodes/read-nodes.ts';
import { optionsSchema, parseOptions, type SourceOptions } from './options.ts';

/**
 * Yields one node for every item that the credentials can see, parents before their children.
 * The nodes are the whole site only if the generator ends without a `SourceError`.
 */
export async function* sourceNodes(options: SourceOptions): AsyncGenerator<PloneNode> {
  const { site, nodes } = await readNodes(parseOptions(optionsSchema, options));
  try {
    for (const id of nodes.ids()) yield nodes.get(id);
  } finally {
    await site.close();
  }
}

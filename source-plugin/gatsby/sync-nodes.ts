import type { GatsbyApi, GatsbyNode } from './gatsby-api.ts';

/** Marks the plugin's nodes. Their owner does not, as all `File` nodes must have the same one. */
const MARK = 'Read from Plone by Dexgate';

const ownerOf = ({ internal }: GatsbyNode) =>
  internal.type === 'File' ? ([{ name: 'gatsby-source-filesystem' }] as const) : ([] as const);

/** What earlier builds left in Gatsby's store, from whichever site. */
export function storedNodes({ getNodes }: GatsbyApi): Map<string, GatsbyNode> {
  const own = getNodes().filter(({ internal }) => internal.description === MARK);
  return new Map(own.map((node) => [node.id, node]));
}

/** Tells Gatsby only how `nodes` differ from `stored`, and brings `stored` up to date. */
export function syncNodes(
  { actions }: GatsbyApi,
  stored: Map<string, GatsbyNode>,
  nodes: GatsbyNode[],
) {
  const wanted = new Map(nodes.map((node) => [node.id, node]));
  const counts = { changed: 0, removed: 0 };

  for (const [id, node] of stored) {
    // Gatsby would go on listing a URL under the type of the item that had it before.
    if (wanted.get(id)?.internal.type === node.internal.type) continue;
    actions.deleteNode(node, ...ownerOf(node));
    stored.delete(id);
    counts.removed++;
  }
  for (const [id, node] of wanted) {
    const isSame = stored.get(id)?.internal.contentDigest === node.internal.contentDigest;
    // A Gatsby that cannot keep nodes drops those that it is not given again.
    if (!isSame || !actions.enableStatefulSourceNodes) {
      const copy = { ...node, internal: { ...node.internal, description: MARK } };
      actions.createNode(copy, ...ownerOf(node));
    }
    stored.set(id, node);
    if (!isSame) counts.changed++;
  }
  return counts;
}

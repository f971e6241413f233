import { asList, isObject } from '../../../schema/json.ts';
import type { GatsbyApi, GatsbyNode } from '../gatsby-api.ts';

/** Marks the plugin's nodes. Their owner does not, as all `File` nodes must have the same one. */
const MARK = 'Read from Plone by Dexgate';
const STATUS_KEY = 'dexgateTokens';

const ownerOf = (id: string) =>
  id.startsWith('plone-file:') ? ([{ name: 'gatsby-source-filesystem' }] as const) : ([] as const);

/** One source's nodes, of which only the changed ones are at hand. */
export interface Delivery {
  nodes: GatsbyNode[];
  digests: Map<string, string>;
  token: string | undefined;
}

/**
 * Which of our nodes Gatsby holds. Reading its whole store is slow, so each delivery leaves its
 * token in the plugin's status, and a source that knows that token also knows the nodes.
 */
export class HeldNodes {
  /** The tokens of the last delivery whose nodes are not in `#digests` yet. */
  readonly #unclaimed: Set<unknown>;
  #tokens: unknown[];
  #digests: Map<string, string>[] = [];
  #isComplete = false;
  #gatsby: GatsbyApi;

  constructor(gatsby: GatsbyApi) {
    const statuses = Object.values(gatsby.store.getState().status?.plugins ?? {});
    this.#gatsby = gatsby;
    this.#tokens = statuses.flatMap((status) => asList(isObject(status) && status[STATUS_KEY]));
    this.#unclaimed = new Set(this.#tokens);
  }

  /** Tells whether Gatsby holds a node, for a source whose last reading ended with `token`. */
  checker(token: string | undefined, digestsThen: () => Map<string, string>) {
    // A Gatsby that cannot keep nodes drops those that it is not given again.
    if (!this.#gatsby.actions.enableStatefulSourceNodes) return undefined;
    if (token !== undefined && this.#tokens.includes(token)) {
      if (this.#unclaimed.delete(token) && !this.#isComplete) this.#digests.push(digestsThen());
      return 'all';
    }
    this.#readStore();
    return (id: string, digest: string): boolean => this.#digestOf(id) === digest;
  }

  /** Tells Gatsby only how the deliveries differ from what it holds. */
  sync(gatsby: GatsbyApi, deliveries: Delivery[]): { changed: number; removed: number } {
    const { actions } = gatsby;
    this.#gatsby = gatsby;
    if (this.#unclaimed.size > 0 || this.#digests.length === 0) this.#readStore();
    const counts = { changed: 0, removed: 0 };
    const remove = (id: string): void => {
      const internal = { type: '', contentDigest: '' };
      actions.deleteNode(gatsby.getNode?.(id) ?? { id, internal }, ...ownerOf(id));
      counts.removed++;
    };

    for (const digests of this.#digests)
      for (const id of digests.keys())
        if (!deliveries.some((one) => one.digests.has(id))) remove(id);
    for (const node of deliveries.flatMap(({ nodes }) => nodes)) {
      const { id, internal } = node;
      const isSame = this.#digestOf(id) === internal.contentDigest;
      if (isSame && actions.enableStatefulSourceNodes) continue;
      // Gatsby would go on listing a URL under the type of the item that had it before.
      if ((gatsby.getNode?.(id)?.internal.type ?? internal.type) !== internal.type) remove(id);
      actions.createNode({ ...node, internal: { ...internal, description: MARK } }, ...ownerOf(id));
      if (!isSame) counts.changed++;
    }

    // `gatsby develop` queues changes to its store, so from now on our own record counts.
    this.#digests = deliveries.map(({ digests }) => digests);
    this.#isComplete = true;
    this.#tokens = deliveries.map(({ token }) => token);
    actions.setPluginStatus?.({ [STATUS_KEY]: this.#tokens });
    return counts;
  }

  #digestOf(id: string): string | undefined {
    return this.#digests.findLast((digests) => digests.has(id))?.get(id);
  }

  /** What earlier builds left in Gatsby's store, from whichever site. */
  #readStore(): void {
    if (this.#isComplete) return;
    const digests = new Map<string, string>();
    for (const { id, internal } of this.#gatsby.getNodes())
      if (internal.description === MARK) digests.set(id, internal.contentDigest);
    this.#digests = [digests];
    this.#isComplete = true;
  }
}

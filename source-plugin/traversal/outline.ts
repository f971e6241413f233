import type { Query } from '../rest/client.ts';
import type { Entry } from './entries.ts';
import type { RestItem, Site } from './site.ts';

/** The tree of a site, made from summaries alone. Items are named by their URL. */
export interface Outline {
  /** Everything below the root, parents before their children. */
  entries: RestItem[];
  /** Null for the root, and for an item whose container is not listed. */
  parentOf(id: string): RestItem | null;
  /** The listed containers above an item, from the root down. */
  ancestorsOf(id: string): RestItem[];
  childrenOf(id: string): RestItem[];
  defaultPageOf(id: string): RestItem | null;
}

/** The traversal decides batching, order and form; the user's parameters only select. */
const OWN_PARAMETERS = /^(b_start|b_size|sort_on|sort_order|sort_limit|fullobjects)$/;

export function selection({ settings }: Site): Query {
  const given = Object.entries(settings.searchParams);
  return Object.fromEntries(given.filter(([name]) => !OWN_PARAMETERS.test(name)));
}

export function buildOutline(root: RestItem, listing: Entry[]): Outline {
  const listed = listing.map(({ summary }) => summary);
  const byId = new Map([root, ...listed].map((item) => [item['@id'], item]));
  const defaults = new Map(
    listing
      .filter((entry) => entry.isDefaultPage)
      .map(({ summary }) => [containerId(summary['@id']), summary]),
  );
  const children = new Map<string, RestItem[]>();
  for (const item of listed) {
    const container = containerId(item['@id']);
    const siblings = children.get(container) ?? [];
    siblings.push(item);
    children.set(container, siblings);
  }

  const below = (id: string): RestItem[] =>
    (children.get(id) ?? []).flatMap((child) => [child, ...below(child['@id'])]);
  const unlisted = [...children.keys()].filter((id) => !byId.has(id)).sort();
  return {
    entries: [root['@id'], ...unlisted].flatMap(below),
    parentOf: (id) => byId.get(containerId(id)) ?? null,
    ancestorsOf(id) {
      const ancestors: RestItem[] = [];
      for (let above = containerId(id); above; above = containerId(above)) {
        const ancestor = byId.get(above);
        if (ancestor) ancestors.unshift(ancestor);
      }
      return ancestors;
    },
    childrenOf: (id) => children.get(id) ?? [],
    defaultPageOf: (id) => defaults.get(id) ?? null,
  };
}

export function containerId(id: string): string {
  return id.slice(0, Math.max(0, id.lastIndexOf('/')));
}

import type { Query } from '../rest/client.ts';
import { listAll } from './listing.ts';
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

export async function readOutline(site: Site): Promise<Outline> {
  const search = `${site.settings.baseUrl}/@search`;
  // Positions repeat from folder to folder; the UID keeps ties in one order across batches.
  const query = {
    ...selection(site),
    sort_on: ['getObjPositionInParent', 'UID'],
    metadata_fields: 'UID',
  };
  const listed = await listAll(site, search, query);
  const defaultPages = await listAll(site, search, { ...query, is_default_page: 1 });
  const isContent = ({ '@id': id, '@type': type }: RestItem) =>
    type !== 'Discussion Item' && (site.urls.pathOf(id) ?? '/') !== '/';
  return buildOutline(site.root, listed.filter(isContent), defaultPages);
}

function buildOutline(root: RestItem, listed: RestItem[], defaultPages: RestItem[]): Outline {
  const byId = new Map([root, ...listed].map((item) => [item['@id'], item]));
  const defaults = new Map(defaultPages.map((item) => [containerId(item['@id']), item]));
  const children = new Map<string, RestItem[]>();
  for (const item of listed) {
    const container = containerId(item['@id']);
    const siblings = children.get(container) ?? [];
    siblings.push(item);
    children.set(container, siblings);
  }

  const depth = (item: RestItem) => item['@id'].split('/').length;
  return {
    entries: listed.toSorted((a, b) => depth(a) - depth(b)),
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

function containerId(id: string): string {
  return id.slice(0, Math.max(0, id.lastIndexOf('/')));
}

// Expanding breadcrumbs and navigation on every item doubles Plone's work. Breadcrumbs follow from
// the listing; navigation depends on site settings, so it is asked for, once for each root.

import { asList, asString, isObject, type UnknownObject } from '../../schema/json.ts';
import type { RestItem } from '../copy/records.ts';
import { containerId, MARK } from '../copy/site-copy.ts';
import type { Site } from '../traversal/site.ts';
import { optional } from '../traversal/tolerance.ts';

/** Language folders and subsites start a navigation of their own. */
const NAVIGATION_ROOT_TYPES = ['LRF', 'Subsite'];

export const navigationRoots = ({ copy, urls }: Site): string[] => [
  urls.rootId,
  ...NAVIGATION_ROOT_TYPES.flatMap((type) => copy.marks.first(MARK.ofType(type))).filter((id) =>
    copy.has(id),
  ),
];

/** Nothing, with a warning, if the site does not give it. */
export async function readMenu(site: Site, root: string, depth = 1) {
  const query = depth > 1 ? { 'expand.navigation.depth': depth } : undefined;
  const asking = site.client.getJson(`${site.urls.requestUrl(root)}/@navigation`, query);
  const answer = await optional(site, 'A menu could not be read, so it stays as it was.', asking);
  return isObject(answer) ? asList(answer.items).filter(isObject) : undefined;
}

export interface Breadcrumbs {
  root: string;
  items: UnknownObject[];
}

const isDefaultPage = ({ copy }: Site, id: string): boolean =>
  copy.has(containerId(id)) && copy.defaultPageOf(containerId(id)) === id;

/** The breadcrumbs of an item, from those of what lies above it. */
export function withCrumb(site: Site, above: Breadcrumbs, item: RestItem): Breadcrumbs {
  const id = item['@id'];
  if (id === site.urls.rootId || NAVIGATION_ROOT_TYPES.includes(item['@type']))
    return { root: id, items: [] };
  if (isDefaultPage(site, id)) return above;
  const crumb = { '@id': id, title: asString(item.nav_title) || item.title };
  return { root: above.root, items: [...above.items, crumb] };
}

/** Gives the function that finds the breadcrumbs above an item. They hold listed folders only. */
export function trailFinder(site: Site): (id: string) => Breadcrumbs {
  const { copy, urls } = site;
  const known = new Map<string, Breadcrumbs>();
  function trailAbove(id: string): Breadcrumbs {
    const folder = containerId(id);
    if (folder.length <= urls.rootId.length) return { root: urls.rootId, items: [] };
    let trail = known.get(folder);
    if (!trail) {
      const summary = copy.has(folder) && copy.rows.get(folder)?.summary;
      trail = summary ? withCrumb(site, trailAbove(folder), summary) : trailAbove(folder);
      known.set(folder, trail);
    }
    return trail;
  }
  return trailAbove;
}

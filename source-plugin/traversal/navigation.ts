import { asList, asString, isObject, type JsonObject } from '../json.ts';
import type { Outline } from './outline.ts';
import type { RestItem, Site } from './site.ts';

/** Language folders and subsites start a navigation of their own. */
const NAVIGATION_ROOT_TYPES = new Set(['LRF', 'Subsite']);

export interface Wayfinding {
  breadcrumbs: { root: string; items: JsonObject[] };
  navigation: { items: JsonObject[] };
}

/**
 * Expanding these two on every item doubles Plone's work. Breadcrumbs follow from the outline;
 * navigation depends on site settings, so it is asked for, once for each navigation root.
 */
export function wayfinder(site: Site, outline: Outline): (item: RestItem) => Promise<Wayfinding> {
  const menus = new Map<string, Promise<JsonObject[]>>();

  async function readMenu(root: string): Promise<JsonObject[]> {
    const answer = await site.client.getJson(`${site.urls.requestUrl(root)}/@navigation`);
    return isObject(answer) ? asList(answer.items).filter(isObject) : [];
  }

  function isDefaultPage({ '@id': id }: RestItem): boolean {
    const parent = outline.parentOf(id);
    return parent !== null && outline.defaultPageOf(parent['@id'])?.['@id'] === id;
  }

  return async (item) => {
    const line = [...outline.ancestorsOf(item['@id']), item];
    const top = line.findLastIndex(
      (step, index) => index === 0 || NAVIGATION_ROOT_TYPES.has(step['@type']),
    );
    const root = line[top]?.['@id'] ?? site.urls.rootId;
    const menu = menus.get(root) ?? readMenu(root);
    menus.set(root, menu);
    const crumbs = line
      .slice(top + 1)
      .filter((step) => !isDefaultPage(step))
      .map((step) => ({ '@id': step['@id'], title: asString(step.nav_title) || step.title }));
    return { breadcrumbs: { root, items: crumbs }, navigation: { items: await menu } };
  };
}

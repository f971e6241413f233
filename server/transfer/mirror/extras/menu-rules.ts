// Visitors cannot read Plone's menu settings, so they are worked out from what its menus show.

import { setImmediate } from 'node:timers/promises';
import { isObject, type JsonObject, textOf } from '../../../../schema/json.ts';
import { NOT_IN_MENUS, type Settings } from '../../../../schema/settings/settings.ts';
import { sortable } from '../../../../schema/text.ts';
import type { RestItem } from '../../../../source-plugin/copy/records.ts';
import { navigationRoots, readMenu } from '../../../../source-plugin/nodes/wayfinding.ts';
import { isDexgate } from '../../../../source-plugin/traversal/site.ts';
import type { UpstreamLinks } from '../links.ts';
import type { UpstreamView } from '../upstream.ts';

/** Plone's own menus go this deep. */
export const MENU_DEPTH = 3;
/** A kind of item that a menu has shown this often needs no more looking at. */
const ENOUGH = 20;

/** An item that a menu would show if its rules allowed. */
interface Candidate {
  item: RestItem;
  isShown: boolean;
}

export const kindOf = (item: RestItem): string => `${item['@type']}\n${item.review_state ?? ''}`;

const entriesOf = ({ items }: JsonObject): JsonObject[] =>
  Array.isArray(items) ? items.filter(isObject) : [];

/**
 * The child that a menu entry stands for. A Link's entry has the address of its target, which may
 * be another of the children.
 */
function childFor(
  view: UpstreamView,
  entry: JsonObject,
  children: Set<string>,
): string | undefined {
  const id = view.urls.idOf(String(entry['@id']));
  const addressed = id !== null && children.has(id) ? id : undefined;
  const isTitled = (child: string): boolean => {
    const { summary } = view.copy.rows.get(child) ?? {};
    return summary?.title === entry.title || view.copy.item(child)?.nav_title === entry.title;
  };
  const isLink = (child: string): boolean =>
    view.copy.rows.get(child)?.summary?.['@type'] === 'Link';
  if (addressed && entry.review_state !== null && isTitled(addressed)) return addressed;
  return [...children].find((child) => isLink(child) && isTitled(child)) ?? addressed;
}

const TOP_ORDERS: Record<string, (item: RestItem, position: number) => string | number> = {
  getObjPositionInParent: (_item, position) => position,
  sortable_title: (item) => sortable(String(item.title ?? '')),
  getId: (item) => String(item.id),
};

/** The orders that would put the top level as it is. */
function fittingOrders(view: UpstreamView, root: string, shown: string[]): string[] {
  const positions = view.copy.childrenOf(root);
  return Object.entries(TOP_ORDERS).flatMap(([index, keyOf]) => {
    const keys = shown.flatMap((id) => {
      const item = view.copy.item(id);
      return item ? keyOf(item, positions.indexOf(id)) : [];
    });
    const runs = (sign: number): boolean =>
      keys.every(
        (key, at) => at === 0 || key === keys[at - 1] || key > (keys[at - 1] ?? key) === sign > 0,
      );
    return [...(runs(1) ? [index] : []), ...(runs(-1) ? [`${index} reversed`] : [])];
  });
}

interface Study {
  candidates: Candidate[];
  orders: string[];
  links?: Settings['menuLinks'];
}

async function study(view: UpstreamView, depth: number, links: UpstreamLinks) {
  const { copy, urls } = view;
  const result: Study = {
    candidates: [],
    orders: Object.keys(TOP_ORDERS).flatMap((one) => [one, `${one} reversed`]),
  };
  const counts = new Map<string, number>();
  const byLanguage = copy.state.isMultilingual && !isDexgate(view);
  let looked = 0;

  async function visit(folder: string, entries: JsonObject[], level: number): Promise<string[]> {
    const children = new Set(copy.childrenOf(folder));
    const shown = new Map<string | undefined, JsonObject>();
    const unmatched = new Set(children);
    for (const entry of entries) {
      const child = childFor(view, entry, unmatched);
      shown.set(child, entry);
      if (child) unmatched.delete(child);
    }
    for (const id of children) {
      if (++looked % 200 === 0) await setImmediate();
      const summary = copy.rows.get(id)?.summary;
      const entry = shown.get(id);
      if (entry && level < depth) await visit(id, entriesOf(entry), level + 1);
      // An item may also be missing from a lower level for its language.
      if (!summary || (!entry && level > 1 && byLanguage)) continue;
      const count = counts.get(`${kindOf(summary)} ${!entry}`) ?? 0;
      const item = count < ENOUGH && copy.defaultPageOf(folder) !== id && copy.item(id);
      if (!item || item.exclude_from_nav === true) continue;
      counts.set(`${kindOf(summary)} ${!entry}`, count + 1);
      result.candidates.push({ item, isShown: entry !== undefined });
    }
    return [...shown.keys()].filter((id) => id !== undefined);
  }

  for (const root of navigationRoots(view)) {
    const entries = (await readMenu(view, root, depth)) as JsonObject[] | undefined;
    if (!entries) return undefined;
    const orders = fittingOrders(view, root, await visit(root, entries, 1));
    result.orders = result.orders.filter((order) => orders.includes(order));
    if (root !== urls.rootId) continue;
    const children = new Set(copy.childrenOf(root));
    const firstItem = entries.findIndex(
      (entry) => entry.review_state || childFor(view, entry, children),
    );
    result.links = entries.slice(0, firstItem < 0 ? undefined : firstItem).map((entry) => ({
      title: textOf(entry.title) ?? '',
      url: links.plainUrl(String(entry['@id'])),
    }));
  }
  return result;
}

/** What a look at the menus does not show stays as in `before`. */
function rulesFrom(view: UpstreamView, { candidates, orders }: Study, before: Settings) {
  const shown = candidates.filter(({ isShown }) => isShown).map(({ item }) => item);
  const missing = candidates.filter(({ isShown }) => !isShown).map(({ item }) => item);
  const typesOf = (items: RestItem[]) => new Set(items.map((item) => item['@type']));
  const statesOf = (items: RestItem[]) => new Set(items.map((item) => String(item.review_state)));
  const [shownTypes, shownStates] = [typesOf(shown), statesOf(shown)];

  const closedStates = statesOf(
    missing.filter(
      (item) => shownTypes.has(item['@type']) && !shownStates.has(String(item.review_state)),
    ),
  );
  const unexplained = missing.filter((item) => !closedStates.has(String(item.review_state)));
  const hiddenTypes = typesOf(unexplained.filter((item) => !shownTypes.has(item['@type'])));
  const assumed =
    before.menuTypes ?? view.copy.state.types.filter((type) => !NOT_IN_MENUS.includes(type));
  const hasPages = shown.some((item) => !item.is_folderish);
  const lacksPages = unexplained.some((item) => item['@type'] === 'Document' && !item.is_folderish);
  const order = `${before.menuSortOn}${before.menuReversed ? ' reversed' : ''}`;
  const [sortOn, reversed] = ((orders.includes(order) ? order : orders[0]) ?? order).split(' ');
  const states = new Set([...before.menuStates, ...shownStates]);
  const wasFiltered =
    before.menuFiltersStates && [...shownStates].every((one) => before.menuStates.includes(one));
  return {
    menuTypes: [...new Set([...assumed, ...shownTypes])]
      .filter((type) => !hiddenTypes.has(type))
      .sort(),
    menuShowsPages: hasPages || (before.menuShowsPages && !lacksPages),
    menuFiltersStates: closedStates.size > 0 || wasFiltered,
    menuStates:
      closedStates.size > 0 || wasFiltered
        ? [...states].filter((one) => !closedStates.has(one)).sort()
        : [],
    menuSortOn: sortOn,
    menuReversed: reversed !== undefined,
  };
}

/**
 * Looks at the menus down to `depth`. `rules` are the settings that would give them, `links` the
 * entries that are no items, and `kinds` the types and states of which the menus told something.
 */
export async function learnMenus(
  view: UpstreamView,
  depth: number,
  before: Settings,
  links: UpstreamLinks,
) {
  const seen = await study(view, depth, links);
  return (
    seen && {
      rules: rulesFrom(view, seen, before),
      links: seen.links,
      kinds: seen.candidates.map(({ item }) => kindOf(item)),
    }
  );
}

// `@breadcrumbs` and `@navigation`.
import type { JsonObject } from '../../../schema/json.ts';
import { urlOf } from '../../site/paths.ts';
import { blurbOf, type MenuEntry, menu, menuTitleOf, ploneBreadcrumbs } from '../../site/tree.ts';
import type { RestPresenter } from '../presenter.ts';
import { integerParam, type RestRequest } from '../request.ts';

export function breadcrumbs({ gate, presenter, item }: RestRequest): JsonObject {
  const { rootPath, items } = ploneBreadcrumbs(gate, item);
  return {
    '@id': `${presenter.url(item)}/@breadcrumbs`,
    items: items.map((crumb) => ({ '@id': presenter.url(crumb), title: menuTitleOf(gate, crumb) })),
    root: urlOf(presenter.siteUrl, rootPath),
  };
}

function entry(presenter: RestPresenter, { item, children }: MenuEntry, level: number): JsonObject {
  return {
    '@id': presenter.url(item),
    description: blurbOf(presenter.gate, item),
    items: children.map((child) => entry(presenter, child, level + 1)),
    review_state: item.state,
    title: menuTitleOf(presenter.gate, item),
    ...(level > 1 && { use_view_action_in_listings: false }),
  };
}

// A batch of items with `expand=navigation` repeats a few menus many times.
const menus = new WeakMap<RestPresenter, Map<string, JsonObject[]>>();

export function navigation({ gate, presenter, item, params }: RestRequest): JsonObject {
  const { rootPath } = ploneBreadcrumbs(gate, item);
  const depth = Math.max(1, integerParam(params, 'expand.navigation.depth', 1));
  const known = menus.get(presenter) ?? new Map<string, JsonObject[]>();
  const rootUrl = urlOf(presenter.siteUrl, rootPath);
  const links = gate.model.settings.menuLinks.map(({ title, url }) => ({
    '@id': url.startsWith('/') ? rootUrl + url.replace(/^\/$/, '') : url,
    description: '',
    items: [],
    review_state: null,
    title,
  }));
  const items = known.get(rootPath) ?? [
    ...links,
    ...menu(gate, rootPath, depth).map((top) => entry(presenter, top, 1)),
  ];
  menus.set(presenter, known.set(rootPath, items));
  return { '@id': `${presenter.url(item)}/@navigation`, items };
}

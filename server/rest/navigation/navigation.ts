// `@breadcrumbs` and `@navigation`.
import type { JsonObject } from '../../../schema/json.ts';
import {
  Deferred,
  deferredList,
  deferredSteps,
  type ServedObject,
} from '../../site/budget/json-in-steps.ts';
import { menuTarget } from '../../site/menu-target.ts';
import { urlOf } from '../../site/paths.ts';
import { type MenuEntry, menu, menuTitleOf, ploneBreadcrumbs } from '../../site/tree.ts';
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

const entry = (presenter: RestPresenter, one: MenuEntry, level: number): ServedObject => ({
  // As in Plone, only the top level has a Link's target.
  '@id': (level === 1 && menuTarget(presenter, one)) || urlOf(presenter.siteUrl, one.path),
  description: one.description,
  items:
    one.children.length > 0
      ? deferredList(one.children, (child) => entry(presenter, child, level + 1))
      : [],
  review_state: one.state,
  title: one.title,
  ...(level > 1 && { use_view_action_in_listings: false }),
});

// A batch of items with `expand=navigation` repeats a few menus many times.
const menus = new WeakMap<RestPresenter, Map<string, string>>();

export function navigation({ gate, presenter, item, params }: RestRequest): ServedObject {
  const { rootPath } = ploneBreadcrumbs(gate, item);
  const depth = Math.max(1, integerParam(params, 'expand.navigation.depth', 1));
  const rootUrl = urlOf(presenter.siteUrl, rootPath);
  const links = gate.model.settings.menuLinks.map(({ title, url }) => ({
    '@id': url.startsWith('/') ? rootUrl + url.replace(/^\/$/, '') : url,
    description: '',
    items: [],
    review_state: null,
    title,
  }));
  const anew = deferredSteps(function* () {
    const tops = yield* menu(gate, rootPath, depth);
    return deferredList([...links, ...tops], (top) =>
      'uid' in top ? entry(presenter, top, 1) : top,
    );
  });
  const items = new Deferred(function* () {
    const known = menus.get(presenter) ?? new Map<string, string>();
    let text = known.get(rootPath) ?? '';
    yield text;
    for (const piece of text ? [] : anew.pieces()) {
      text += piece;
      yield piece;
    }
    menus.set(presenter, known.set(rootPath, text));
  });
  return { '@id': `${presenter.url(item)}/@navigation`, items };
}

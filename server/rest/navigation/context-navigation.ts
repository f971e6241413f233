// `@contextnavigation`: the tree around an item, as Plone's navigation portlet draws it.

import { isStoredFile } from '../../../schema/fields/file.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { slugOf } from '../../../schema/short-names.ts';
import { depthOf } from '../../catalog/query.ts';
import { deferredList, deferredSteps, type Served } from '../../site/budget/json-in-steps.ts';
import type { Steps } from '../../site/edit.ts';
import type { Gate } from '../../site/gate.ts';
import { ancestorPaths, normalPath, parentPath, urlOf } from '../../site/paths.ts';
import { isTruthy } from '../../site/search/plone-indexes.ts';
import {
  blurbOf,
  childrenByFolder,
  menuTitleOf,
  ploneBreadcrumbs,
  titleOf,
} from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import { integerParam, type RestRequest } from '../request.ts';

const PREFIX = 'expand.contextnavigation.';

function optionsOf(params: URLSearchParams) {
  const text = (name: string): string => params.get(PREFIX + name) ?? '';
  return {
    name: text('name'),
    rootPath: text('root_path'),
    includeTop: isTruthy(text('includeTop')),
    currentFolderOnly: isTruthy(text('currentFolderOnly')),
    topLevel: integerParam(params, `${PREFIX}topLevel`, 1),
    bottomLevel: integerParam(params, `${PREFIX}bottomLevel`, 0),
    thumb: isTruthy(text('no_thumbs')) ? undefined : text('thumb_scale') || 'icon',
  };
}

type Options = ReturnType<typeof optionsOf>;

/** `undefined` where the item lies above the level at which the tree starts. */
function rootOf(gate: Gate, item: Item, current: string, options: Options): string | undefined {
  if (options.currentFolderOnly)
    return item.folderish && item.path === current ? current : parentPath(item.path);
  const chosen = options.rootPath && gate.byPath(normalPath(options.rootPath))?.path;
  const start = chosen || ploneBreadcrumbs(gate, item).rootPath;
  if (options.topLevel <= 0) return start;
  const trail = [...ancestorPaths(item.path), item.path];
  return trail.includes(start) ? trail[depthOf(start) + options.topLevel] : undefined;
}

function* treeAround({ gate, presenter, item, params }: RestRequest): Steps<Served> {
  const options = optionsOf(params);
  const current = gate.lineage(item).at(-1)?.isDefaultPage ? parentPath(item.path) : item.path;
  const rootPath = rootOf(gate, item, current, options);
  const root = rootPath === undefined ? undefined : gate.byPath(rootPath);

  const urlFor = (one: Item): string =>
    presenter.url(one) + (gate.typeOf(one).isBinary ? '/view' : '');
  const node = (one: Item): JsonObject =>
    presenter.serializeItem(one, 'navigation', {
      '@id': urlFor(one),
      description: blurbOf(gate, one),
      href: urlFor(one),
      icon: '',
      is_current: one.path === current,
      is_folderish: one.folderish,
      is_in_path: current.startsWith(`${one.path}/`),
      normalized_id: slugOf(one.shortName),
      review_state: one.state ?? '',
      thumb:
        options.thumb && isStoredFile(gate.value(one, 'image'))
          ? `${presenter.url(one)}/@@images/image/${encodeURIComponent(options.thumb)}`
          : '',
      title: menuTitleOf(gate, one),
      type: slugOf(one.portalType),
    });
  const children =
    rootPath === undefined || options.bottomLevel < 0
      ? undefined
      : yield* childrenByFolder(gate, rootPath, current, options.bottomLevel, (one) => ({
          path: one.path,
          json: node(one),
        }));
  const branch = (nodes: { path: string; json: JsonObject }[]): Served =>
    deferredList(nodes, ({ path, json }) => ({
      ...json,
      items: branch(children?.get(path) ?? []),
    }));
  const top = (one: Item): JsonObject => ({
    ...node(one),
    is_folderish: true,
    is_in_path: true,
    items: [],
    normalized_id: slugOf(titleOf(gate, one)),
    ...(one.parent === null && { title: 'Home' }),
  });

  const nodes = children?.get(rootPath ?? '') ?? [];
  const available = rootPath !== undefined && (options.bottomLevel < 0 || nodes.length > 0);
  const home = ploneBreadcrumbs(gate, item).rootPath;
  const heading = options.rootPath || options.currentFolderOnly ? rootPath : home;
  const isHome = heading === home || heading === '/';
  return {
    '@id': `${presenter.url(item)}/@contextnavigation`,
    available,
    has_custom_name: options.name !== '',
    items: branch(
      available && options.includeTop && root ? [{ path: '', json: top(root) }, ...nodes] : nodes,
    ),
    title: options.name || 'Navigation',
    url:
      heading === undefined ? null : urlOf(presenter.siteUrl, heading) + (isHome ? '/sitemap' : ''),
  };
}

export const contextNavigation = (request: RestRequest): Served =>
  deferredSteps(() => treeAround(request));

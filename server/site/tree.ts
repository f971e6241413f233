// An item's place among the others: breadcrumbs, menus and translations.
import { stringsOf, textOf } from '../../schema/json.ts';
import { BY_POSITION, below, INDEX, is, type Query } from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Steps } from '../store/transactions.ts';
import type { Gate } from './gate.ts';
import { ancestorPaths, parentPath } from './paths.ts';
import { ploneOrder } from './search/plone-indexes.ts';
import { languageOf, menuTypes, siteLanguages } from './settings.ts';

export const titleOf = (gate: Gate, item: Item): string =>
  textOf(gate.coreValue(item, 'title')) ?? '';

/** On one line, as Plone's summaries and menus have it. */
export const blurbOf = (gate: Gate, item: Item): string =>
  textOf(gate.coreValue(item, 'description'))?.replace(/\r\n|[\r\n]/g, ' ') ?? '';

export const menuTitleOf = (gate: Gate, item: Item): string =>
  textOf(gate.value(item, 'nav_title')) ?? (titleOf(gate, item) || item.shortName);

/** The visible items from the top level down to this one. */
export const ancestry = (gate: Gate, item: Item): Item[] =>
  gate
    .lineage(item)
    .slice(1)
    .map((step) => step.item)
    .filter((visible) => visible !== undefined);

/** As Plone shows them: from the nearest navigation root, and without default pages. */
export function ploneBreadcrumbs(gate: Gate, item: Item): { rootPath: string; items: Item[] } {
  const lineage = gate.lineage(item);
  const root = Math.max(
    0,
    lineage.findLastIndex(({ type }) => type.behaviors.has('plone.navigationroot')),
  );
  return {
    rootPath: [...ancestorPaths(item.path), item.path][root] ?? '/',
    items: lineage.slice(root + 1).flatMap((step) => (step.isDefaultPage ? [] : (step.item ?? []))),
  };
}

/** In a folder that has next and previous links turned on. */
export function neighbour(gate: Gate, item: Item, side: 'previous' | 'next'): Item | undefined {
  const folder = gate.parent(item);
  const isOn =
    folder &&
    (gate.value(folder, 'nextPreviousEnabled') === true ||
      gate.typeOf(folder).behaviors.has('plone.nextpreviousenabled'));
  if (!isOn) return undefined;
  const descending = side === 'previous';
  const { position } = item;
  // The neighbour is nearly always close by, and sorting half of a large folder is slow.
  for (const reach of [32, 2048, Number.POSITIVE_INFINITY]) {
    const range = descending
      ? { lt: position, gte: position - reach }
      : { gt: position, lte: position + reach };
    const [nearest] = gate.all({
      query: { and: [is(INDEX.parent, folder.path), { index: INDEX.position, range }] },
      order: [{ ...BY_POSITION, descending }],
      limit: 1,
    });
    if (nearest) return nearest;
  }
  return undefined;
}

/** It holds no item, since a large menu of whole pages would fill the memory. */
export interface MenuEntry extends Pick<Item, 'uid' | 'path' | 'state'> {
  title: string;
  description: string;
  /** A Link's address as it is stored. Its creator gets none, and so can still reach the Link. */
  remoteUrl?: string;
  children: MenuEntry[];
}

function remoteUrlOf(gate: Gate, item: Item): string | undefined {
  if (item.portalType !== 'Link') return undefined;
  const [creator] = stringsOf(gate.coreValue(item, 'creators'));
  return creator === gate.viewer.userId ? undefined : textOf(gate.value(item, 'remoteUrl'));
}

/** The items that any menu may show. */
function inMenus(gate: Gate): Query {
  const { menuFiltersStates, menuStates } = gate.model.settings;
  return {
    and: [
      is(INDEX.type, ...menuTypes(gate)),
      ...(menuFiltersStates ? [is(INDEX.state, ...menuStates)] : []),
      { not: { or: [is(INDEX.flag, 'defaultPage'), is('exclude_from_nav', 'true')] } },
    ],
  };
}

export function* menu(gate: Gate, rootPath: string, depth: number): Steps<MenuEntry[]> {
  const { settings } = gate.model;
  if (!settings.menuShowsContent) return [];
  const shown = [inMenus(gate), ...(settings.menuShowsPages ? [] : [is(INDEX.flag, 'folderish')])];
  const root = settings.menuFiltersLanguage && gate.byPath(rootPath);
  const language = root && (languageOf(gate, root) ?? siteLanguages(gate)[0]);
  const shownBelow = language ? [...shown, is('language', language)] : shown;
  const topOrder = ploneOrder(settings.menuSortOn, settings.menuReversed, gate.model);
  const top: MenuEntry[] = [];
  // A level at a time, so that nothing is read under a folder that the menu leaves out.
  let folders = new Map([[rootPath, top]]);
  for (let level = 0; level < depth && folders.size > 0; level++) {
    const within = { index: INDEX.parent, anyOf: [...folders.keys()] };
    const next = new Map<string, MenuEntry[]>();
    const matches = gate.search({
      query: { and: [within, ...(level === 0 ? shown : shownBelow)] },
      order: level === 0 && topOrder.length > 0 ? topOrder : [BY_POSITION],
    });
    for (const item of gate.each(matches)) {
      const entry: MenuEntry = {
        uid: item.uid,
        path: item.path,
        state: item.state,
        title: menuTitleOf(gate, item),
        description: blurbOf(gate, item),
        remoteUrl: remoteUrlOf(gate, item),
        children: [],
      };
      folders.get(parentPath(item.path))?.push(entry);
      if (item.folderish) next.set(item.path, entry.children);
      yield;
    }
    folders = next;
  }
  return top;
}

/** A menu around one item: the root's children, all below the item, and the way to it, which shows even if excluded. */
export function* childrenByFolder<T>(
  gate: Gate,
  root: string,
  current: string,
  levels: number,
  describe: (item: Item) => T,
): Steps<Map<string, T[]>> {
  const trail = [...ancestorPaths(current), current];
  const open: Query = trail.includes(root)
    ? { or: [below(root, 1), is(INDEX.path, ...trail), below(current)] }
    : below(root);
  const shown: Query = { or: [inMenus(gate), is(INDEX.path, ...trail)] };
  const byFolder = new Map<string, T[]>();
  const matches = gate.search({
    query: { and: [open, below(root, levels || undefined), shown] },
    order: [BY_POSITION],
  });
  for (const item of gate.each(matches)) {
    const folder = parentPath(item.path);
    const entry = describe(item);
    if (!byFolder.get(folder)?.push(entry)) byFolder.set(folder, [entry]);
    yield;
  }
  return byFolder;
}

export function translationsOf(gate: Gate, item: Item): Item[] {
  if (!item.translationGroup) return [];
  return gate.all({
    query: {
      and: [is(INDEX.translationGroup, item.translationGroup), { not: is(INDEX.uid, item.uid) }],
    },
    order: [{ index: 'language', by: 'text', descending: false }],
  });
}

// An item's place among the others: breadcrumbs, menus and translations.
import { textOf } from '../../schema/json.ts';
import { BY_POSITION, below, INDEX, is } from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';
import { ancestorPaths, parentPath } from './paths.ts';

export const titleOf = (gate: Gate, item: Item): string =>
  textOf(gate.coreValue(item, 'title')) ?? '';

export const menuTitleOf = (gate: Gate, item: Item): string =>
  textOf(gate.value(item, 'nav_title')) ?? (titleOf(gate, item) || item.shortName);

/** The visible items from the top level down to this one. */
export const ancestry = (gate: Gate, item: Item): Item[] =>
  gate
    .lineage(item)
    .slice(1)
    .flatMap((step) => step.item ?? []);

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

export interface MenuEntry {
  item: Item;
  children: MenuEntry[];
}

/** Plone lists the types to show, in a setting that exports lack. These are the ones it omits. */
const NOT_IN_MENUS = ['File', 'Image', 'LIF'];

export function menu(gate: Gate, rootPath: string, depth: number): MenuEntry[] {
  const hidden = [
    is(INDEX.type, ...NOT_IN_MENUS),
    is(INDEX.flag, 'defaultPage'),
    is('exclude_from_nav', 'true'),
  ];
  const items = gate.all({
    query: { and: [below(rootPath, depth), { not: { or: hidden } }] },
    order: [BY_POSITION],
  });
  const entries = new Map(
    items.map((item): [string, MenuEntry] => [item.path, { item, children: [] }]),
  );
  const top: MenuEntry[] = [];
  for (const [path, entry] of entries) {
    (parentPath(path) === rootPath ? top : entries.get(parentPath(path))?.children)?.push(entry);
  }
  return top;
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

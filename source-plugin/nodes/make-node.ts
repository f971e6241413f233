import { asObject, asString, isObject, mapValues, type UnknownObject } from '../../schema/json.ts';
import { orderedBlocks, type StoredBlock } from '../../schema/links/blocks.ts';
import { withoutRemarks } from '../../schema/links/remarks.ts';
import type { RestItem } from '../copy/records.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import { digest } from './digest.ts';
import type { Block, PloneNode } from './plone-node.ts';
import { toSummaries, toSummary, withSummaries } from './summaries.ts';
import { typeName } from './type-name.ts';

/** One item, untouched, with its place in the site. */
export interface Visit {
  item: RestItem;
  /** The id of its container, if that is a node. */
  parent: string | null;
  children: RestItem[];
  defaultPage: string | null;
  /** What a collection finds; null for any other item. */
  results: RestItem[] | null;
  breadcrumbs: { root: string; items: UnknownObject[] };
  navigation: { items: UnknownObject[] };
}

/** Every kind of block has its own shape, so the properties travel as one JSON string. */
const toBlock = ({ id, data: { '@type': type, ...config } }: StoredBlock): Block => ({
  _id: id,
  _type: asString(type),
  config: JSON.stringify(config),
});

/** A field with one of these names gets the suffix `Field`, as the node needs the name. */
const NODE_KEYS = new Set(['children', 'internal', 'items', 'blocks']);

export function makeNode(visit: Visit, urls: SiteUrls): PloneNode {
  const { '@id': id, '@type': type, '@components': components, ...item } = visit.item;
  const { id: shortName, parent, ...fields } = item;
  const isRoot = id === urls.rootId;
  const items = toSummaries(visit.results ?? visit.children, urls);

  // A built site is for readers, even if an editor's token read it.
  const blocks = orderedBlocks(withoutRemarks(asObject(fields.blocks)), fields.blocks_layout).map(
    toBlock,
  );
  if (isObject(fields.blocks) || fields.blocks === null) delete fields.blocks;
  if (visit.results || fields.is_folderish) {
    delete fields.items;
    delete fields.batching;
    fields.items_total = items.length;
  }

  const node = {
    id,
    ...ownFields(fields, urls),
    _id: asString(shortName),
    _type: type,
    _path: urls.pathOf(id) ?? '/',
    _parent: isRoot ? null : toSummary(parent, urls),
    parent: visit.parent,
    children: visit.children.map((child) => child['@id']),
    _defaultPage: visit.defaultPage,
    items,
    blocks,
    _components: makeComponents(components, visit, urls),
  };
  const nodeType = isRoot ? 'PloneSite' : typeName(type);
  return { ...node, internal: { type: nodeType, contentDigest: digestOf(node) } };
}

type Navigation = PloneNode['_components']['navigation'];

// Thousands of nodes share a few menus, which would otherwise be most of the work.
const menus = new WeakMap<object, Navigation>();
const menuDigests = new WeakMap<Navigation, string>();

export function menuOf(items: unknown, urls: SiteUrls): Navigation {
  if (!Array.isArray(items)) return { items: [] };
  const menu = menus.get(items) ?? { items: toSummaries(items, urls) };
  menus.set(items, menu);
  return menu;
}

function digestOf({
  _components: { navigation, ...components },
  ...rest
}: Pick<PloneNode, '_components'>): string {
  const menu = menuDigests.get(navigation) ?? digest(navigation);
  menuDigests.set(navigation, menu);
  return digest([rest, components, menu]);
}

function ownFields(fields: UnknownObject, urls: SiteUrls): UnknownObject {
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [
      NODE_KEYS.has(key) ? `${key}Field` : key.replace(/^@/, '_'),
      /^(next|previous)_item$/.test(key) ? toSummary(value, urls) : withSummaries(value, urls),
    ]),
  );
}

/** An expansion that the user asked for wins over what the traversal worked out. */
function makeComponents(given: unknown, visit: Visit, urls: SiteUrls): PloneNode['_components'] {
  const isExpanded = (value: unknown) =>
    Array.isArray(value) || (isObject(value) && Object.keys(value).some((key) => key !== '@id'));
  const expanded = Object.fromEntries(
    Object.entries(isObject(given) ? given : {}).filter(([, value]) => isExpanded(value)),
  );
  const breadcrumbs = isObject(expanded.breadcrumbs) ? expanded.breadcrumbs : visit.breadcrumbs;
  const navigation = isObject(expanded.navigation) ? expanded.navigation : visit.navigation;
  return {
    ...mapValues(expanded, (value) => withSummaries(value, urls)),
    breadcrumbs: { root: asString(breadcrumbs.root), items: toSummaries(breadcrumbs.items, urls) },
    navigation: menuOf(navigation.items, urls),
  };
}

import { asList, isObject, type JsonObject, mapValues } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { fieldName } from './content-fields.ts';
import { fits } from './field-types.ts';
import type { GatsbyNode } from './gatsby-api.ts';
import { type LinkResolver, urlsIn } from './links.ts';
import { reactTree } from './react-tree.ts';
import { isRichText, localHtml, type Resolve } from './rich-text.ts';

/** For each item of one site: its own node, its breadcrumbs and its navigation. */
export function makeGatsbyNodes(
  items: PloneNode[],
  resolve: LinkResolver,
  _source: string,
): GatsbyNode[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  const backlinks = new Map(items.map(({ id }) => [id, new Set<string>()]));
  const present = (summaries: unknown) =>
    asList(summaries)
      .map((summary) => (isObject(summary) ? String(summary._id) : ''))
      .filter((id) => byId.has(id));

  const drafts = items.map((item) => {
    const linked = new Set<string>();
    const fields = contentFields(
      item,
      recording((url) => resolve(url, item), linked),
    );
    const nodes = present(item.items);
    // A listing offers its files for download, so its page needs them as a link's page does.
    const files = nodes.filter((id) => /^(File|Image)$/.test(byId.get(id)?._type ?? ''));
    for (const id of [...linked, ...files]) backlinks.get(id)?.add(item._path);
    return { item, fields: { ...fields, nodes, relatedNodes: present(item.relatedItems) } };
  });

  return drafts.flatMap(({ item: { id, _path, _components, internal }, fields }) => {
    const component = (name: 'breadcrumbs' | 'navigation', type: string) => {
      const _id = `${id}/@${name}`;
      const nodes = present(_components[name].items);
      return gatsbyNode(_id, type, { ..._components[name], _id, _path, _source, nodes });
    };
    const _backlinks = [...(backlinks.get(id) ?? [])].sort();
    return [
      gatsbyNode(id, internal.type, { ...fields, _source, _backlinks }),
      component('breadcrumbs', 'PloneBreadcrumbs'),
      component('navigation', 'PloneNavigation'),
    ];
  });
}

/**
 * Gatsby's own `parent` and `children` stay empty. They mean "derived from": a change to the
 * parent deletes the children, and a child outlives its removal for as long as the parent does.
 */
function contentFields(node: PloneNode, resolve: Resolve): JsonObject {
  const { id, _id, _type, _path, _parent, _components, items, blocks, ...others } = node;
  const { parent, children: _, _defaultPage, internal: _internal, ...own } = others;

  const inBlocks = new Set<string>();
  const linkedBlocks = blocks.map((block) => ({
    ...block,
    links: [...new Set(urlsIn(JSON.parse(block.config)))].flatMap((url) => {
      const target = recording(resolve, inBlocks)(url);
      return typeof target === 'string' ? [] : { url, href: target.href, node: target.node.id };
    }),
  }));
  const fields = Object.entries(own).map(([key, given]) => {
    // Plone 5 gives the language as a bare code.
    const isCode = key === 'language' && typeof given === 'string';
    const value = isCode ? { token: given, title: given } : withRichText(given, resolve);
    return [fieldName(key, (type) => fits(type, value)), value];
  });

  return {
    ...Object.fromEntries(fields),
    ...{ _id, _type, _path, _parent, items },
    _components: {
      ..._components,
      breadcrumbs: `${id}/@breadcrumbs`,
      navigation: `${id}/@navigation`,
    },
    blocks: linkedBlocks,
    blocks_nodes: [...inBlocks],
    parentNode: parent,
    defaultPageNode: _defaultPage,
  };
}

function withRichText(value: unknown, resolve: Resolve): unknown {
  if (Array.isArray(value)) return value.map((entry) => withRichText(entry, resolve));
  if (!isObject(value)) return value;
  if (!isRichText(value)) return mapValues(value, (entry) => withRichText(entry, resolve));
  const linked = new Set<string>();
  const html = localHtml(value.data, recording(resolve, linked));
  return { ...value, html, react: reactTree(value.data, resolve), nodes: [...linked] };
}

/** Adds the id of every item that it finds to `found`. */
function recording(resolve: Resolve, found: Set<string>): Resolve {
  return (url) => {
    const target = resolve(url);
    if (typeof target !== 'string') found.add(target.node.id);
    return target;
  };
}

/** The digest covers the links too, so Gatsby redoes a page when what it points at moves. */
function gatsbyNode(id: string, type: string, fields: JsonObject): GatsbyNode {
  return { ...fields, id, internal: { type, contentDigest: digest([type, fields]) } };
}

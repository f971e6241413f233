import { asList, isObject, type JsonObject } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { fits } from './field-types.ts';
import type { GatsbyNode } from './gatsby-api.ts';
import { type LinkResolver, urlsIn } from './links.ts';
import { isRichText, localHtml } from './rich-text.ts';
import { NODE_FIELDS, STOCK_FIELDS } from './schema.ts';

/**
 * Gatsby's own `parent` and `children` stay empty. They mean "derived from": a change to the
 * parent deletes the children, and a child outlives its removal for as long as the parent does.
 */
export function contentNode(node: PloneNode, ids: Set<string>, resolve: LinkResolver): GatsbyNode {
  const { id, _id, _type, _path, _parent, _components, items, blocks, ...others } = node;
  const { parent, children: _, _defaultPage, internal, ...fields } = others;
  const { breadcrumbs: _crumbs, navigation: _menu, ...expansions } = _components;
  const present = (summaries: unknown) =>
    asList(summaries)
      .map((summary) => (isObject(summary) ? String(summary._id) : ''))
      .filter((target) => ids.has(target));

  const linkedBlocks = blocks.map((block) => ({
    ...block,
    links: [...new Set(urlsIn(JSON.parse(block.config)))].flatMap((url) => {
      const target = resolve(url, node);
      return typeof target === 'string' ? [] : { url, href: target.href, node: target.node.id };
    }),
  }));
  const withHtml = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(withHtml);
    if (!isRichText(value)) return value;
    return { ...value, html: localHtml(value.data, (url) => resolve(url, node)) };
  };

  return gatsbyNode(id, internal.type, {
    ...queryableFields(fields, withHtml),
    ...{ _id, _type, _path, _parent, _components: expansions, items },
    blocks: linkedBlocks,
    parentNode: parent,
    defaultPageNode: _defaultPage,
    nodes: present(items),
    relatedNodes: present(fields.relatedItems),
    blocks_nodes: [...new Set(linkedBlocks.flatMap(({ links }) => links.map((link) => link.node)))],
  });
}

export function componentNodes({ id, _path, _components }: PloneNode): GatsbyNode[] {
  const component = (name: 'breadcrumbs' | 'navigation', type: string) => {
    const _id = `${id}/@${name}`;
    return gatsbyNode(_id, type, { _id, _path, items: _components[name].items });
  };
  return [component('breadcrumbs', 'PloneBreadcrumbs'), component('navigation', 'PloneNavigation')];
}

/** The digest covers the links too, so Gatsby redoes a page when what it points at moves. */
function gatsbyNode(id: string, type: string, fields: JsonObject): GatsbyNode {
  return { ...fields, id, internal: { type, contentDigest: digest([type, fields]) } };
}

/** A field whose name is taken, or means something else in stock Plone, gets a suffix. */
function queryableFields(fields: JsonObject, prepare: (value: unknown) => unknown): JsonObject {
  const entries = Object.entries(fields).map(([key, given]) => {
    const name = key.replace(/^(?=\d|$)|\W/g, '_').replace(/^_+|_{3,}/g, '_');
    // Plone 5 gives the language as a bare code.
    const isCode = name === 'language' && typeof given === 'string';
    const value = isCode ? { token: given, title: given } : prepare(given);
    const isTaken = NODE_FIELDS.has(name) || name === 'fields';
    const isFree = !isTaken && fits(STOCK_FIELDS.get(name) ?? 'JSON', value);
    return [isFree ? name : `${name}Field`, value];
  });
  return Object.fromEntries(entries);
}

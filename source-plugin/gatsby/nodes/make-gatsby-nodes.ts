import { asList, isObject, mapValues, type UnknownObject } from '../../../schema/json.ts';
import type { PageHost } from '../../../schema/page/host.ts';
import { digest } from '../../nodes/digest.ts';
import type { PloneNode } from '../../nodes/plone-node.ts';
import { isRichText } from '../../render/values.ts';
import type { GatsbyNode } from '../gatsby-api.ts';
import { fieldName } from '../schema/content-fields.ts';
import { fits } from '../schema/field-types.ts';
import { type LinkResolver, urlsIn } from './links.ts';
import { reactTree } from './react-tree.ts';
import { localHtml, type Resolve } from './rich-text.ts';

interface Draft {
  /** The ids of the items that it links to. */
  links: string[];
  /** The item's own node, its breadcrumbs and its navigation. The first gets `more`. */
  finish(more: UnknownObject): GatsbyNode[];
}

/** `find` gives the node at a URL. */
export function draftNodes(
  item: PloneNode,
  find: (url: string) => PloneNode | undefined,
  resolve: LinkResolver,
  host: PageHost,
  _source: string,
): Draft {
  const { id, _path, _components, internal } = item;
  const present = (summaries: unknown): PloneNode[] =>
    asList(summaries).flatMap((summary) => {
      const url = isObject(summary) ? String(summary._id) : '';
      const node = find(url);
      return node?.id === url ? [node] : [];
    });
  const idsOf = (nodes: PloneNode[]): string[] => nodes.map((node) => node.id);

  const linked = new Set<string>();
  const own = contentFields(
    item,
    recording((url) => resolve(url, item), linked),
    host,
  );
  const listed = present(item.items);
  // A listing offers its files for download, so its page needs them as a link's page does.
  for (const node of listed) if (/^(File|Image)$/.test(node._type)) linked.add(node.id);
  const fields = { ...own, nodes: idsOf(listed), relatedNodes: idsOf(present(item.relatedItems)) };

  function component(name: 'breadcrumbs' | 'navigation', type: string): GatsbyNode {
    const _id = `${id}/@${name}`;
    const nodes = idsOf(present(_components[name].items));
    return gatsbyNode(_id, type, { ..._components[name], _id, _path, _source, nodes });
  }
  const components = [
    component('breadcrumbs', 'PloneBreadcrumbs'),
    component('navigation', 'PloneNavigation'),
  ];
  return {
    links: [...linked],
    finish: (more) => [
      gatsbyNode(id, internal.type, { ...fields, _source, ...more }),
      ...components,
    ],
  };
}

/**
 * Gatsby's own `parent` and `children` stay empty. They mean "derived from": a change to the
 * parent deletes the children, and a child outlives its removal for as long as the parent does.
 */
function contentFields(node: PloneNode, resolve: Resolve, host: PageHost): UnknownObject {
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
    const value = isCode ? { token: given, title: given } : withRichText(given, resolve, host);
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

function withRichText(value: unknown, resolve: Resolve, host: PageHost): unknown {
  if (Array.isArray(value)) return value.map((entry) => withRichText(entry, resolve, host));
  if (!isObject(value)) return value;
  if (!isRichText(value)) return mapValues(value, (entry) => withRichText(entry, resolve, host));
  const linked = new Set<string>();
  const html = localHtml(value.data, recording(resolve, linked), host);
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
function gatsbyNode(id: string, type: string, fields: UnknownObject): GatsbyNode {
  return { ...fields, id, internal: { type, contentDigest: digest([type, fields]) } };
}

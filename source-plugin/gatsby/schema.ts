import { typeOf } from './field-types.ts';
import type { GatsbyNode } from './gatsby-api.ts';

/** Plone's stock fields. Every type has them, so that one query suits any site. */
export const STOCK_FIELDS = new Map(
  Object.entries({
    UID: 'String',
    title: 'String',
    description: 'String',
    review_state: 'String',
    layout: 'String',
    is_folderish: 'Boolean',
    exclude_from_nav: 'Boolean',
    language: 'PloneTerm',
    subjects: '[String]',
    created: 'Date',
    modified: 'Date',
    effective: 'Date',
    expires: 'Date',
    relatedItems: '[PloneSummary]',
    text: 'PloneRichText',
    image: 'PloneAsset',
    image_caption: 'String',
    preview_image: 'PloneAsset',
    preview_image_link: 'PloneSummary',
    file: 'PloneAsset',
    start: 'Date',
    end: 'Date',
    whole_day: 'Boolean',
    location: 'String',
    remoteUrl: 'String',
  }),
);

/** The fields that the plugin makes itself. */
export const NODE_FIELDS = new Map(
  Object.entries({
    id: 'ID!',
    _id: 'String!',
    _type: 'String!',
    _path: 'String!',
    _parent: 'PloneSummary',
    _components: 'JSON',
    items: '[PloneSummary!]!',
    blocks: '[PloneBlock!]!',
    parentNode: 'PloneContent @link',
    defaultPageNode: 'PloneContent @link',
    nodes: '[PloneContent] @link',
    relatedNodes: '[PloneContent] @link',
    blocks_nodes: '[PloneContent] @link',
  }),
);

const STOCK_TYPES = 'Site Folder Document NewsItem Event Collection Link Image File'.split(' ');

function fieldsSdl(fields: Iterable<[string, string]>): string {
  const directive = (type: string) => (/^\[?Date\b/.test(type) ? ' @dateformat' : '');
  return [...fields].map(([name, type]) => `${name}: ${type}${directive(type)}`).join('\n');
}

const COMMON_SDL = fieldsSdl([...NODE_FIELDS, ...STOCK_FIELDS]);

const SHARED_SDL = `
  interface PloneContent implements Node { ${COMMON_SDL} }
  type PloneSummary @dontInfer {
    _id: String!
    _type: String
    _path: String
    title: String
    description: String
    review_state: String
    node: PloneContent @link(from: "_id")
  }
  type PloneBlock @dontInfer { _id: String! _type: String! config: String! links: [PloneBlockLink!]! }
  type PloneBlockLink @dontInfer { url: String! href: String! node: PloneContent @link }
  type PloneRichText @dontInfer {
    html: String!
    data: String!
    content_type: String @proxy(from: "content-type")
    encoding: String
  }
  type PloneAsset @dontInfer {
    publicURL: String
    srcSet: String
    download: String!
    filename: String
    content_type: String
    size: Float
    width: Int
    height: Int
  }
  type PloneTerm @dontInfer { token: String! title: String }
  type PloneBreadcrumbs implements Node @dontInfer { _id: String! _path: String! items: [PloneSummary!]! }
  type PloneNavigation implements Node @dontInfer { _id: String! _path: String! items: [PloneSummary!]! }
`;

/** The SDL for some content nodes. Stock types are in it even when they have no items. */
export function schemaFor(nodes: GatsbyNode[]): string {
  const types = new Map(STOCK_TYPES.map((name) => [`Plone${name}`, new Map<string, unknown[]>()]));
  for (const { internal, ...node } of nodes) {
    const fields = types.get(internal.type) ?? new Map<string, unknown[]>();
    types.set(internal.type, fields);
    for (const [name, value] of Object.entries(node)) {
      if (NODE_FIELDS.has(name) || STOCK_FIELDS.has(name)) continue;
      const values = fields.get(name) ?? [];
      values.push(value);
      fields.set(name, values);
    }
  }
  const definitions = [...types].map(([type, fields]) => {
    const own = fieldsSdl([...fields].map(([name, values]) => [name, typeOf(values)]));
    return `type ${type} implements Node & PloneContent @dontInfer {\n${COMMON_SDL}\n${own}\n}`;
  });
  return [SHARED_SDL, ...definitions].join('\n');
}

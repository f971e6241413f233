import { SCHEDULE_FIELD } from '../events/schedule-field.ts';
import { graphqlName } from './field-types.ts';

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
    allow_discussion: 'Boolean',
    blocks_layout: 'PloneBlocksLayout',
    language: 'PloneTerm',
    subjects: '[String]',
    created: 'Date',
    modified: 'Date',
    effective: 'Date',
    expires: 'Date',
    relatedItems: '[PloneSummary]',
    text: 'PloneRichText',
    image: 'File',
    image_caption: 'String',
    preview_image: 'File',
    preview_image_link: 'PloneSummary',
    file: 'File',
    start: 'Date',
    end: 'Date',
    whole_day: 'Boolean',
    location: 'String',
    remoteUrl: 'String',
  }),
);

/** What the plugin makes of an item's page. Their types are in page/page-sdl.ts. */
export const PAGE_FIELDS = new Map(
  Object.entries({
    _body: '_PloneBody!',
    _image: '_PlonePicture',
    _seo: '_PloneSeo!',
    _site: '_PloneSiteSettings!',
  }),
);

/** The other fields that the plugin makes itself. */
export const NODE_FIELDS = new Map(
  Object.entries({
    id: 'ID!',
    _id: 'String!',
    _type: 'String!',
    _path: 'String!',
    _parent: 'PloneSummary',
    _source: 'String!',
    _backlinks: '[String!]!',
    _components: 'PloneComponents',
    items: '[PloneSummary!]!',
    blocks: '[PloneBlock!]!',
    parentNode: 'PloneContent @link',
    defaultPageNode: 'PloneContent @link',
    nodes: '[PloneContent] @link',
    relatedNodes: '[PloneContent] @link',
    blocks_nodes: '[PloneContent] @link',
  }),
);

export const isPluginField = (name: string): boolean =>
  NODE_FIELDS.has(name) || PAGE_FIELDS.has(name) || name === SCHEDULE_FIELD;

/** A field whose name is taken, or means something else in stock Plone, gets a suffix. */
export function fieldName(key: string, suits: (stockType: string) => boolean): string {
  const name = graphqlName(key);
  const stockType = STOCK_FIELDS.get(name);
  const isTaken = isPluginField(name) || /^(fields|parent|children|internal)$/.test(name);
  return isTaken || (stockType && !suits(stockType)) ? `${name}Field` : name;
}

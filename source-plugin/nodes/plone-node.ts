/** A reference to an item, with whatever else Plone says of it. */
export interface Summary {
  /** The item's URL, which is the `id` of its node. */
  _id: string;
  /** Null for a URL outside the site. */
  _path: string | null;
  [field: string]: unknown;
}

export interface Block {
  _id: string;
  _type: string;
  /** The block's other properties, as JSON. */
  config: string;
}

/** One item. Its own fields keep the names and forms that plone.restapi gives them. */
export interface PloneNode {
  /** The item's URL. */
  id: string;
  /** The short name. */
  _id: string;
  /** The portal type. */
  _type: string;
  /** The path below `baseUrl`, with a slash at both ends. */
  _path: string;
  /** The container as the site describes it; null for the root and where the site hides it. */
  _parent: Summary | null;
  /** The `id` of the container's node; null for the root and where the container is no node. */
  parent: string | null;
  /** The `id` of each child, in folder order. */
  children: string[];
  /** The `id` of the child that stands in for this folder. */
  _defaultPage: string | null;
  /** The children in folder order, or a collection's results. */
  items: Summary[];
  /** In layout order. */
  blocks: Block[];
  _components: {
    breadcrumbs: { root: string; items: Summary[] };
    navigation: { items: Summary[] };
    [expansion: string]: unknown;
  };
  internal: {
    /** `PloneNewsItem` for a `News Item`; `PloneSite` for the root. */
    type: string;
    /** Changes whenever anything else in the node does. */
    contentDigest: string;
  };
  [field: string]: unknown;
}

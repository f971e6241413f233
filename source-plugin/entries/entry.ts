import type { Heading } from '../../schema/page/block.ts';
import type { PloneNode, Summary } from '../nodes/plone-node.ts';
import type { BuiltSeo } from '../render/page-seo.ts';
import type { PlainPicture } from '../render/pictures.ts';
import type { Schedule } from '../render/schedules.ts';
import type { SiteFacts } from '../render/site-facts.ts';

/** An item's blocks, or else its main rich text, as the server's `_body` gives them. */
export interface Body {
  html: string;
  markdown: string;
  text: string;
  headings: Heading[];
  /** Whether `html` shows the page's title. */
  hasTitle: boolean;
}

export interface RichText {
  /** Sanitised, with links and images that point into the built site. */
  html: string;
}

/** A file or image field, downloaded. */
export interface Asset {
  /** Its address in the built site. */
  src: string;
  /** For an image that has smaller scales. */
  srcset?: string;
  /** For the `<source>` elements of a `<picture>`, the smallest format first. */
  sources?: { type: string; srcset: string }[];
  filename: string;
  contentType: string;
  size?: number;
  width?: number;
  height?: number;
}

export interface Reference extends Summary {
  /** The item's address in the built site; null if it is not in the build. In a menu, a Link's target. */
  href: string | null;
  title?: string;
  description?: string;
}

interface StockFields {
  /** The item's address in the built site. */
  href: string;
  /** `_body.html` without the title and description blocks. */
  html: string;
  _body: Body;
  /** The picture for a card: preview link, preview, lead or own image. */
  _image: PlainPicture | null;
  _seo: BuiltSeo;
  /** When it takes place, if it is an event: an item with a `start`. */
  _schedule: Schedule | null;
  _site: SiteFacts;
  title: string;
  description?: string | null;
  UID?: string;
  review_state?: string | null;
  subjects?: string[];
  created?: string;
  modified?: string;
  effective?: string | null;
  expires?: string | null;
  start?: string | null;
  end?: string | null;
  text?: RichText | null;
  image?: Asset | null;
  preview_image?: Asset | null;
  file?: Asset | null;
  relatedItems?: Reference[];
  items: Reference[];
  _parent: Reference | null;
  _components: {
    breadcrumbs: { root: string; items: Reference[] };
    navigation: { items: Reference[] };
    [expansion: string]: unknown;
  };
}

type NodeFields = '_id' | '_type' | '_path' | '_defaultPage' | 'id' | 'parent' | 'children';

/** One item, ready for a page. `Fields` declares the fields of custom types, which not all have. */
export type PloneEntry<Fields = unknown> = Pick<PloneNode, NodeFields | 'blocks' | 'internal'> &
  StockFields &
  Partial<Fields>;

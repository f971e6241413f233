// What a page needs from whoever holds the content: the gate in the server, the nodes in a build.
import type { Json, JsonObject } from '../json.ts';
import type { Occurrence } from './occurrences.ts';

/** All that `<picture>` needs, but for `sizes`, which follows from the place on the page. */
export interface Picture {
  src: string;
  width?: number;
  height?: number;
  /** In the format of `src`. */
  srcset?: string;
  /** Other formats, the smallest first. */
  sources?: { type: string; srcset: string }[];
  /** The size of one of the site's named scales, such as `preview`. */
  scale?(name: string): { width: number; height: number } | undefined;
}

/** An item that the reader may see. */
export interface PageItem {
  /** Its UID in the server, and its node's id in a build. */
  id: string;
  /** The address of its page. */
  href: string;
  portalType: string;
  title: string;
  description: string;
  /** A field of words, a number, a flag or a date, as REST gives it. Null if there is none. */
  value(field: string): Json;
  /** The picture in this field. Without one: the preview link, preview, lead or own image. */
  picture(field?: string): Picture | undefined;
  /**
   * An event's next `count` occurrences (default 1), or its first once all have ended. Empty for
   * an item without a `start`. The page is made anew when the next one ends.
   */
  occurrences(count?: number): Occurrence[];
}

/** What an address in the site stands for. */
export interface Destination {
  item: PageItem;
  /** For a link, with its anchor. It leads to a file's bytes if the address asks for those. */
  href: string;
  /** For a player: the bytes of the field that the address names, or else of the item's file. */
  file(): string | undefined;
  /** For an `img`: the field that the address names, or else the item's own image. */
  picture(): Picture | undefined;
}

/** What a listing or a search block asks for. */
export interface ListingQuery {
  /** The body for `@querystring-search`. Null for the page's own children, in their order. */
  criteria: JsonObject | null;
  /** What a visitor typed. */
  words?: string;
  /** How many of the matches are wanted. */
  count: number;
}

export interface PageSettings {
  timeZone: string;
  /** For a page that has no language of its own. */
  language: string;
  frameHosts: readonly string[];
}

/** A page's own content. Its links are as the host stores them. */
export interface PageContent {
  /** Volto's `blocks` and `blocks_layout`, without Plate's remarks. */
  blocks: Json;
  layout: Json;
  /** The HTML of each rich text field, by the field's name. */
  texts(): Record<string, string>;
}

export interface PageHost {
  /** The page itself. */
  item: PageItem;
  settings: PageSettings;
  /** `missing` is an address in the site that the reader cannot open, such as a draft's. */
  find(url: string): Destination | 'external' | 'missing';
  /** As in Plone, criteria never find the page itself. */
  list(query: ListingQuery): { items: PageItem[]; total: number };
  /** Hears of each block that has no renderer, and of each frame from a host that is not listed. */
  notice(kind: 'block' | 'frame', name: string, block?: JsonObject): void;
  /** Is told of work done, and may throw to end it. */
  spend?(amount: number): void;
}

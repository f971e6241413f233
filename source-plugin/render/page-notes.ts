import type { SiteUrls } from '../traversal/site-urls.ts';
import type { ShownListing } from './listings/listings.ts';

/** What a page was made from, beside the items. An adapter keeps it among its facts. */
export interface PageNotes {
  listings?: ShownListing[];
  /** The folders of its pictures' copies. */
  copies?: string[];
  /** The ids of the Image items that it shows. */
  images?: string[];
  /** Only for an Image: whether another page showed it. */
  isShown?: boolean;
  notices?: [kind: 'block' | 'frame', name: string][];
  /** Names the site's own renderers, if one of them ran. */
  renderers?: string;
  /** When it becomes effective or expires, which changes its `noindex`. */
  until?: number;
  /** A picture could not be encoded, so the next build tries again. */
  isPartial?: true;
}

/** Most pages have nothing to note, so a list is made when it is first needed. */
export function withOne<T>(list: T[] | undefined, value: T): T[] {
  const isThere = list?.some((other) => String(other) === String(value));
  return list && isThere ? list : [...(list ?? []), value];
}

const ADVICE = {
  block: (name: string, path: string) =>
    `The block type "${name}" has no renderer, so only its words, pictures and links are shown, as on ${path}. Give it one in the option blocks.`,
  frame: (name: string, path: string) =>
    `A frame from ${name} is not embedded, as on ${path}. To allow it, add that host to the option frameHosts.`,
};

/** Names each unknown block type and each unlisted host once, and each listing that was refused. */
export function warningsOf(
  pages: [id: string, PageNotes][],
  urls: SiteUrls,
  refusalOf: (listing: ShownListing) => string | undefined,
): string[] {
  const warnings = new Map<string, string>();
  for (const [id, { notices = [], listings = [] }] of pages) {
    const path = () => urls.pathOf(id) ?? id;
    for (const [kind, name] of notices)
      if (!warnings.has(kind + name)) warnings.set(kind + name, ADVICE[kind](name, path()));
    for (const refusal of listings.flatMap((listing) => refusalOf(listing) ?? []))
      warnings.set(id + refusal, `A listing on ${path()} is left empty. ${refusal}`);
  }
  return [...warnings.values()];
}

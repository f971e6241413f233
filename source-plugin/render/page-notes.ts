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
  notices?: [kind: keyof typeof ADVICE, name: string][];
  /** Names the site's own renderers, if one of them ran. */
  renderers?: string;
  /** When it changes by itself: it becomes effective or expires, or an occurrence on it ends. */
  until?: number;
  /** A picture could not be encoded, so the next build tries again. */
  isPartial?: true;
}

/** Most pages have nothing to note, so a list is made when it is first needed. */
export function withOne<T>(list: T[] | undefined, value: T): T[] {
  const isThere = list?.some((other) => String(other) === String(value));
  return list && isThere ? list : [...(list ?? []), value];
}

export function noteChangeAt(notes: PageNotes, time: number): void {
  notes.until = Math.min(time, notes.until ?? Infinity);
}

const ADVICE = {
  block: (name: string, path: string) =>
    `The block type "${name}" has no renderer, so only its words, pictures and links are shown, as on ${path}. Give it one in the option blocks.`,
  frame: (name: string, path: string) =>
    `A frame from ${name} is not embedded, as on ${path}. To allow it, add that host to the option frameHosts.`,
  zone: (name: string, path: string) =>
    `The site does not name its time zone, so events such as ${path} get their days and times in ${name}. Name it with the option timeZone, such as Europe/Berlin.`,
  rule: (fault: string, path: string) =>
    `The event ${path} is shown only on its first date, since its recurrence is faulty: ${fault}.`,
};

/** Gives each notice once, and names each listing that was refused. */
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

// An item's JSON holds copies of other items: its parent, relations, teasers and link addresses.
// None of those changes the item's own `modified`.
import { isObject } from '../json.ts';
import { digest } from '../nodes/digest.ts';
import type { Entry } from './entries.ts';
import { containerId } from './outline.ts';
import type { RestItem, Site } from './site.ts';

export interface Embeds {
  /** The paths of the items that it names. */
  paths: string[];
  /** It names something that no listing shows, so only reading it again can tell. */
  isOpen: boolean;
}

const ABSOLUTE = /https?:\/\/[^"'\s<>\\]+/g;
const FROM_ROOT = /"(?:@id|url|href)":"(\/[^"\\]*)"/g;
/** How Plone leaves a link or a teaser whose target the viewer cannot see. */
const UNRESOLVED = /resolveuid\/|"href":\[\]/i;

export class Dependencies {
  readonly #site: Site;
  readonly #isDexgate: boolean;
  readonly #byPath = new Map<string | null, Entry>();
  readonly #neighbours = new Map<string, (Entry | undefined)[]>();
  readonly #rootStamp: string;
  /** An expansion can hold anything, so with one, every item depends on the whole site. */
  readonly #everything: string;

  constructor(site: Site, entries: Entry[], isDexgate: boolean) {
    this.#site = site;
    this.#isDexgate = isDexgate;
    const latest = new Map<string, Entry>();
    for (const entry of entries) {
      const id = entry.summary['@id'];
      const before = latest.get(containerId(id));
      this.#byPath.set(site.urls.pathOf(id), entry);
      this.#neighbours.set(id, [before]);
      this.#neighbours.get(before?.summary['@id'] ?? '')?.push(entry);
      latest.set(containerId(id), entry);
    }
    const { modified: _m, items: _i, items_total: _t, batching: _b, ...root } = site.root;
    this.#rootStamp = digest(root);
    this.#everything =
      site.settings.expansions.length > 0 ? digest([this.#rootStamp, entries]) : '';
  }

  embedsOf({ parent, '@components': _, ...item }: RestItem): Embeds {
    const { urls } = this.#site;
    const text = JSON.stringify(item);
    const origin = new URL(urls.rootId).origin;
    // Dexgate's feed names the items that link to a changed one, hidden or not.
    const isLink = (url: string): boolean =>
      url.startsWith(`${origin}/`) && !(this.#isDexgate && url.includes('/resolveuid/'));
    const named = (text.match(ABSOLUTE) ?? []).filter(isLink).map((url) => urls.pathOf(url));
    const fromRoot = [...text.matchAll(FROM_ROOT)].map(([, path]) =>
      urls.pathOf(urls.rootId + path),
    );
    const container =
      isObject(parent) && typeof parent['@id'] === 'string' ? [urls.pathOf(parent['@id'])] : [];
    const own = urls.pathOf(item['@id']);
    return {
      paths: [...new Set([...named, ...fromRoot])]
        .filter((path) => path !== null)
        .filter((path) => path !== own),
      isOpen:
        [...named, ...container].some((path) => path !== '/' && !this.#byPath.has(path)) ||
        (!this.#isDexgate && UNRESOLVED.test(text)),
    };
  }

  /** Changes when the item or anything that it embeds does. `pages`: it names its neighbours. */
  fingerprint({ summary, stamp }: Entry, { paths }: Embeds, pages: boolean): string {
    const container = this.#site.urls.pathOf(containerId(summary['@id']));
    // The parent's summary alone: its `modified` changes with every new sibling.
    const parent = container === '/' ? this.#rootStamp : this.#byPath.get(container)?.summary;
    const embedded = paths.map((path) =>
      path === '/' ? this.#rootStamp : this.#byPath.get(path)?.stamp,
    );
    const neighbours = pages && this.#neighbours.get(summary['@id'])?.map((entry) => entry?.stamp);
    return digest([stamp, parent, embedded, neighbours, this.#everything]);
  }
}

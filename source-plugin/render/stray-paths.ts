// A link may name a path that the build lacks. If the site has no item there either, it may be a
// page of the frontend's own, and the link stays. If the site hides one there, the link must go.
import { hasStatus, SourceError } from '../source-error.ts';
import { readAhead } from '../traversal/read-ahead.ts';
import type { Site } from '../traversal/site.ts';

/** Nothing is kept between builds: a page is made anew when an item comes to such a path. */
export class StrayPaths {
  readonly #site: Site;
  readonly #known = new Map<string, boolean>();
  readonly #wanted = new Set<string>();

  constructor(site: Site) {
    this.#site = site;
  }

  /** Whether the site is sure to have nothing there. Undefined until `fetch` has run. */
  isVacant(url: string): boolean | undefined {
    const { urls, root } = this.#site;
    if (!/^\/(?!\/)/.test(url) || /resolveuid/i.test(url) || root['@type'] !== 'Plone Site')
      return false;
    // Classic Plone starts a path at the host, and Volto at the site.
    const id = urls.idOf(URL.parse(url, urls.rootId)?.href ?? '') ?? urls.idOf(urls.rootId + url);
    if (id === null) return false;
    if (!this.#known.has(id)) this.#wanted.add(id);
    return this.#known.get(id);
  }

  async fetch(): Promise<void> {
    const { client, urls, settings } = this.#site;
    const ask = async (id: string): Promise<void> => {
      try {
        // The path may name a view, which a request for the path itself would run.
        await client.getJson(`${urls.requestUrl(id)}/@breadcrumbs`, {}, { handles: ['crash'] });
        this.#known.set(id, false);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        const isOutage = error.code !== 'NOT_JSON' && (error.status ?? 599) > 500;
        if (isOutage && error.trouble !== 'crash') throw error;
        this.#known.set(id, hasStatus(error, 404));
      }
    };
    for await (const _ of readAhead([...this.#wanted], settings.concurrency, ask));
    this.#wanted.clear();
  }
}

// Asks whether items that we know are still listed. A count of them costs Plone next to nothing,
// and unlike a total it cannot be evened out by an item that appears at the same time.
import { isObject } from '../../schema/json.ts';
import { SourceError } from '../source-error.ts';
import { countRows } from '../traversal/batches.ts';
import { chunks } from '../traversal/read-ahead.ts';
import { type Site, searchUrl } from '../traversal/site.ts';

const OPERATION = 'plone.app.querystring.operation';
/** This many cost Plone about as much as the rest of a poll. */
const UIDS_IN_A_BODY = 5000;
/** Common proxies stop at 8 KB. */
const UIDS_IN_A_URL = 200;
const URLS_IN_A_POLL = 5;
/** Listing this many items costs about what one more count does. */
const ROWS_FOR_A_COUNT = 20;

/** What else must hold for each of the items. */
export type Condition = { review_state: string } | { is_default_page: 1 } | Record<string, never>;

export class RollCall {
  #usesPost = true;

  /** How many items one poll asks for. */
  get size(): number {
    return this.#usesPost ? UIDS_IN_A_BODY : UIDS_IN_A_URL * URLS_IN_A_POLL;
  }

  /** For a site whose collections do not find what its search does. */
  avoidPost(): void {
    this.#usesPost = false;
  }

  /** `missing` are surely not listed as we have them, and some of `suspects` are not. */
  async call(site: Site, uids: string[], condition: Condition) {
    const result = { missing: [] as string[], suspects: [] as string[] };
    const narrow = async (some: string[], present: number): Promise<void> => {
      if (present >= some.length) return;
      if (present <= 0) return void result.missing.push(...some);
      if (
        some.length > ROWS_FOR_A_COUNT &&
        (some.length - present) * ROWS_FOR_A_COUNT > some.length
      )
        return void result.suspects.push(...some);
      const half = some.slice(0, some.length >> 1);
      const inHalf = await this.#count(site, half, condition);
      await narrow(half, inHalf);
      await narrow(some.slice(half.length), present - inHalf);
    };
    if (uids.length > 0) await narrow(uids, await this.#count(site, uids, condition));
    return result;
  }

  async #count(site: Site, uids: string[], condition: Condition): Promise<number> {
    const posted = this.#usesPost && (await this.#post(site, uids, condition));
    if (posted !== false) return posted;
    let count = 0;
    for (const UID of chunks(uids, UIDS_IN_A_URL))
      count += await countRows(site, searchUrl(site), { ...condition, UID });
    return count;
  }

  async #post(site: Site, uids: string[], condition: Condition): Promise<number | false> {
    const query = Object.entries({ UID: uids, ...condition }).map(([i, value]) =>
      value === 1
        ? { i, o: `${OPERATION}.boolean.isTrue`, v: '' }
        : { i, o: `${OPERATION}.selection.any`, v: [value].flat() },
    );
    // The batch starts past the end, so that Plone works out no summary.
    const body = { query, b_start: uids.length + 1, b_size: 1, limit: uids.length + 1 };
    try {
      const url = `${site.settings.baseUrl}/@querystring-search`;
      const answer = await site.client.getJson(url, {}, { body, handles: ['crash'] });
      const total = isObject(answer) ? answer.items_total : undefined;
      if (typeof total === 'number' && total <= uids.length) return total;
    } catch (error) {
      const isRefused = error instanceof SourceError && error.code !== 'NETWORK_ERROR';
      if (!isRefused) throw error;
    }
    // A proxy may let only GET through.
    this.avoidPost();
    return false;
  }
}

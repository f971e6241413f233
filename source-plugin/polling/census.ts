// Finds where the site's count of items differs from ours, by halving ranges of UIDs.
import type { Roll } from '../copy/records.ts';
import { countRows, scanSearch } from '../traversal/batches.ts';
import { dropRows, listingQuery, takeRows } from '../traversal/listing.ts';
import { type Site, searchUrl } from '../traversal/site.ts';

const ROWS_WORTH_LISTING = 40;
/** Between two UIDs that differ, whatever follows. */
const JUST_AFTER = ' ';

const within = (from: string, to: string) => ({ 'UID.query': [from, to], 'UID.range': 'min:max' });

export class Census {
  /** For each catalog entry that the site counts but cannot list, a UID near its own. */
  #stale: string[] = [];

  /** Lists the ranges that differ. `total` is the site's count of all its items. */
  async take(site: Site, total: number): Promise<void> {
    const rolls = await site.copy.rolls.all();
    const withoutUid = site.copy.rows.size - rolls.length;
    await this.#compare(site, rolls, '!', '~', total - withoutUid);
    await site.copy.saveState({ staleRows: this.#stale.length });
  }

  async #compare(site: Site, rolls: Roll[], from: string, to: string, count: number) {
    const stale = this.#stale.filter((uid) => from <= uid && uid <= to);
    if (count === rolls.length + stale.length) return;
    const middle = rolls[rolls.length >> 1]?.[0];
    if (middle === undefined || rolls.length <= ROWS_WORTH_LISTING || middle === rolls.at(-1)?.[0])
      return this.#list(site, rolls, from, to);
    const lower = rolls.filter(([uid]) => uid <= middle);
    const inLower = await countRows(site, searchUrl(site), within(from, middle));
    await this.#compare(site, lower, from, middle, inLower);
    await this.#compare(site, rolls.slice(lower.length), middle + JUST_AFTER, to, count - inLower);
  }

  async #list(site: Site, rolls: Roll[], from: string, to: string): Promise<void> {
    const gone = new Set(rolls.map(([, id]) => id));
    const query = { ...listingQuery(site), ...within(from, to) };
    const stale = await scanSearch(site, searchUrl(site), query, (rows) => {
      for (const row of rows) gone.delete(row['@id']);
      return takeRows(site, rows);
    });
    await dropRows(site, [...gone]);
    const elsewhere = this.#stale.filter((uid) => uid < from || to < uid);
    this.#stale = [...elsewhere, ...Array.from({ length: stale }, () => to)];
  }
}

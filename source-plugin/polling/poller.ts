// Learns of a Plone's changes with a few cheap requests. docs/mirror.md says what they can miss.
import type { Roll } from '../copy/records.ts';
import { MARK, uidOf } from '../copy/site-copy.ts';
import { countRows, scanSearch, someRows } from '../traversal/batches.ts';
import {
  findLanguageFolders,
  listDefaultPages,
  listEverything,
  listingQuery,
  NO_DEFAULT_PAGES,
  relist,
  takeRows,
} from '../traversal/listing.ts';
import { isDexgate, proveIdentity, type Site, searchUrl } from '../traversal/site.ts';
import { optional } from '../traversal/tolerance.ts';
import { type Listing, listSite, markDue, markUnordered, samplesOf } from '../traversal/update.ts';
import { Census } from './census.ts';
import { type Condition, RollCall } from './roll-call.ts';

const MINUTE = 60_000;
/** An edit is dated when it starts, and shows only once it is saved. */
const QUICK_EDIT_MS = 5000;
const SLOWEST_EDIT_MS = 60 * MINUTE;
/** Dates further ahead are not an edit's, and would be listed at every poll. */
const AHEAD_MS = 24 * 60 * MINUTE;
const ROWS_IN_A_REVIEW = 100;
const FOLDERS_IN_A_REVIEW = 10;
const MOST_EXEMPT = 100;

/** Plone's date indexes count whole minutes. */
const startOfMinute = (time: number): number => Math.floor(time / MINUTE) * MINUTE;

const modifiedWithin = (from: number, until: number) => ({
  'modified.query': [from, until - MINUTE].map((time) => new Date(time).toISOString()),
  'modified.range': 'min:max',
});

/** Keeps the copy of one view current over many runs. Its first run lists everything. */
export class Poller {
  /** When the latest poll that succeeded began, by the site's clock. */
  #since: number | undefined;
  readonly #rollCall = new RollCall();
  readonly #census = new Census();
  /** Items that the site lists, but not when asked by UID: its index is out of step. */
  readonly #exempt = new Set<string>();
  /** Rows modified in the last hour that the site counts but cannot list. */
  #staleInWindow = 0;
  #defaultsCheckedAt = 0;
  /** Where each round through the site has got to. */
  readonly #cursors = { rolls: '', rows: 0, marks: new Map<string, string>() };

  get hasListed(): boolean {
    return this.#since !== undefined;
  }

  /** A review also looks at a share of what no probe covers. `hints` are ids that have changed. */
  async list(site: Site, isReview: boolean, hints: string[] = []): Promise<Listing> {
    const from = Date.now();
    const startedAt = site.client.siteTime();
    const since = this.#since;
    const mustList = since === undefined || isDexgate(site) || site.copy.rows.size === 0;
    const listing = mustList ? await listSite(site, this.hasListed) : undefined;
    if (since !== undefined && !listing) {
      await this.#probe(site, Math.min(since, startedAt), hints);
      if (isReview) await this.#review(site);
      await markDue(site, await site.copy.marks.all(MARK.unsettled));
    }
    this.#since = startedAt;
    return listing ?? { from, until: Date.now() };
  }

  async #probe(site: Site, since: number, hints: string[]): Promise<void> {
    const { copy } = site;
    const recent = startOfMinute(since - QUICK_EDIT_MS);
    await this.#listModified(site, recent, startOfMinute(site.client.siteTime() + AHEAD_MS));
    const earlier = [recent - SLOWEST_EDIT_MS, recent] as const;
    const count = await countRows(site, searchUrl(site), modifiedWithin(...earlier));
    if (count !== copy.countModified(...earlier) + this.#staleInWindow)
      this.#staleInWindow = await this.#listModified(site, ...earlier);
    await relist(
      site,
      hints
        .flatMap((id) => copy.rows.get(id) ?? [])
        .map(uidOf)
        .filter(Boolean),
    );

    const rolls = await this.#nextRolls(site);
    const missing = await this.#callRolls(site, rolls);
    await this.#compareTotals(site);
    for (const [uid, stamps] of missing) if (stampsOf(site, uid) === stamps) this.#exempt.add(uid);
    if (this.#exempt.size > MOST_EXEMPT) {
      this.#rollCall.avoidPost();
      this.#exempt.clear();
    }
    if (await optional(site, NO_DEFAULT_PAGES, this.#haveDefaultPagesChanged(site, rolls)))
      await listDefaultPages(site);
  }

  /** Gives the number of rows that the site could not list. */
  async #listModified(site: Site, from: number, until: number): Promise<number> {
    const moved: string[] = [];
    const query = { ...listingQuery(site), ...modifiedWithin(from, until) };
    const stale = await scanSearch(site, searchUrl(site), query, async (rows) => {
      const uids = (await takeRows(site, rows)).map(uidOf);
      moved.push(...uids.filter((uid) => site.copy.idsWithUid(uid).length > 1));
    });
    await relist(site, moved);
    return stale;
  }

  async #nextRolls({ copy, urls }: Site): Promise<Roll[]> {
    const { size } = this.#rollCall;
    const rolls: Roll[] = [];
    for await (const batch of copy.rolls.scan('', this.#cursors.rolls))
      if (rolls.push(...batch) > size) break;
    this.#cursors.rolls = rolls[size]?.[0] ?? '';
    // A search by criteria never finds the item that it starts from.
    return rolls.slice(0, size).filter(([uid, id]) => id !== urls.rootId && !this.#exempt.has(uid));
  }

  /** Gives the UIDs that did not answer, each with its stamps from before. */
  async #callRolls(site: Site, rolls: Roll[]): Promise<Map<string, string>> {
    const byState = new Map<string | null, Set<string>>();
    for (const [uid, , state] of rolls)
      byState.set(state, (byState.get(state) ?? new Set()).add(uid));
    const silent = new Map<string, string>();
    for (const [state, uids] of byState) {
      const condition: Condition = state === null ? {} : { review_state: state };
      const { missing, suspects } = await this.#rollCall.call(site, [...uids], condition);
      for (const uid of missing) silent.set(uid, stampsOf(site, uid));
      await relist(site, [...missing, ...suspects]);
    }
    return silent;
  }

  async #compareTotals(site: Site): Promise<void> {
    const { copy } = site;
    // An edit between the count and the census makes the first one fail.
    for (let attempt = 0; attempt < 3; attempt++) {
      const total = await countRows(site, searchUrl(site), {});
      if (total === copy.rows.size + copy.state.staleRows) return;
      await proveIdentity(site);
      await (attempt < 2 ? this.#census.take(site, total) : listEverything(site));
    }
  }

  async #haveDefaultPagesChanged(site: Site, rolls: Roll[]): Promise<boolean> {
    const { copy } = site;
    const count = await countRows(site, searchUrl(site), { is_default_page: 1 });
    if (count !== copy.state.defaultPages) return true;
    const known = new Set(await copy.defaultPages.all());
    const uids = rolls.filter(([, id]) => known.has(id)).map(([uid]) => uid);
    const { missing, suspects } = await this.#rollCall.call(site, uids, { is_default_page: 1 });
    // A default page that has moved or is new to us leaves the count as it was.
    const isShort = known.size < count && copy.log.latest !== this.#defaultsCheckedAt;
    this.#defaultsCheckedAt = copy.log.latest;
    return isShort || missing.length + suspects.length > 0;
  }

  async #review(site: Site): Promise<void> {
    await proveIdentity(site);
    const wasMultilingual = site.copy.state.isMultilingual;
    await findLanguageFolders(site);
    if (wasMultilingual !== site.copy.state.isMultilingual) await listEverything(site);
    const start = this.#cursors.rows;
    const slice = await someRows(
      site,
      searchUrl(site),
      listingQuery(site),
      start,
      ROWS_IN_A_REVIEW,
    );
    await takeRows(site, slice.rows);
    this.#cursors.rows = start + ROWS_IN_A_REVIEW < slice.total ? start + ROWS_IN_A_REVIEW : 0;
    const doubts = await this.#nextMarked(site, MARK.inDoubt, ROWS_IN_A_REVIEW / 4);
    await markDue(site, [...doubts, ...samplesOf(site)]);
    const folders = await this.#nextMarked(site, MARK.orderInDoubt, FOLDERS_IN_A_REVIEW);
    await markUnordered(site, [site.urls.rootId, ...folders]);
  }

  async #nextMarked({ copy }: Site, mark: string, count: number): Promise<string[]> {
    const { value: ids = [] } = await copy.marks.scan(mark, this.#cursors.marks.get(mark)).next();
    this.#cursors.marks.set(mark, ids[count] ?? '');
    return ids.slice(0, count);
  }
}

const stampsOf = ({ copy }: Site, uid: string): string =>
  copy
    .idsWithUid(uid)
    .map((id) => copy.rows.get(id)?.stamp)
    .join();

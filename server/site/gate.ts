import type { ContentType, TypeField } from '../../schema/content-type.ts';
import { overLimit, unauthorized } from '../../schema/errors.ts';
import { traitsOf } from '../../schema/fields/index.ts';
import type { Json } from '../../schema/json.ts';
import type { Model } from '../../schema/model.ts';
import { MODIFY, SEE_INACTIVE } from '../../schema/permissions.ts';
import { startOfDay } from '../../schema/zope-dates.ts';
import type { Catalog } from '../catalog/catalog.ts';
import type { Findings } from '../catalog/find/find.ts';
import type { Matches, Place } from '../catalog/matches.ts';
import type { Occurrences } from '../catalog/occurrences.ts';
import { countByPeriod, type Unit } from '../catalog/periods.ts';
import { linksIndex, type Query, type Search } from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import type { Reads } from '../store/topics.ts';
import type { Steps } from '../store/transactions.ts';
import { BETWEEN_LOOKS, type Budget } from './budget/budget.ts';
import { listedSpan, readersValue, storedValue } from './field-values.ts';
import type { Scales } from './files/scales.ts';
import type { Limits } from './limits.ts';
import { hiddenFolderPath } from './mirror-state.ts';
import { ancestorPaths, normalPath } from './paths.ts';
import { dateScopes } from './search/date-scopes.ts';
import { isAllowed } from './security/access.ts';
import { allowedTo, facetScope, guardSearch, type Reader } from './security/guard.ts';
import { principalsOf, type Viewer } from './security/viewer.ts';

export interface Page {
  offset?: number;
  count: number;
  after?: Place;
}

/**
 * The site as one viewer sees it at one moment. Every read of content goes through here: a method
 * returns only items that the viewer may see, and `value` only the fields that they may read.
 */
export class Gate implements Reader {
  readonly viewer: Viewer;

  readonly model: Model;
  readonly limits: Limits;
  readonly scales: Scales;
  readonly principals: readonly string[];
  /** Unguarded, so the linter keeps the protocols and `server/http` from it. */
  readonly store: Store;
  /** Of the request that reads through it. A transaction and a job have none. */
  readonly budget: Budget | undefined;
  readonly #catalog: Catalog;
  readonly #now: number;
  readonly #onClause = (): void => this.budget?.work(BETWEEN_LOOKS / 4);
  #spent = 0;

  constructor(
    site: { store: Store; catalog: Catalog; limits: Limits; scales: Scales },
    viewer: Viewer,
    now: number,
    budget?: Budget,
  ) {
    this.budget = budget;
    this.store = site.store;
    this.#catalog = site.catalog;
    this.limits = site.limits;
    this.scales = site.scales;
    this.model = site.store.model;
    this.viewer = viewer;
    this.principals = principalsOf(viewer);
    this.#now = now;
  }

  /** An answer that has looked at the clock is not cached. */
  get now(): number {
    this.store.reads?.expire(this.#now);
    return this.#now;
  }

  /** The start of the day, in the site's time zone. */
  get today(): number {
    const { timeZone } = this.model.settings;
    const today = startOfDay(this.#now, timeZone);
    this.store.reads?.expire(startOfDay(this.#now, timeZone, 1));
    return today;
  }

  /** What `find` gives for the present. An answer that has it is cached until that ends. */
  whileCurrent<T extends { end: number }>(find: (now: number) => T | undefined): T | undefined {
    const current = find(this.#now);
    if (current) this.store.reads?.expire(current.end);
    return current;
  }

  /** Unguarded: only for the ids of items that the gate has given. */
  get occurrences(): Occurrences {
    return this.#catalog.occurrences;
  }

  /** Notes in `reads` all that `work` reads, for a cache. */
  recording<T>(reads: Reads, work: () => T): T {
    return this.store.recording(reads, work);
  }

  can(permission: string, item: Item): boolean {
    return isAllowed(this.store, this.viewer, permission, item);
  }

  isAmong(readers: readonly string[]): boolean {
    return readers.some((reader) => this.principals.includes(reader));
  }

  /** For permissions that concern the site as a whole. */
  canOnSite(permission: string): boolean {
    const root = this.store.itemByPath('/');
    return root !== undefined && this.can(permission, root);
  }

  /** Throws unless the viewer has the permission on the item, or else on the site. */
  require(permission: string, item?: Item): void {
    if (!(item ? this.can(permission, item) : this.canOnSite(permission))) throw unauthorized();
  }

  spend(amount: number): void {
    this.#spent += amount;
    this.budget?.work(amount);
    if (this.#spent <= this.limits.items) return;
    const error = overLimit(
      `One request may touch ${this.limits.items} items at most (limits.items). Ask for less at a time.`,
    );
    throw this.budget ? this.budget.refuse(error) : error;
  }

  /** Lets other requests be answered. What is read afterwards may show their writes. */
  async pause(): Promise<void> {
    await this.budget?.pause();
    this.store.refresh();
  }

  async inSteps<T>(steps: Steps<T>): Promise<T> {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (this.budget?.isDue) await this.pause();
    }
  }

  /** As in Plone, an expired or not yet effective item can still be opened at its own address. */
  byPath(path: string): Item | undefined {
    return this.#visible(this.store.itemByPath(normalPath(path)));
  }

  byUid(uid: string): Item | undefined {
    return this.#visible(this.store.itemByUid(uid));
  }

  /** The path below which a criterion searches. As in Plone, that folder may itself be hidden. */
  searchRoot(uid: string): string | undefined {
    return this.store.itemByUid(uid)?.path ?? hiddenFolderPath(this.store, uid);
  }

  /** Whether an item is there, seen or not. Plone's REST API tells the two apart. */
  exists(path: string): boolean {
    return this.store.itemByPath(normalPath(path)) !== undefined;
  }

  physicalPath(item: Item): string {
    return `/${this.store.itemByPath('/')?.shortName}${item.parent === null ? '' : item.path}`;
  }

  /** Plone's physical paths start with the site's own id: `/Plone/news`. */
  withoutSiteId(physicalPath: string): string {
    const path = normalPath(physicalPath);
    const prefix = `/${this.store.itemByPath('/')?.shortName}`;
    return `${path}/`.startsWith(`${prefix}/`) && !this.exists(path)
      ? path.slice(prefix.length) || '/'
      : path;
  }

  /** Whether an item, seen or not, has moved away from this path. */
  wasPath(path: string): boolean {
    const alias = this.store.alias(normalPath(path));
    return alias !== undefined && !alias.url;
  }

  /** The target of a relation or link. Like a listing, it leaves out inactive items. */
  referenced(uid: string): Item | undefined {
    const item = this.byUid(uid);
    return item && this.isListed(item) ? item : undefined;
  }

  canReach(uid: string): boolean {
    return this.referenced(uid) !== undefined;
  }

  isListed(item: Item): boolean {
    const { from = -Infinity, until = Infinity } = listedSpan(item);
    const now = this.#now;
    if (now <= until || now < from) this.store.reads?.expire(now < from ? from : until);
    return (from <= now && now <= until) || this.can(SEE_INACTIVE, item);
  }

  /** Where an old path leads now. An alias of a folder also covers what lies in the folder. */
  redirect(oldPath: string): Item | undefined {
    const path = normalPath(oldPath);
    if (this.byPath(path)) return undefined;
    for (const start of [path, ...ancestorPaths(path).slice(1).reverse()]) {
      const alias = this.store.alias(start);
      const target = alias && !alias.url && this.store.itemByUid(alias.target);
      if (target) return this.byPath(target.path + path.slice(start.length));
    }
    return undefined;
  }

  parent(item: Item): Item | undefined {
    return this.#visible(this.store.item(item.parent));
  }

  /** From the root down to the item itself, with `undefined` in place of each hidden ancestor. */
  lineage(item: Item): { item: Item | undefined; type: ContentType; isDefaultPage: boolean }[] {
    const parent = this.store.item(item.parent);
    const step = {
      item: this.#visible(item),
      type: this.typeOf(item),
      isDefaultPage: parent?.defaultPage === item.uid,
    };
    return parent ? [...this.lineage(parent), step] : [step];
  }

  typeOf(item: Item): ContentType {
    // Another request may have changed the model while this one waited.
    return this.model.types.get(item.portalType) ?? this.store.model.type(item.portalType);
  }

  canRead(item: Item, field: TypeField): boolean {
    return !traitsOf(field).isSecret && (field.guard === undefined || this.can(field.guard, item));
  }

  /** In stored form; `null` if the type has no such field or the viewer may not read it. */
  value(item: Item, fieldName: string): Json {
    const field = this.typeOf(item).fields.get(fieldName);
    if (!field || !this.canRead(item, field)) return null;
    const stored = storedValue(item, field);
    const forReaders = readersValue(stored, field);
    return forReaders === stored || this.can(MODIFY, item) ? stored : forReaders;
  }

  /** Like `value`, but only if the field means what `Content`'s field of that name means. */
  coreValue(item: Item, fieldName: string): Json {
    return this.typeOf(item).fields.get(fieldName)?.core ? this.value(item, fieldName) : null;
  }

  search(search: Search): Matches {
    this.spend(search.text ? 100 : 1);
    return this.#catalog.search(guardSearch(search, this, this.#now), this.#onClause);
  }

  *find(query: Query, text: string, language: string): Steps<Findings> {
    this.spend(100 + text.length);
    const steps = this.#catalog.find(this.search({ query }), text, language);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      // The catalog knows no budget, and only a look at the clock makes a request due to pause.
      yield this.budget?.work(BETWEEN_LOOKS);
    }
  }

  /** Sorts, but reads no item. */
  idsOn(matches: Matches, { offset = 0, count, after }: Page): number[] {
    // Skipping items means sorting them, and a sort looks at every match.
    if (count > 0)
      this.spend(Math.floor(Math.min(offset, matches.total) / 20 + matches.total / 500));
    const ids = matches.first(count === 0 ? 0 : offset + count, after).slice(offset);
    this.spend(ids.length);
    return ids;
  }

  /** One of `idsOn`, unless it has been hidden or deleted during a pause. */
  listed(id: number): Item | undefined {
    this.budget?.work(1);
    const item = this.store.item(id);
    return item && this.isAmong(item.readers) ? item : undefined;
  }

  /** Each is read when its turn comes, so that a long listing is never in memory as a whole. */
  *each(matches: Matches, page: Page = { count: matches.total }): Generator<Item> {
    for (const id of this.idsOn(matches, page)) {
      const item = this.listed(id);
      if (item) yield item;
    }
  }

  page(matches: Matches, page: Page): Item[] {
    return this.idsOn(matches, page)
      .map((id) => this.listed(id))
      .filter((item) => item !== undefined);
  }

  all(search: Search): Item[] {
    const matches = this.search(search);
    return this.page(matches, { count: matches.total });
  }

  *uidsOf(search: Search): Steps<string[]> {
    const uids: string[] = [];
    for (const { uid } of this.each(this.search(search))) {
      uids.push(uid);
      yield;
    }
    return uids;
  }

  facet(matches: Matches, index: string): Map<string, number> {
    const counts = this.#catalog.facet(index, matches, facetScope(index, this));
    this.spend(10 + counts.size);
    return counts;
  }

  /** How many of the matches have a date in each year or month, newest first. */
  periods(matches: Matches, index: string, unit: Unit): Map<string, number> {
    const counts = countByPeriod(this.#catalog, matches.ids, index, unit, dateScopes(index, this));
    this.spend(20 + counts.size + Math.floor(matches.total / 500));
    return counts;
  }

  /** The items that point at one of these from a field that the viewer may read. */
  linkingTo(anyOf: string[]): Query {
    const guarded = this.model.guards.map(
      (guard): Query => ({ and: [{ index: linksIndex(guard), anyOf }, allowedTo(guard, this)] }),
    );
    return { or: [{ index: linksIndex(), anyOf }, ...guarded] };
  }

  #visible(item: Item | undefined): Item | undefined {
    this.spend(1);
    return item && this.isAmong(item.readers) ? item : undefined;
  }
}

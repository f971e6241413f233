import { badInput } from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import { BY_POSITION, below, type Search } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import { resolveReference } from '../content/references.ts';
import type { Gate } from '../gate.ts';
import { Presenter } from '../presenter.ts';
import { ploneIndex } from '../search/plone-indexes.ts';
import { ploneSearch } from '../search/plone-search.ts';
import { Content, recordOf } from './content.ts';
import type { Owner } from './storage.ts';
import { storedEntries, storedValue } from './storage.ts';

/** The parameters of `@search`. A list stands for a repeated one. */
export type SearchParams = Record<string, string | string[] | undefined>;

const memos = new WeakMap<Gate, Map<string, unknown>>();

/** The site as one viewer sees it. Nothing hidden from them comes through it. */
export class SiteReader {
  readonly url: string;
  /** `null` for a visitor. */
  readonly userId: string | null;
  protected readonly gate: Gate;
  protected readonly addon: Owner;
  readonly #presenter: Presenter;

  constructor(gate: Gate, siteUrl: string, addon: Owner) {
    this.url = siteUrl;
    this.userId = gate.viewer.userId;
    this.gate = gate;
    this.addon = addon;
    this.#presenter = new Presenter(gate, siteUrl, 'url', { one: () => null, many: () => [] });
  }

  /** By path, physical path, UID or URL. */
  get(reference: string): Content | undefined {
    return this.#wrap(resolveReference(this.gate, reference, this.url));
  }

  parent(item: Content): Content | undefined {
    return this.#wrap(this.gate.parent(recordOf(item)));
  }

  /** In their order. */
  children(item: Content): Content[] {
    return [...this.#wrapEach(this.gate.all({ query: below(item.path, 1), order: [BY_POSITION] }))];
  }

  /** Without `count`, all that match. */
  search(params: SearchParams, offset = 0, count?: number): { total: number; items: Content[] } {
    const { total, items } = this.searchEach(params, offset, count);
    return { total, items: [...items] };
  }

  /** Like `search`, for many items: each is read only when its turn comes. Go through them once. */
  searchEach(
    params: SearchParams,
    offset = 0,
    count?: number,
  ): { total: number; items: Iterable<Content> } {
    const matches = this.gate.search(this.#searchFor(params));
    const items = this.gate.each(matches, { offset, count: count ?? matches.total });
    return { total: matches.total, items: this.#wrapEach(items) };
  }

  /** How many of the matches have each value of an index. */
  facet(params: SearchParams, index: string): Map<string, number> {
    const known = ploneIndex(index, this.gate.model);
    if (!known) throw badInput(`There is no index '${index}'.`);
    return this.gate.facet(this.gate.search(this.#searchFor(params)), known.index);
  }

  /** `permission` is a title. Without `item`, on the site root. */
  can(permission: string, item?: Content): boolean {
    return item ? this.gate.can(permission, recordOf(item)) : this.gate.canOnSite(permission);
  }

  require(permission: string, item?: Content): void {
    this.gate.require(permission, item && recordOf(item));
  }

  get portalTypes(): string[] {
    return [...this.gate.model.types.keys()];
  }

  /** From the add-on's own storage, which has no permissions. */
  stored(key: string): Json | undefined {
    return storedValue(this.gate.store, this.addon, key);
  }

  storedUnder(prefix: string): Iterable<[key: string, value: Json]> {
    return storedEntries(this.gate.store, this.addon, prefix);
  }

  /** Works a value out once for this request. */
  memo<T>(key: string, make: () => T): T {
    const known = memos.get(this.gate) ?? new Map<string, unknown>();
    const name = `${this.addon.name} ${key}`;
    memos.set(this.gate, known);
    if (!known.has(name)) known.set(name, make());
    return known.get(name) as T;
  }

  #searchFor(given: SearchParams): Search {
    const pairs = Object.entries(given).flatMap(([name, value = []]) =>
      [value].flat().map((one): [string, string] => [name, one]),
    );
    const item = this.gate.store.itemByPath('/') as Item;
    return ploneSearch({ gate: this.gate, item, params: new URLSearchParams(pairs) });
  }

  #wrap(item: Item | undefined): Content | undefined {
    return item && new Content(this.#presenter, item);
  }

  *#wrapEach(items: Iterable<Item>): Generator<Content> {
    for (const item of items) yield new Content(this.#presenter, item);
  }
}

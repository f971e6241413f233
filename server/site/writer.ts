import { isDeepStrictEqual } from 'node:util';
import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import { VIEW } from '../../schema/permissions.ts';
import { widenedFor } from '../../schema/wide-fields.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { IndexEntry, Indexer } from '../catalog/indexer.ts';
import { EVENT } from '../catalog/occurrences.ts';
import { BY_POSITION, EVERYTHING, INDEX, is, type Query } from '../catalog/query.ts';
import { boundedKey } from '../store/keys.ts';
import type { Alias, Annex, Draft, Item, Presence } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { atOnce, type Steps } from '../store/transactions.ts';
import type { WriteHooks } from './addons/write-hooks.ts';
import { computedValues } from './addons/write-hooks.ts';
import { fitValues, listedSpan } from './field-values.ts';
import { hasUnreadFile } from './files/text/item-files.ts';
import { currentMoment } from './moments.ts';
import { contentEntry, placeEntry } from './search/index-entries.ts';
import { principalsWith } from './security/access.ts';

/** As they would be once stored: a key without a value is no key. */
export const same = (stored: unknown, other: unknown): boolean =>
  stored === other || isDeepStrictEqual(stored, JSON.parse(JSON.stringify(other) ?? 'null'));

const ITEMS_PER_FLUSH = 500;
const STALE_INDEXES = 'staleIndexes';

/** What concerns the items of every type. */
const rulesOf = ({
  types: _t,
  scales: _s,
  settings: _all,
  editedSettings: _edited,
  ...rules
}: ModelDefinition) => rules;

const presenceOf = (item: Item): Presence => ({
  path: item.path,
  readers: item.readers,
  ...listedSpan(item),
});

/** Runs before each change, and may refuse it. */
type Guard = (before?: Item, after?: Draft) => void;

/** Keeps records, indexes and the log in step within one transaction. It checks no permission. */
export class Writer {
  readonly store: Store;
  readonly #catalog: Catalog;
  readonly #indexer: Indexer;
  readonly #guard: Guard;
  readonly hooks: readonly WriteHooks[];
  /** The items that were given a file whose text is yet to be read. */
  readonly withUnreadFiles = new Set<number>();

  constructor(
    { store, catalog, hooks }: { store: Store; catalog: Catalog; hooks: readonly WriteHooks[] },
    guard: Guard = () => {},
  ) {
    this.hooks = hooks;
    this.#guard = guard;
    this.store = store;
    this.#catalog = catalog;
    this.#indexer = new Indexer(store, catalog);
  }

  /**
   * Its parent must be stored already. Putting an item unchanged brings it up to date with its
   * ancestors' security. Returns whether its record changed.
   */
  put(given: Draft, annex?: Annex, transition?: string): boolean {
    const { store } = this;
    const before = store.item(given.id);
    this.#guard(before, given);
    const draft = before?.fields === given.fields ? given : this.#withIndexes(given);
    const newValues =
      !before || !same(before.fields, draft.fields) || before.portalType !== draft.portalType;
    const { model } = store;
    const wider = widenedFor(draft.fields, model.type(draft.portalType), model.definition);
    if (wider) store.putModel(wider);
    const renamed = before?.shortName !== draft.shortName;
    const revision =
      (before?.revision ?? 0) + Number(newValues || renamed || before?.state !== draft.state);
    const item: Item = { ...draft, revision, readers: principalsWith(store, VIEW, draft) };
    const annexChanged = annex !== undefined && !same(store.annex(item.id), annex);
    const changed =
      newValues ||
      annexChanged ||
      before.path !== item.path ||
      !same({ ...before, fields: null }, { ...item, fields: null });
    if (annex && annexChanged) store.tables.annexes.putSync(item.id, annex);
    if (changed) {
      store.putItem(item);
      const { uid, portalType } = item;
      store.log({
        kind: 'content',
        uid,
        portalType,
        before: before && presenceOf(before),
        after: presenceOf(item),
        transition,
      });
    }
    this.#indexer.index(item.id, 'place', placeEntry(store, item));
    if (newValues || renamed) this.reindex(item);
    if (newValues && hasUnreadFile(store, item)) this.withUnreadFiles.add(item.id);
    return changed;
  }

  /** Brings the index up to date with the item's values and the text of its files. */
  reindex(item: Item): void {
    this.#indexer.index(item.id, 'content', contentEntry(this.store, item));
  }

  remove(item: Item): void {
    this.#guard(item);
    for (const alias of this.store.aliasesOf(item.uid)) this.removeAlias(alias.path);
    this.store.removeItem(item.id);
    this.store.log({
      kind: 'content',
      uid: item.uid,
      portalType: item.portalType,
      before: presenceOf(item),
    });
    this.#indexer.index(item.id, 'place', new IndexEntry());
    this.#indexer.index(item.id, 'content', new IndexEntry());
  }

  /** `to` is an item's UID or another site's URL. Without `how`, an alias that already leads there is left as it is. */
  putAlias(path: string, to: string | URL, how?: Pick<Alias, 'at' | 'manual'>): void {
    this.#guard();
    const before = this.store.alias(path);
    const url = to instanceof URL ? to.href : undefined;
    const target = to instanceof URL ? (this.store.itemByPath('/')?.uid ?? '') : to;
    const alias = { at: currentMoment(), manual: false, ...how, path, target, url };
    if (how ? same(before, alias) : before?.target === target && before.url === url) return;
    const { aliases, aliasesByTarget } = this.store.tables;
    if (before) aliasesByTarget.removeSync([before.target, boundedKey(path)]);
    aliases.putSync(boundedKey(path), alias);
    aliasesByTarget.putSync([target, boundedKey(path)], true);
    this.store.log({ kind: 'alias', path });
  }

  removeAlias(path: string): void {
    this.#guard();
    const alias = this.store.alias(path);
    if (!alias) return;
    this.store.tables.aliases.removeSync(boundedKey(path));
    this.store.tables.aliasesByTarget.removeSync([alias.target, boundedKey(path)]);
    this.store.log({ kind: 'alias', path });
  }

  /** Stored content follows the new model. A value that no longer fits is kept, not lost. */
  *putModel(definition: ModelDefinition, warn: Warn): Steps {
    this.#guard();
    const { store } = this;
    const { types: oldTypes } = store.model.definition;
    const { types } = definition;
    const areRulesSame = same(rulesOf(store.model.definition), rulesOf(definition));
    const { timeZone } = store.model.settings;
    const altered = oldTypes.filter(
      (old) =>
        !same(
          old,
          types.find((type) => type.portalType === old.portalType),
        ),
    );
    const inUse = altered.filter(
      ({ portalType }) =>
        !types.some((type) => type.portalType === portalType) &&
        this.ids(is(INDEX.type, portalType)).length > 0,
    );
    for (const { portalType } of inUse)
      warn(`The type ${portalType} is not removed, because it has content.`);
    if (!store.putModel({ ...definition, types: [...types, ...inUse] })) return;

    const outdated = [is(INDEX.type, ...altered.map((type) => type.portalType))];
    if (store.model.settings.timeZone !== timeZone) outdated.push(is(INDEX.trait, EVENT));
    const query = areRulesSame ? { or: outdated } : EVERYTHING;
    yield* this.each(yield* this.matching(query), (id) => {
      const item = store.item(id);
      if (!item) return;
      const annex = store.annex(item.id);
      const { fields, kept } = fitValues(
        { ...item.fields, ...annex.kept },
        store.model.type(item.portalType),
        (name, cause) =>
          warn(`${item.path}: ${name}: ${cause}. The value is kept for export but not served.`),
      );
      this.put({ ...item, fields }, { ...annex, kept });
      this.#indexer.index(item.id, 'content', contentEntry(store, store.item(item.id) ?? item));
    });
  }

  /** Works out the add-ons' indexes of items that were written without their add-on. */
  catchUpIndexes(): void {
    const { meta } = this.store.tables;
    if (this.hooks.length === 0 || !meta.removeSync(STALE_INDEXES)) return;
    const types = [...this.store.model.types.values()].filter(({ hasComputed }) => hasComputed);
    for (const item of this.items(is(INDEX.type, ...types.map((type) => type.portalType))))
      this.put({ ...item, fields: { ...item.fields } });
  }

  /** Hidden items too. Parents come before their children, and siblings in their order. */
  ids(query: Query): number[] {
    this.flush();
    const matches = this.#catalog.search({
      query,
      order: [{ index: INDEX.depth, by: 'number', descending: false }, BY_POSITION],
    });
    return matches.first(matches.total);
  }

  /** Each is read when its turn comes, so it shows what has been written meanwhile. */
  *items(query: Query): Generator<Item> {
    for (const id of this.ids(query)) {
      const item = this.store.item(id);
      if (item) yield item;
    }
  }

  /** Like `ids`, in no order, which is quick however many they are. */
  *matching(query: Query): Steps<number[]> {
    yield* this.flushing();
    const matches = this.#catalog.search({ query });
    return matches.first(matches.total);
  }

  /** Visits what `items` gives, and lets reads go on in between. */
  visit(query: Query, visit: (item: Item) => void): Steps {
    return this.each(this.items(query), visit);
  }

  /** Writes something for each value, and lets reads go on in between. */
  *each<T>(values: Iterable<T>, write: (value: T) => void): Steps {
    let count = 0;
    for (const value of values) {
      write(value);
      // Or else the last step would have to write all the index changes.
      if (++count % ITEMS_PER_FLUSH === 0) yield* this.flushing();
      yield;
    }
  }

  nextPosition(folder: Item): number {
    this.flush();
    const [last] = this.#catalog
      .search({
        query: is(INDEX.parent, folder.path),
        order: [{ ...BY_POSITION, descending: true }],
      })
      .first(1);
    return (this.store.item(last)?.position ?? -1) + 1;
  }

  flush(): void {
    atOnce(this.flushing());
  }

  /** Whether the transaction could end here, even in the middle of some steps. */
  get isFlushed(): boolean {
    return this.#indexer.isFlushed;
  }

  flushing(): Steps {
    return this.#indexer.flush();
  }

  /** Ends a write that shares its transaction with others. */
  defer(): void {
    this.#indexer.defer();
  }

  #withIndexes(draft: Draft): Draft {
    const type = this.store.model.type(draft.portalType);
    if (!type.hasComputed) return draft;
    const computed = computedValues(this.hooks, type, draft);
    if (!computed) this.store.tables.meta.putSync(STALE_INDEXES, true);
    return { ...draft, fields: { ...draft.fields, ...computed } };
  }
}

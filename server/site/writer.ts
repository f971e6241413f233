import { isDeepStrictEqual } from 'node:util';
import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { Indexer } from '../catalog/indexer.ts';
import { BY_POSITION, INDEX, is } from '../catalog/query.ts';
import { boundedKey } from '../store/keys.ts';
import type { Annex, Item } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { contentEntry, placeEntry } from './entries.ts';
import { fitValues } from './field-values.ts';

const same = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(a, JSON.parse(JSON.stringify(b)));

/** Keeps records, indexes and the log in step within one transaction. It checks no permission. */
export class Writer {
  readonly store: Store;
  readonly #catalog: Catalog;
  readonly #indexer: Indexer;

  constructor(store: Store, catalog: Catalog) {
    this.store = store;
    this.#catalog = catalog;
    this.#indexer = new Indexer(store, catalog);
  }

  /** Its parent must be stored already. Returns whether anything changed. */
  put(item: Item, annex?: Annex): boolean {
    const annexChanged = annex !== undefined && !same(this.store.annex(item.id), annex);
    const before = this.store.item(item.id);
    if (before && !annexChanged && same(before, item)) return false;
    if (annex && annexChanged) this.store.tables.annexes.putSync(item.id, annex);
    this.store.putItem(item);
    this.indexPlace(item);
    this.#indexer.index(item.id, 'content', contentEntry(this.store, item));
    return true;
  }

  /** For an item that is unchanged itself while an ancestor's security or default page is not. */
  indexPlace(item: Item): void {
    this.#indexer.index(item.id, 'place', placeEntry(this.store, item));
  }

  putAlias(path: string, target: string): boolean {
    if (this.store.alias(path)?.target === target) return false;
    this.store.tables.aliases.putSync(boundedKey(path), { path, target });
    this.store.log({ kind: 'alias', path });
    return true;
  }

  /** Stored content follows the new model. A value that no longer fits is kept, not lost. */
  putModel(definition: ModelDefinition, warn: Warn): boolean {
    const { store } = this;
    const dropped = store.model.definition.types.filter(
      ({ portalType }) => !definition.types.some((type) => type.portalType === portalType),
    );
    const inUse = dropped.filter(
      ({ portalType }) => this.#catalog.search({ query: is(INDEX.type, portalType) }).total > 0,
    );
    for (const { portalType } of inUse)
      warn(`The type ${portalType} is not removed, because it has content.`);
    if (!store.putModel({ ...definition, types: [...definition.types, ...inUse] })) return false;

    for (const item of this.allItems()) {
      const annex = store.annex(item.id);
      const { fields, kept } = fitValues(
        { ...item.fields, ...annex.kept },
        store.model.type(item.portalType),
        (name, cause) =>
          warn(`${item.path}: ${name}: ${cause}. The value is kept for export but not served.`),
      );
      if (this.put({ ...item, fields }, { ...annex, kept })) continue;
      this.indexPlace(item);
      this.#indexer.index(item.id, 'content', contentEntry(store, item));
    }
    return true;
  }

  *allItems(): Generator<Item> {
    for (const id of [...this.store.tables.items.getKeys()]) {
      const item = this.store.item(id);
      if (item) yield item;
    }
  }

  /** In their order, as of the last `flush`. */
  childrenOf(path: string): Item[] {
    const matches = this.#catalog.search({ query: is(INDEX.parent, path), order: [BY_POSITION] });
    return matches.first(matches.total).flatMap((id) => this.store.item(id) ?? []);
  }

  flush(): void {
    this.#indexer.flush();
  }
}

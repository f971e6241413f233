import { randomUUID } from 'node:crypto';
import { formatMoment } from '../../schema/dates.ts';
import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import { SITE_TYPE } from '../../schema/types/stock.ts';
import { Catalog } from '../catalog/catalog.ts';
import type { Item } from '../store/records.ts';
import { Store } from '../store/store.ts';
import { Gate } from './gate.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import type { Viewer } from './viewer.ts';
import { Writer } from './writer.ts';

const newUid = (): string => randomUUID().replaceAll('-', '');

/** Plone keeps whole seconds in what it serves. */
export const currentMoment = (): string => formatMoment(Math.floor(Date.now() / 1000) * 1000);

export function emptyRoot(id: number): Item {
  const now = currentMoment();
  return {
    id,
    uid: newUid(),
    parent: null,
    shortName: 'Plone',
    path: '/',
    position: 0,
    portalType: SITE_TYPE,
    folderish: true,
    created: now,
    modified: now,
    state: null,
    localRoles: {},
    fields: { title: 'Site' },
  };
}

/** An open site. Requests reach it through a `gate`; `write` is for the operator's own tools. */
export class Site {
  readonly store: Store;
  readonly catalog: Catalog;
  readonly limits: Limits;

  constructor(folder: string, limits: Partial<Limits> = {}) {
    this.store = new Store(folder);
    this.catalog = new Catalog(this.store);
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** For one request: it carries that request's clock and its share of work. */
  gate(viewer: Viewer, now: number = Date.now()): Gate {
    this.store.refresh();
    return new Gate(this, viewer, now);
  }

  write<T>(work: (writer: Writer) => T): T {
    return this.store.write(() => {
      const writer = new Writer(this.store, this.catalog);
      const result = work(writer);
      writer.flush();
      return result;
    });
  }

  /** Makes `definition` the model, and gives an empty store its site root. */
  prepare(definition: ModelDefinition, warn: Warn): void {
    this.write((writer) => {
      writer.putModel(definition, warn);
      if (!this.store.itemByPath('/')) writer.put(emptyRoot(this.store.nextItemId()));
    });
  }

  close(): Promise<void> {
    return this.store.close();
  }
}

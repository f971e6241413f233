import { EventEmitter } from 'node:events';
import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Warn } from '../../schema/errors.ts';
import { SITE_TYPE } from '../../schema/types/stock.ts';
import { Catalog } from '../catalog/catalog.ts';
import type { Draft } from '../store/records.ts';
import { Store } from '../store/store.ts';
import { atOnce, type Steps, stepsOf } from '../store/transactions.ts';
import type { View } from '../store/view.ts';
import type { WriteHooks } from './addons/write-hooks.ts';
import type { Budget } from './budget/budget.ts';
import { newUid } from './content/names.ts';
import { Edit, type EditContext, type Work } from './edit.ts';
import { Scales } from './files/scales.ts';
import type { FileTexts } from './files/text/file-texts.ts';
import { frontPage } from './front-page.ts';
import { Gate } from './gate.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { type MirrorState, mirrorOf, requireWholeSite } from './mirror-state.ts';
import { currentMoment } from './moments.ts';
import type { Viewer } from './security/viewer.ts';
import { requireWriter, WriteRules } from './security/write-rules.ts';
import { actionsFor } from './subscribers/actions.ts';
import type { Subscriber } from './subscribers/events.ts';
import { Writer } from './writer.ts';

export function emptyRoot(id: number): Draft {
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

interface SiteStatus {
  /** The number of the latest change in the log. */
  revision: number;
  /** The number of the latest footprint, which every write that readers can notice leaves. */
  footprint: number;
  mirror: MirrorState | undefined;
}

/** An open site. Requests read through `gate` and write through `edit`. */
export class Site {
  readonly store: Store;
  readonly catalog: Catalog;
  readonly limits: Limits;
  readonly scales: Scales;
  readonly hooks: readonly WriteHooks[];
  /** Says `commit` after each of this process's edits. */
  readonly signals = new EventEmitter<{ commit: [] }>().setMaxListeners(0);
  /** Set by a server that reads the text of uploads. */
  fileTexts: FileTexts | undefined;
  readonly #subscribers: readonly Subscriber[];

  constructor(
    folder: string,
    limits: Partial<Limits> = {},
    subscribers: readonly Subscriber[] = [],
    hooks: readonly WriteHooks[] = [],
  ) {
    this.store = new Store(folder);
    this.catalog = new Catalog(this.store);
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    this.scales = new Scales(this.store.folder, this.limits);
    this.hooks = hooks;
    this.#subscribers = [...hooks.flatMap((one) => one.subscribers ?? []), ...subscribers];
  }

  /** Looks for other processes' writes. */
  refresh(): void {
    this.store.refresh();
  }

  /** What operators may know, which says nothing of content. */
  get status(): SiteStatus {
    const { store } = this;
    return {
      revision: store.revision,
      footprint: store.view.latestFootprint,
      mirror: mirrorOf(store),
    };
  }

  get disk(): Store['disk'] {
    return this.store.disk;
  }

  /** By which a cache tells whether what it read has changed. */
  get freshness(): Pick<View, 'clock' | 'areFresh'> {
    return this.store.view;
  }

  /** Refuses a request while a mirror's first sync is under way. */
  requireWhole(): void {
    requireWholeSite(this.store);
  }

  /** For one request: it carries that request's clock and its share of work. */
  gate(viewer: Viewer, now: number = Date.now(), budget?: Budget): Gate {
    this.store.refresh();
    return new Gate(this, viewer, now, budget);
  }

  /** Runs `work`, which must not await, as one transaction, and resolves once it is on disk. */
  async edit<T>(
    viewer: Viewer,
    work: Work<T>,
    request: Pick<EditContext, 'siteUrl' | 'uploads'> = {},
  ): Promise<T> {
    requireWriter(viewer);
    const { value, unread } = await this.store.commit(() => this.#editing(viewer, work, request));
    this.signals.emit('commit');
    if (unread.length > 0) await this.fileTexts?.readSoon(unread);
    return value;
  }

  /** For the operator's own tools: no viewer, no events, and it blocks until it is done. */
  write<T>(work: (writer: Writer) => T): T {
    return this.store.write(() => {
      const writer = new Writer(this);
      const result = work(writer);
      writer.flush();
      return result;
    });
  }

  /** For work that `writeInSteps` does in several transactions. */
  writer(): Writer {
    return new Writer(this);
  }

  /** Like `write`, but reads go on between the steps, and see none of it until all is done. */
  async writeInSteps<T>(work: (writer: Writer) => Steps<T>, writer = this.writer()): Promise<T> {
    const { backlog } = this.catalog;
    const result = await this.store.commit(function* () {
      try {
        const value = yield* work(writer);
        yield* writer.flushing();
        return value;
      } catch (error) {
        backlog.undo();
        throw error;
      }
    });
    this.signals.emit('commit');
    return result;
  }

  /** Makes `definition` the model, and gives an empty store its site root. */
  prepare(definition: ModelDefinition, warn: Warn): void {
    this.write((writer) => {
      atOnce(writer.putModel(definition, warn));
      if (!this.store.itemByPath('/')) {
        const root = emptyRoot(this.store.nextItemId());
        const hasBlocks = definition.volto && this.store.model.type(SITE_TYPE).fields.has('blocks');
        writer.put({ ...root, fields: { ...root.fields, ...(hasBlocks && frontPage()) } });
      }
      writer.catchUpIndexes();
    });
  }

  close(): Promise<void> {
    return this.store.close();
  }

  *#editing<T>(
    viewer: Viewer,
    work: Work<T>,
    request: Pick<EditContext, 'siteUrl' | 'uploads'>,
  ): Steps<{ value: T; unread: number[] }> {
    let isOpen = true;
    const rules = new WriteRules(new Gate(this, viewer, Date.now()));
    const writer = new Writer(this, (before, after) => rules.check(before, after));
    const context: EditContext = {
      ...request,
      writer,
      rules,
      subscribers: this.#subscribers,
      openGate: (actor) => new Gate(this, actor, Date.now()),
      actionsFor: (edit) => actionsFor(edit, () => isOpen && this.store.isWriting),
    };
    try {
      const value = yield* stepsOf(() => work(new Edit(context, viewer)));
      request.uploads?.keepUsed(this.store.blobs);
      writer.defer();
      return { value, unread: [...writer.withUnreadFiles] };
    } catch (error) {
      this.catalog.backlog.undo();
      throw error;
    } finally {
      isOpen = false;
    }
  }
}

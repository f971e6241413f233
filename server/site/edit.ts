import { findBehavior } from '../../schema/behaviors/index.ts';
import { badInput, missing, unauthorized } from '../../schema/errors.ts';
import type { Item } from '../store/records.ts';
import type { Steps } from '../store/transactions.ts';
import type { Uploads } from './files/uploads.ts';
import type { Gate } from './gate.ts';
import { requireOwnContent } from './mirror-state.ts';
import { type Viewer, withManagerRole } from './security/viewer.ts';
import type { WriteRules } from './security/write-rules.ts';
import type { Actions, ContentInfo, Events, Subscriber } from './subscribers/events.ts';
import type { Writer } from './writer.ts';

export interface EditContext {
  writer: Writer;
  rules: WriteRules;
  openGate(viewer: Viewer): Gate;
  subscribers: readonly Subscriber[];
  actionsFor(edit: Edit): Actions;
  /** Links that start with it are stored as links by UID. */
  siteUrl?: string;
  uploads?: Uploads;
}

/** An operation that may reach a whole subtree comes in steps, between which reads go on. */
export type Work<T> = (edit: Edit) => Steps<T> | T;

export type { Steps };

const MAX_EVENT_DEPTH = 20;

export const infoOf = ({ uid, path, portalType, state, fields }: Item): ContentInfo => ({
  uid,
  path,
  portalType,
  reviewState: state,
  fields: structuredClone(fields),
});

/** One viewer's transaction. Every operation takes one, and checks permissions through its gate. */
export class Edit {
  readonly context: EditContext;
  readonly gate: Gate;
  readonly writer: Writer;
  readonly #depth: number;

  constructor(context: EditContext, viewer: Viewer, depth = 0) {
    this.context = context;
    this.writer = context.writer;
    this.gate = context.openGate(viewer);
    this.#depth = depth;
  }

  get userId(): string | null {
    return this.gate.viewer.userId;
  }

  /** The item as it is now, by path or UID. A hidden and a missing one give the same error. */
  find(reference: string): Item {
    requireOwnContent(this.writer.store);
    const item = reference.startsWith('/')
      ? this.gate.byPath(reference)
      : this.gate.byUid(reference);
    if (item) return item;
    throw this.userId === null ? unauthorized() : missing(`There is no item ${reference}.`);
  }

  /** The stored record of an item that this transaction has already been allowed to change. */
  current({ id, path }: Pick<Item, 'id' | 'path'>): Item {
    const item = this.writer.store.item(id);
    if (!item) throw badInput(`${path} was deleted by a subscriber.`);
    return item;
  }

  /** `make` runs only if someone listens, since a large move has thousands of events. */
  emit<Name extends keyof Events>(
    name: Name,
    portalType: string | undefined,
    make: () => Events[Name],
  ): void {
    for (const subscriber of this.context.subscribers) {
      if (subscriber.event !== name || !this.#concerns(subscriber, portalType)) continue;
      if (this.#depth >= MAX_EVENT_DEPTH)
        throw new Error(`Subscribers to "${name}" keep setting each other off.`);
      this.writer.flush();
      const inner = new Edit(this.context, withManagerRole(this.gate.viewer), this.#depth + 1);
      const result: unknown = this.context.rules.ignoringLocks(() =>
        subscriber.handle(make(), this.context.actionsFor(inner)),
      );
      if (!(result instanceof Promise)) continue;
      result.catch(() => {});
      throw new Error(`A subscriber to "${name}" is async. Subscribers must be synchronous.`);
    }
  }

  #concerns(
    { portalType: wantedType, behavior }: Subscriber,
    portalType: string | undefined,
  ): boolean {
    if (wantedType !== undefined && wantedType !== portalType) return false;
    if (behavior === undefined) return true;
    const { model } = this.writer.store;
    return (
      model.types
        .get(portalType ?? '')
        ?.behaviors.has(findBehavior(behavior, model.definition.behaviors)?.name ?? '') ?? false
    );
  }
}

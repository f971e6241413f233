import DataLoader from 'dataloader';
import type { References } from '../../schema/fields/kind.ts';
import type { Work } from '../site/edit.ts';
import { Gate } from '../site/gate.ts';
import { Presenter } from '../site/presenter.ts';
import type { Viewer } from '../site/security/viewer.ts';
import type { Session } from '../site/session.ts';
import type { Item } from '../store/records.ts';
import { Pacer } from './budget/pacer.ts';

export interface Context extends Readers {
  session: Session;
  /** For graphql-js and Yoga. A compiled query keeps its own pace. */
  pacer?: Pacer;
  /** Aborts when the client goes away. */
  disconnected(): AbortSignal;
}

/** The site at one moment. */
interface Readers {
  gate: Gate;
  presenter: Presenter;
  references: References<MaybeLater<Item | null>, MaybeLater<Item[]>>;
}

type MaybeLater<T> = T | Promise<T>;

function fitting(gate: Gate, item: Item | undefined, as: 'relation' | 'image'): Item | null {
  gate.spend(1);
  const wrongType = as === 'image' && gate.model.types.has('Image') && item?.portalType !== 'Image';
  return item && !wrongType ? item : null;
}

/** A listing's items often relate to the same few others: each is read and checked once. */
function batchedReferences(gate: Gate): Readers['references'] {
  let loader: DataLoader<string, Item | undefined> | undefined;
  const one = async (uid: string, as: 'relation' | 'image'): Promise<Item | null> => {
    loader ??= new DataLoader(async (uids) => uids.map((key) => gate.referenced(key)));
    return fitting(gate, await loader.load(uid), as);
  };
  return {
    one,
    many: async (uids, as) =>
      (await Promise.all(uids.map((uid) => one(uid, as)))).filter((item) => item !== null),
  };
}

/** The same without waiting, which a compiled query cannot do. */
function directReferences(gate: Gate): Readers['references'] {
  let known: Map<string, Item | undefined> | undefined;
  const one = (uid: string, as: 'relation' | 'image'): Item | null => {
    known ??= new Map();
    if (!known.has(uid)) known.set(uid, gate.referenced(uid));
    return fitting(gate, known.get(uid), as);
  };
  return {
    one,
    many: (uids, as) => uids.map((uid) => one(uid, as)).filter((item) => item !== null),
  };
}

function viewThrough(gate: Gate, siteUrl: string, references = batchedReferences(gate)): Readers {
  return { gate, references, presenter: new Presenter(gate, siteUrl, 'path', references) };
}

export const createContext = (
  session: Session,
  disconnected: Context['disconnected'],
): Context => ({
  session,
  disconnected,
  pacer: session.budget && new Pacer(session.budget, session.gate()),
  ...viewThrough(session.gate(), session.siteUrl),
});

/** The store must have been refreshed since the request came. */
export function createDirectContext(session: Session): Context {
  const gate = new Gate(session.services.site, session.viewer, Date.now(), session.budget);
  const { presenter, references } = viewThrough(gate, session.siteUrl, directReferences(gate));
  return { session, gate, presenter, references, disconnected: () => AbortSignal.abort() };
}

/** After a write or before an event, so that no resolver reads what was loaded earlier. */
export function renew(context: Context, viewer?: Viewer): void {
  Object.assign(context, viewThrough(context.session.gate(viewer), context.session.siteUrl));
}

export async function mutate<T>(context: Context, work: Work<T>): Promise<T> {
  const result = await context.session.edit(work);
  renew(context);
  return result;
}

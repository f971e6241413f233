import DataLoader from 'dataloader';
import type { References } from '../../schema/fields/kind.ts';
import type { Edit } from '../site/edit.ts';
import type { Gate } from '../site/gate.ts';
import { Presenter } from '../site/presenter.ts';
import type { Session } from '../site/session.ts';
import type { Viewer } from '../site/viewer.ts';
import type { Item } from '../store/records.ts';

export interface Context extends View {
  session: Session;
  /** Aborts when the client goes away. */
  disconnected(): AbortSignal;
}

/** The site at one moment. */
interface View {
  gate: Gate;
  presenter: Presenter;
  references: References<Promise<Item | null>, Promise<Item[]>>;
}

function viewThrough(gate: Gate, siteUrl: string): View {
  // A listing's items often relate to the same few others: each is read and checked once.
  let loader: DataLoader<string, Item | undefined> | undefined;
  const one: Context['references']['one'] = async (uid, as) => {
    gate.spend(1);
    loader ??= new DataLoader(async (uids) => uids.map((key) => gate.referenced(key)));
    const item = await loader.load(uid);
    const wrongType =
      as === 'image' && gate.model.types.has('Image') && item?.portalType !== 'Image';
    return item && !wrongType ? item : null;
  };
  const references: Context['references'] = {
    one,
    many: async (uids, as) =>
      (await Promise.all(uids.map((uid) => one(uid, as)))).filter((item) => item !== null),
  };
  return { gate, references, presenter: new Presenter(gate, siteUrl, 'path', references) };
}

export const createContext = (
  session: Session,
  disconnected: Context['disconnected'],
): Context => ({
  session,
  disconnected,
  ...viewThrough(session.gate(), session.siteUrl),
});

/** After a write or before an event, so that no resolver reads what was loaded earlier. */
export function renew(context: Context, viewer?: Viewer): void {
  Object.assign(context, viewThrough(context.session.gate(viewer), context.session.siteUrl));
}

export async function mutate<T>(context: Context, work: (edit: Edit) => T): Promise<T> {
  const result = await context.session.edit(work);
  renew(context);
  return result;
}

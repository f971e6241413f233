import DataLoader from 'dataloader';
import type { References } from '../../schema/fields/kind.ts';
import type { Gate } from '../site/gate.ts';
import { Presenter } from '../site/presenter.ts';
import type { Item } from '../store/records.ts';

export interface Context {
  gate: Gate;
  presenter: Presenter;
  references: References<Promise<Item | null>, Promise<Item[]>>;
}

export function createContext(gate: Gate, siteUrl: string): Context {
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

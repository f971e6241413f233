// Each add-on's own keys and JSON values, in the site's database.
import { overLimit } from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import type { Store } from '../../store/store.ts';
import { ANYTHING } from '../../store/topics.ts';

/** The add-on whose storage it is. */
export interface Owner {
  name: string;
}

const MAX_KEY = 400;

function keyOf({ name }: Owner, key: string): string {
  if (key.length > MAX_KEY) throw overLimit(`A storage key has ${MAX_KEY} characters at most.`);
  return `${name}/${key}`;
}

export const storedValue = (store: Store, addon: Owner, key: string): Json | undefined =>
  store.tables.addons.get(keyOf(addon, key));

export const storedEntries = (
  store: Store,
  addon: Owner,
  prefix: string,
): Iterable<[string, Json]> =>
  store.tables.addons
    .getRange({ start: keyOf(addon, prefix), end: `${keyOf(addon, prefix)}\u{10ffff}` })
    .map(({ key, value }): [string, Json] => [key.slice(addon.name.length + 1), value]);

export function putStored(store: Store, addon: Owner, key: string, value: Json | undefined): void {
  if (value === undefined) store.tables.addons.removeSync(keyOf(addon, key));
  else store.tables.addons.putSync(keyOf(addon, key), value);
  store.touch(ANYTHING);
}

import { isObject, textOf } from '../../schema/json.ts';
import { BY_POSITION, INDEX, is } from '../catalog/query.ts';
import type { Item } from '../store/records.ts';
import type { Gate } from './gate.ts';

export function languageOf(gate: Gate, item: Item): string | undefined {
  const value = gate.coreValue(item, 'language');
  return textOf(isObject(value) ? value.token : value);
}

/** The default one first: the root's, or else that of the first language folder. */
export function siteLanguages(gate: Gate): [string, ...string[]] {
  const root = gate.byPath('/');
  const folders = gate.all({ query: is(INDEX.type, 'LRF'), order: [BY_POSITION] });
  const named = [root && languageOf(gate, root), ...folders.map(({ shortName }) => shortName)];
  const [first = 'en', ...rest] = new Set(named.filter((name) => name !== undefined));
  return [first, ...rest];
}

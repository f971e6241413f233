import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { decodePath, normalPath } from '../paths.ts';

export interface Redirect {
  /** An item, or another site's URL. */
  to: Item | string;
  /** What is left of the request's query, with its `?`. */
  query: string;
}

/** Where a request for a missing path is sent. As in Plone, an alias with that very query comes first. */
export function redirectFor(gate: Gate, oldPath: string, query = ''): Redirect | undefined {
  const path = normalPath(oldPath);
  const { store } = gate;
  const exact = query && (store.alias(path + query) ?? store.alias(path + decodePath(query)));
  if (exact) {
    const to = exact.url ?? gate.byUid(exact.target);
    return to ? { to, query: '' } : undefined;
  }
  const to = store.alias(path)?.url ?? gate.redirect(path);
  return to ? { to, query } : undefined;
}

// Upstream is read twice over: as a visitor, who decides what is public, and with the
// credentials, if any, which add the rest.
import { uidOf } from '../../../source-plugin/copy/site-copy.ts';
import type { Site as UpstreamView } from '../../../source-plugin/traversal/site.ts';
import { encodePath, normalPath } from '../../site/paths.ts';
import { derivedUid } from '../plone-item.ts';

export type { UpstreamView };

export interface Upstream {
  /** The most that can be seen. */
  full: UpstreamView;
  /** None if upstream shows visitors nothing. Without credentials it is `full`. */
  visitors: UpstreamView | undefined;
}

export const pathIn = ({ urls }: UpstreamView, id: string): string =>
  normalPath(urls.pathOf(id)?.replaceAll('%23', '#') ?? '/');

/** Zope leaves `@` and `+` as they are in a URL and encodes brackets. We do the opposite. */
export function idIn({ copy, urls }: UpstreamView, path: string): string {
  const ours = encodePath(path).replace(/\/$/, '');
  const zopes = ours
    .replace(/%40|%2B/g, decodeURIComponent)
    .replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  const id = urls.rootId + zopes;
  return copy.rows.has(id) || copy.children.has(id) ? id : urls.rootId + ours;
}

/** Whether it is on the site, even if it could not be read. */
export function isThere({ copy, urls }: UpstreamView, id: string): boolean {
  if (id === urls.rootId) return true;
  return copy.rows.get(id)?.isContent === true && copy.notes.get(id)?.failure !== 'gone';
}

/** Its own UID, unless it has none or shares it with an item that comes before it. */
export function uidIn(view: UpstreamView, id: string): string {
  const { copy, urls, root } = view;
  if (id === urls.rootId) return typeof root.UID === 'string' ? root.UID : derivedUid(id);
  const row = copy.rows.get(id);
  const uid = row && uidOf(row);
  const holder = uid && copy.idsWithUid(uid).find((one) => one === id || isThere(view, one));
  return uid && holder === id ? uid : derivedUid(id);
}

/** Where the item with this UID is now. `lastSeenAt` finds one whose UID the mirror made up. */
export const placeIn = (view: UpstreamView, uid: string, lastSeenAt: string): string | undefined =>
  [lastSeenAt, ...view.copy.idsWithUid(uid)].find(
    (id) => isThere(view, id) && uidIn(view, id) === uid,
  );

/** If the two views differ on its state, one of them is behind, and it may have been retracted. */
export function isPublic({ full, visitors }: Partial<Upstream>, id: string): boolean {
  if (!visitors || !isThere(visitors, id)) return false;
  if (!full || full === visitors || id === full.urls.rootId) return true;
  const [seen, whole] = [visitors, full].map(({ copy }) => copy.rows.get(id)?.summary);
  return seen?.UID === whole?.UID && seen?.review_state === whole?.review_state;
}

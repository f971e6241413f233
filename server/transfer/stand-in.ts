// A folder that an export implies but does not hold.
import { formatMoment } from '../../schema/dates.ts';
import { lastSegment } from '../site/paths.ts';
import { emptyRoot } from '../site/site.ts';
import type { Draft } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import type { Node } from './import/outline.ts';

export const STAND_IN = 'dexgate.standIn';

export const isStandIn = (store: Store, { id }: Draft): boolean =>
  store.annex(id).extras[STAND_IN] === true;

export function standIn(
  { uid, path }: Pick<Node, 'uid' | 'path'>,
  id: number,
  parent: Draft | undefined,
  position: number,
): Draft {
  const root = { ...emptyRoot(id), uid };
  if (!parent) return root;
  const shortName = lastSegment(path);
  // Its dates are unknown, and the present would make every import differ.
  const [created, modified] = [formatMoment(0), formatMoment(0)];
  return {
    ...root,
    parent: parent.id,
    shortName,
    path,
    position,
    portalType: 'Folder',
    state: 'private',
    created,
    modified,
    fields: { title: shortName },
  };
}

// Upstream's states may mean anything, so each item says for itself who sees it.
import type { Grants } from '../../../schema/definitions.ts';
import { VIEW } from '../../../schema/permissions.ts';
import type { Item } from '../../store/records.ts';

export const MIRROR_WORKFLOW = 'dexgate_mirror_workflow';

const shownTo = (...roles: string[]): Grants => ({ [VIEW]: { roles, acquire: false } });

export const HIDDEN = shownTo('Manager', 'Site Administrator');
export const PUBLIC = shownTo('Anonymous');

export const isShownToVisitors = ({ permissions }: Item): boolean =>
  permissions?.[VIEW]?.roles.includes('Anonymous') === true;

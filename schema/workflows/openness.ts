import type { WorkflowState } from '../definitions.ts';
import { own } from '../json.ts';
import { VIEW } from '../permissions.ts';

/** How widely a state shows an item, so that two readings of one state can be compared. */
export const OPENNESS = { team: 0, members: 1, asFolder: 2, public: 3 };

export function opennessOf({ permissions }: WorkflowState): number {
  const grant = own(permissions, VIEW);
  if (grant?.roles.includes('Anonymous')) return OPENNESS.public;
  if (!grant || grant.acquire) return OPENNESS.asFolder;
  const isForAll = grant.roles.some((role) => role === 'Member' || role === 'Authenticated');
  return isForAll ? OPENNESS.members : OPENNESS.team;
}

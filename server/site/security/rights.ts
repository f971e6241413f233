// Who may do what. A protocol asks here, to offer an action or to refuse before it reads a body.
import type { TypeField } from '../../../schema/content-type.ts';
import { unauthorized } from '../../../schema/errors.ts';
import * as permissions from '../../../schema/permissions.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';

const onItem =
  (permission: string) =>
  (gate: Gate, item: Item): boolean =>
    gate.can(permission, item);

const onSite =
  (permission: string) =>
  (gate: Gate): boolean =>
    gate.canOnSite(permission);

export const may = {
  addTo: onItem(permissions.ADD),
  modify: onItem(permissions.MODIFY),
  revert: onItem(permissions.REVERT),
  share: onItem(permissions.SHARE),
  seeVersions: onItem(permissions.SEE_VERSIONS),
  listContents: onItem('List folder contents'),
  manageAliases: onSite(permissions.MANAGE_ALIASES),
  managePeople: onSite(permissions.MANAGE_PEOPLE),
  manageSite: onSite(permissions.MANAGE_PORTAL),
  manageTypes: onSite(permissions.MANAGE_TYPES),

  /** A stored role map names this permission only if a profile did, so Plone's default stands in. */
  setUpSite: (gate: Gate): boolean =>
    gate.canOnSite(permissions.SITE_SETUP) ||
    (!gate.model.definition.rolemap[permissions.SITE_SETUP] &&
      gate.viewer.roles.includes('Site Administrator')),

  delete: (gate: Gate, item: Item): boolean =>
    item.parent !== null && gate.can(permissions.DELETE, item),

  /** Cutting, deleting and renaming also change the folder. */
  takeOut(gate: Gate, item: Item): boolean {
    const parent = gate.parent(item);
    return parent !== undefined && gate.can(permissions.DELETE, parent);
  },

  changeAccount: (gate: Gate, id: string): boolean =>
    gate.viewer.userId === id || gate.canOnSite(permissions.MANAGE_PEOPLE),

  /** Whether a form on this item shows the field, which takes both reading and writing it. */
  fillIn(gate: Gate, item: Item, { guard, writePermission }: TypeField): boolean {
    const titles = Object.keys(gate.model.definition.rolemap);
    const needed = [guard, writePermission && permissions.permissionTitle(writePermission, titles)];
    return needed.every((permission) => !permission || gate.can(permission, item));
  },

  /** An add-on's route names a permission, or says `Authenticated`. */
  callRoute: (gate: Gate, item: Item, permission: string): boolean =>
    permission === 'Authenticated' ? gate.viewer.userId !== null : gate.can(permission, item),
};

export function demand(isAllowed: boolean): void {
  if (!isAllowed) throw unauthorized();
}

// Zope's security rules: which roles hold a permission on an item, and who has those roles there.
import type { Grant } from '../../../schema/definitions.ts';
import { own } from '../../../schema/json.ts';
import { zopeRoles } from '../../../schema/permissions.ts';
import type { Draft } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { idPrincipal, rolePrincipal, type Viewer } from './viewer.ts';
import { stateOf } from './workflow.ts';

function grantOn(store: Store, item: Draft, permission: string): Grant | undefined {
  const byState = own(stateOf(item, store.model)?.permissions ?? {}, permission);
  const byItem = item.permissions && own(item.permissions, permission);
  if (!byState || !byItem) return byState ?? byItem;
  // A setting on the item counts, but never opens to the public what its state closes.
  if (byState.roles.includes('Anonymous')) return byItem;
  return {
    roles: byItem.roles.filter((role) => role !== 'Anonymous'),
    acquire: byItem.acquire && byState.acquire,
  };
}

/** Managers always do, so that no setting can lock a site's owner out. */
export function rolesWith(store: Store, permission: string, item: Draft): string[] {
  const roles = ['Manager'];
  for (let at: Draft | undefined = item; at; at = store.item(at.parent)) {
    const grant = grantOn(store, at, permission);
    if (grant) roles.push(...grant.roles);
    if (grant && !grant.acquire) return roles;
  }
  const site = own(store.model.definition.rolemap, permission);
  return [
    ...roles,
    ...(site?.roles ?? []),
    ...(site?.acquire === false ? [] : zopeRoles(permission)),
  ];
}

/** The item and the ancestors whose local roles reach it. */
export function* inheritance(store: Store, item: Draft): Generator<Draft> {
  for (
    let at: Draft | undefined = item;
    at;
    at = at.blocksLocalRoles ? undefined : store.item(at.parent)
  )
    yield at;
}

/** The viewer's roles on an item: their own, and the local ones that reach it. */
export function rolesOn(store: Store, viewer: Viewer, item: Draft): string[] {
  return [
    ...viewer.roles,
    ...[...inheritance(store, item)].flatMap(({ localRoles }) =>
      viewer.ids.flatMap((id) => own(localRoles, id) ?? []),
    ),
  ];
}

export function isAllowed(store: Store, viewer: Viewer, permission: string, item: Draft): boolean {
  const roles = rolesWith(store, permission, item);
  if (viewer.roles.some((role) => roles.includes(role))) return true;
  for (const { localRoles } of viewer.ids.length > 0 ? inheritance(store, item) : []) {
    if (viewer.ids.some((id) => own(localRoles, id)?.some((role) => roles.includes(role))))
      return true;
  }
  return false;
}

/** The same rule as `isAllowed`, turned round for the catalog. */
export function principalsWith(store: Store, permission: string, item: Draft): string[] {
  const roles = rolesWith(store, permission, item);
  if (roles.includes('Anonymous')) return [rolePrincipal('Anonymous')];
  const ids = [...inheritance(store, item)].flatMap(({ localRoles }) =>
    Object.keys(localRoles).filter((id) =>
      own(localRoles, id)?.some((role) => roles.includes(role)),
    ),
  );
  return [...new Set([...roles.map(rolePrincipal), ...ids.map(idPrincipal)])].sort();
}

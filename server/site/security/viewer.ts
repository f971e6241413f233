/** Who is asking. */
export interface Viewer {
  userId: string | null;
  /** Held throughout the site. Everyone has `Anonymous`. */
  roles: readonly string[];
  /** The user's own id and their groups' ids, to which local roles may be given. */
  ids: readonly string[];
  /** They came with a token that allows no write. */
  readOnly?: boolean;
}

export const ANONYMOUS: Viewer = { userId: null, roles: ['Anonymous'], ids: [] };

export function userViewer(
  userId: string,
  roles: readonly string[],
  groups: readonly string[] = [],
): Viewer {
  return {
    userId,
    roles: ['Anonymous', 'Authenticated', ...roles],
    ids: [userId, 'AuthenticatedUsers', ...groups],
  };
}

/** It adds rights, and lifts no restriction: a read-only token stays read-only. */
export const withManagerRole = (viewer: Viewer): Viewer => ({
  ...viewer,
  roles: [...viewer.roles, 'Manager'],
});

export const rolePrincipal = (role: string): string => `role:${role}`;
export const idPrincipal = (id: string): string => `id:${id}`;

const principals = new WeakMap<Viewer, string[]>();

export function principalsOf(viewer: Viewer): readonly string[] {
  const known = principals.get(viewer);
  if (known) return known;
  const all = [...viewer.roles.map(rolePrincipal), ...viewer.ids.map(idPrincipal)];
  principals.set(viewer, all);
  return all;
}

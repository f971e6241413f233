// Plone's rules for a small site, written plainly and sharing no code with the server.

export const USERS = {
  visitor: { roles: [] },
  mia: { roles: ['Member'] },
  gus: { roles: ['Contributor'], groups: ['inner', 'outer'] },
  eddie: { roles: ['Editor', 'Contributor'] },
  rita: { roles: ['Reviewer'] },
  admin: { roles: ['Manager'] },
};

const EDIT = ['Owner', 'Editor'];
const TEAM = [...EDIT, 'Reader', 'Contributor'];
const BY_STATE = {
  private: { view: TEAM, modify: EDIT },
  pending: { view: [...TEAM, 'Reviewer'], modify: ['Reviewer'] },
  published: { view: ['Anonymous'], modify: EDIT },
};
const ON_SITE = {
  view: ['Anonymous'],
  modify: EDIT,
  delete: EDIT,
  request: EDIT,
  review: ['Reviewer'],
  history: [...EDIT, 'Contributor', 'Reviewer'],
  add: ['Owner', 'Contributor'],
  share: [...EDIT, 'Reviewer'],
  Reader: [...EDIT, 'Reviewer'],
  Editor: EDIT,
  inactive: ['Owner'],
};

export const TRANSITIONS = {
  publish: { from: ['private', 'pending'], to: 'published', needs: 'review' },
  submit: { from: ['private'], to: 'pending', needs: 'request' },
  retract: { from: ['pending', 'published'], to: 'private', needs: 'request' },
};

export function localRoles(user, item) {
  if (!item) return [];
  const here = [user, ...(USERS[user].groups ?? [])].flatMap((id) => item.localRoles[id] ?? []);
  return [...here, ...(item.blocks ? [] : localRoles(user, item.parent))];
}

const holders = (permission, item) =>
  item
    ? (BY_STATE[item.state]?.[permission] ?? holders(permission, item.parent))
    : ON_SITE[permission];

export function can(user, permission, item) {
  const roles = ['Anonymous', ...USERS[user].roles, ...localRoles(user, item)];
  return (
    roles.includes('Manager') || holders(permission, item).some((role) => roles.includes(role))
  );
}

export const lists = (user, item) =>
  !item.gone && can(user, 'view', item) && (!item.expired || can(user, 'inactive', item));

export const pathOf = (item) =>
  item.parent ? `${item.parent.parent ? pathOf(item.parent) : ''}/${item.name}` : '/';

export const ancestorsOf = (item) =>
  item.parent ? [...ancestorsOf(item.parent), item.parent] : [];

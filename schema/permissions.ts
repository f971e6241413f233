// Plone 6's roles and permissions. Zope keys a permission by its title; schemas name it by id.
import type { Grants } from './definitions.ts';

export const VIEW = 'View';
export const ACCESS = 'Access contents information';
export const SEE_INACTIVE = 'Access inactive portal content';
export const ADD = 'Add portal content';
export const MODIFY = 'Modify portal content';
export const DELETE = 'Delete objects';
export const MANAGE_PORTAL = 'Manage portal';
export const MANAGE_PEOPLE = 'Plone Site Setup: Users and Groups';
export const SITE_SETUP = 'Plone Site Setup: Overview';
export const MANAGE_TYPES = 'Manage schemata';
export const MANAGE_BLOCK_TYPES = 'Plone Site Setup: Block Types';
export const MANAGE_ALIASES = 'Manage Portal Aliases';
export const SHARE = 'Sharing page: Delegate roles';
export const SEE_VERSIONS = 'CMFEditions: Access previous versions';
export const REVERT = 'CMFEditions: Revert to previous versions';
export const REVIEW = 'Review portal content';
export const REQUEST_REVIEW = 'Request review';

export const STOCK_ROLES = [
  'Anonymous',
  'Authenticated',
  'Contributor',
  'Editor',
  'Manager',
  'Member',
  'Owner',
  'Reader',
  'Reviewer',
  'Site Administrator',
];

const ADMINS = ['Manager', 'Site Administrator'];
const OWNERS = [...ADMINS, 'Owner'];
export const EDITORS = [...OWNERS, 'Editor'];
const CONTRIBUTORS = [...OWNERS, 'Contributor'];
const STAFF = [...EDITORS, 'Contributor', 'Reviewer'];
const READERS = [...ADMINS, 'Anonymous', 'Contributor', 'Editor', 'Reader'];

type Row = [id: string, title: string, roles: string[]];

const STOCK: Row[] = [
  ['zope2.View', VIEW, READERS],
  ['zope2.AccessContentsInformation', ACCESS, READERS],
  ['zope2.Public', 'Public, everyone can access', ['Anonymous']],
  ['zope.Public', 'Public, everyone can access', ['Anonymous']],
  ['zope2.CopyOrMove', 'Copy or Move', [...ADMINS, 'Anonymous']],
  ['zope2.DeleteObjects', DELETE, EDITORS],
  ['zope2.ManageUsers', 'Manage users', ['Manager']],
  ['zope2.ViewManagementScreens', 'View management screens', ['Manager', 'Owner']],
  ['cmf.AccessInactivePortalContent', SEE_INACTIVE, OWNERS],
  ['cmf.AddPortalContent', ADD, CONTRIBUTORS],
  ['cmf.AddPortalFolders', 'Add portal folders', CONTRIBUTORS],
  ['cmf.AddPortalMember', 'Add portal member', OWNERS],
  ['cmf.ChangeLocalRoles', 'Change local roles', OWNERS],
  ['cmf.ListFolderContents', 'List folder contents', STAFF],
  ['cmf.ListPortalMembers', 'List portal members', [...ADMINS, 'Member']],
  ['cmf.MailForgottenPassword', 'Mail forgotten password', [...ADMINS, 'Anonymous']],
  ['cmf.ManagePortal', MANAGE_PORTAL, ['Manager']],
  ['cmf.ManageProperties', 'Manage properties', EDITORS],
  ['cmf.ModifyPortalContent', MODIFY, EDITORS],
  ['cmf.ModifyViewTemplate', 'Modify view template', EDITORS],
  ['cmf.RequestReview', REQUEST_REVIEW, EDITORS],
  ['cmf.ReviewPortalContent', REVIEW, [...ADMINS, 'Reviewer']],
  ['cmf.SetOwnPassword', 'Set own password', [...ADMINS, 'Authenticated']],
  ['cmf.SetOwnProperties', 'Set own properties', [...ADMINS, 'Authenticated']],
  ['plone.DelegateRoles', SHARE, [...EDITORS, 'Reviewer']],
  ['plone.DelegateReaderRole', 'Sharing page: Delegate Reader role', [...EDITORS, 'Reviewer']],
  ['plone.DelegateEditorRole', 'Sharing page: Delegate Editor role', EDITORS],
  ['plone.DelegateContributorRole', 'Sharing page: Delegate Contributor role', OWNERS],
  ['plone.DelegateReviewerRole', 'Sharing page: Delegate Reviewer role', [...ADMINS, 'Reviewer']],
  ['plone.app.controlpanel.UsersAndGroups', MANAGE_PEOPLE, ADMINS],
  ['Products.CMFPlone.ManagePortalAliases', MANAGE_ALIASES, ADMINS],
  ['plone.volto.service.BlockTypes', MANAGE_BLOCK_TYPES, ADMINS],
  ['plone.schemaeditor.ManageSchemata', MANAGE_TYPES, ['Manager']],
  ['CMFEditions.AccessPreviousVersions', SEE_VERSIONS, STAFF],
  ['CMFEditions.RevertToPreviousVersions', REVERT, [...EDITORS, 'Reviewer']],
  ...['Collection', 'Document', 'Event', 'File', 'Folder', 'Image', 'Link', 'News Item'].map(
    (type): Row => [
      `plone.app.contenttypes.add${type.replace(' ', '')}`,
      `plone.app.contenttypes: Add ${type}`,
      CONTRIBUTORS,
    ],
  ),
];

export const stockRolemap = (): Grants =>
  Object.fromEntries(STOCK.map(([, title, roles]) => [title, { roles, acquire: false }]));

/** What the site acquires from Zope's root: anything that is not granted is for Managers alone. */
export const zopeRoles = (permission: string): string[] =>
  permission === VIEW || permission === ACCESS ? ['Anonymous', 'Manager'] : ['Manager'];

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/**
 * An add-on ties id to title in ZCML, which no profile holds. `my.shop.ViewPrice` is taken to mean
 * the title `my.shop: View price` when the letters agree; otherwise only Managers hold it.
 */
export function permissionTitle(name: string, knownTitles: readonly string[]): string {
  const stock = STOCK.find(([id]) => id === name)?.[1];
  if (stock || knownTitles.includes(name)) return stock ?? name;
  return knownTitles.find((title) => letters(title) === letters(name)) ?? name;
}

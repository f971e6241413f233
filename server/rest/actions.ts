// `@actions`. Frontends read the ids to learn what to offer; the URLs are those of Plone's pages.
import { type JsonObject, mapValues } from '../../schema/json.ts';
import * as may from '../../schema/permissions.ts';
import { urlOf } from '../site/paths.ts';
import { ploneBreadcrumbs } from '../site/tree.ts';
import type { RestRequest } from './request.ts';

type Action = [isOffered: boolean, id: string, title: string, icon: string, url: string];

function allActions({ gate, presenter, item, session }: RestRequest): Record<string, Action[]> {
  const { siteUrl } = presenter;
  const [url, parent] = [presenter.url(item), gate.parent(item)];
  const home = urlOf(siteUrl, ploneBreadcrumbs(gate, item).rootPath);
  const folder = item.folderish || !parent ? url : presenter.url(parent);
  const can = (permission: string): boolean => gate.can(permission, item);
  const [isRoot, isUser] = [item.parent === null, gate.viewer.userId !== null];
  const mayLeave = parent !== undefined && gate.can(may.DELETE, parent);
  const tab = (offered: boolean, id: string, title: string, icon: string, at: string): Action => [
    offered,
    id,
    title,
    `toolbar-action/${icon}`,
    at,
  ];
  const button = (offered: boolean, id: string, title: string, view: string): Action => [
    offered && !isRoot,
    id,
    title,
    `plone-${id}`,
    `${url}/${view}`,
  ];
  return {
    document_actions: [],
    object: [
      tab(true, 'view', 'View', 'view', url),
      tab(can(may.MODIFY), 'edit', 'Edit', 'edit', `${url}/edit`),
      tab(
        can('List folder contents'),
        'folderContents',
        'Contents',
        'folderContents',
        `${folder}/folder_contents`,
      ),
      tab(can(may.SEE_VERSIONS), 'history', 'History', 'history', `${url}/@@historyview`),
      tab(can(may.SHARE), 'local_roles', 'Sharing', 'sharing', `${url}/@@sharing`),
    ],
    object_buttons: [
      button(mayLeave && can(may.DELETE), 'cut', 'Cut', 'object_cut'),
      button(true, 'copy', 'Copy', 'object_copy'),
      button(mayLeave && can(may.DELETE), 'delete', 'Delete', 'delete_confirmation'),
      button(mayLeave && can(may.ADD), 'rename', 'Rename', 'object_rename'),
      button(can(may.MODIFY), 'redirection', 'URL Management', '@@manage-aliases'),
    ],
    portal_tabs: [[true, 'index_html', 'Home', 'plone-home', home]],
    site_actions: [
      [true, 'sitemap', 'Site Map', 'plone-sitemap', `${home}/sitemap`],
      [true, 'accessibility', 'Accessibility', 'plone-accessibility', `${home}/accessibility-info`],
      [true, 'contact', 'Contact', 'plone-contact-info', `${home}/contact-info`],
    ],
    user: [
      [isUser, 'preferences', 'Preferences', 'plone-user', `${home}/@@personal-preferences`],
      [isUser, 'dashboard', 'Dashboard', 'plone-dashboard', `${home}/dashboard`],
      [!isUser, 'login', 'Log in', 'plone-login', `${home}/login`],
      [
        !isUser && session.services.selfRegistration,
        'join',
        'Register',
        'plone-register',
        `${home}/@@register`,
      ],
      [
        gate.canOnSite(may.MANAGE_PEOPLE),
        'plone_setup',
        'Site Setup',
        'plone-controlpanel',
        `${siteUrl}/@@overview-controlpanel`,
      ],
      [isUser, 'logout', 'Log out', 'plone-logout', `${home}/logout`],
    ],
  };
}

export function actions(request: RestRequest): JsonObject {
  const asked = request.params.getAll('categories');
  const categories = Object.entries(allActions(request)).filter(
    ([name]) => asked.length === 0 || asked.includes(name),
  );
  return mapValues(Object.fromEntries(categories), (all) =>
    all
      .filter(([isOffered]) => isOffered)
      .map(([, id, title, icon, url]) => ({ icon, id, title, url })),
  );
}

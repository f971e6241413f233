// `@actions`. Frontends read the ids to learn what to offer; the URLs are those of Plone's pages.

import { type JsonObject, mapValues } from '../../../schema/json.ts';
import { urlOf } from '../../site/paths.ts';
import { may } from '../../site/security/rights.ts';
import { hasBlockPages } from '../../site/settings.ts';
import { ploneBreadcrumbs } from '../../site/tree.ts';
import { workingCopyActions } from '../content/working-copies.ts';
import type { RestRequest } from '../request.ts';

type Action = [isOffered: boolean, id: string, title: string, icon: string, url: string];

function allActions(request: RestRequest): Record<string, Action[]> {
  const { gate, presenter, item, session } = request;
  const { siteUrl } = presenter;
  const [url, parent] = [presenter.url(item), gate.parent(item)];
  const home = urlOf(siteUrl, ploneBreadcrumbs(gate, item).rootPath);
  const folder = item.folderish || !parent ? url : presenter.url(parent);
  const [isRoot, isUser] = [item.parent === null, gate.viewer.userId !== null];
  // Volto has no page on accessibility, and its contact form has another name.
  const isVolto = hasBlockPages(gate.model);
  const mayLeave = may.takeOut(gate, item);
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
      tab(may.modify(gate, item), 'edit', 'Edit', 'edit', `${url}/edit`),
      tab(
        may.listContents(gate, item),
        'folderContents',
        'Contents',
        'folderContents',
        `${folder}/folder_contents`,
      ),
      tab(may.seeVersions(gate, item), 'history', 'History', 'history', `${url}/@@historyview`),
      tab(may.share(gate, item), 'local_roles', 'Sharing', 'sharing', `${url}/@@sharing`),
    ],
    object_buttons: [
      button(mayLeave && may.delete(gate, item), 'cut', 'Cut', 'object_cut'),
      button(true, 'copy', 'Copy', 'object_copy'),
      button(mayLeave && may.delete(gate, item), 'delete', 'Delete', 'delete_confirmation'),
      button(mayLeave && may.addTo(gate, item), 'rename', 'Rename', 'object_rename'),
      button(may.modify(gate, item), 'redirection', 'URL Management', '@@manage-aliases'),
      ...workingCopyActions(request),
    ],
    portal_tabs: [[true, 'index_html', 'Home', 'plone-home', home]],
    site_actions: [
      [true, 'sitemap', 'Site Map', 'plone-sitemap', `${home}/sitemap`],
      [
        !isVolto,
        'accessibility',
        'Accessibility',
        'plone-accessibility',
        `${home}/accessibility-info`,
      ],
      [
        true,
        'contact',
        'Contact',
        'plone-contact-info',
        `${home}/contact-${isVolto ? 'form' : 'info'}`,
      ],
    ],
    user: [
      [isUser, 'preferences', 'Preferences', 'plone-user', `${home}/@@personal-preferences`],
      [isUser, 'dashboard', 'Dashboard', 'plone-dashboard', `${home}/dashboard`],
      [!isUser, 'login', 'Log in', 'plone-login', `${home}/login`],
      [
        !isUser && session.isOpenToRegister,
        'join',
        'Register',
        'plone-register',
        `${home}/@@register`,
      ],
      [
        may.managePeople(gate),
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

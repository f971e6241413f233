import { actions } from './actions.ts';
import { ALIAS_ROUTES } from './aliases.ts';
import { changes } from './changes.ts';
import { contextNavigation } from './context-navigation.ts';
import { CONTROL_PANEL_ROUTES } from './control-panel.ts';
import { CONTENT_ROUTES } from './edit-content.ts';
import { TYPE_ROUTES } from './edit-types.ts';
import { GROUP_ROUTES } from './groups.ts';
import { HISTORY_ROUTES } from './history.ts';
import { LOCK_ROUTES } from './locks.ts';
import { breadcrumbs, navigation } from './navigation.ts';
import { QUERYSTRING_ROUTES } from './querystring.ts';
import { RELATION_ROUTES } from './relations.ts';
import type { RestRequest, Route, SiteRequest } from './request.ts';
import { search } from './search.ts';
import { SHARING_ROUTES } from './sharing.ts';
import { navroot, site, siteLogo } from './site.ts';
import { TOKEN_ROUTES } from './tokens.ts';
import { TRANSLATION_ROUTES } from './translations.ts';
import { TUS_ROUTES } from './tus.ts';
import { userSchema } from './user-schema.ts';
import { USER_ROUTES } from './users.ts';
import { VOCABULARY_ROUTES } from './vocabularies.ts';
import { WORKFLOW_ROUTES } from './workflow.ts';

export const ITEM_ROUTES: Route<RestRequest>[] = [
  ...CONTENT_ROUTES,
  { method: 'GET', name: '@search', handle: search },
  { method: 'GET', name: '@breadcrumbs', handle: breadcrumbs },
  { method: 'GET', name: '@navigation', handle: navigation },
  { method: 'GET', name: '@contextnavigation', handle: contextNavigation },
  { method: 'GET', name: '@navroot', handle: navroot },
  { method: 'GET', name: '@actions', handle: actions },
  ...QUERYSTRING_ROUTES,
  ...WORKFLOW_ROUTES,
  ...LOCK_ROUTES,
  ...RELATION_ROUTES,
  ...TRANSLATION_ROUTES,
  ...TUS_ROUTES,
  ...HISTORY_ROUTES,
  ...SHARING_ROUTES,
  ...ALIAS_ROUTES,
  ...TYPE_ROUTES,
  ...VOCABULARY_ROUTES,
];

export const SITE_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@changes', handle: changes },
  { method: 'GET', name: '@site', handle: site },
  { method: 'GET', name: '@@site-logo', subpath: 1, handle: siteLogo },
  { method: 'GET', name: '@userschema', subpath: 1, handle: userSchema },
  ...USER_ROUTES,
  ...GROUP_ROUTES,
  ...TOKEN_ROUTES,
  ...CONTROL_PANEL_ROUTES,
];

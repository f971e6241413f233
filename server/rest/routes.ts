import { ALIAS_ROUTES } from './aliases.ts';
import { changes } from './changes.ts';
import { CONTROL_PANEL_ROUTES } from './control-panel.ts';
import { CONTENT_ROUTES } from './edit-content.ts';
import { TYPE_ROUTES } from './edit-types.ts';
import { GROUP_ROUTES } from './groups.ts';
import { HISTORY_ROUTES } from './history.ts';
import { breadcrumbs, navigation } from './navigation.ts';
import type { RestRequest, Route, SiteRequest } from './request.ts';
import { search } from './search.ts';
import { SHARING_ROUTES } from './sharing.ts';
import { TOKEN_ROUTES } from './tokens.ts';
import { USER_ROUTES } from './users.ts';
import { VOCABULARY_ROUTES } from './vocabularies.ts';

export const ITEM_ROUTES: Route<RestRequest>[] = [
  ...CONTENT_ROUTES,
  { method: 'GET', name: '@search', handle: search },
  { method: 'GET', name: '@breadcrumbs', handle: breadcrumbs },
  { method: 'GET', name: '@navigation', handle: navigation },
  ...HISTORY_ROUTES,
  ...SHARING_ROUTES,
  ...ALIAS_ROUTES,
  ...TYPE_ROUTES,
  ...VOCABULARY_ROUTES,
];

export const SITE_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@changes', handle: changes },
  ...USER_ROUTES,
  ...GROUP_ROUTES,
  ...TOKEN_ROUTES,
  ...CONTROL_PANEL_ROUTES,
];

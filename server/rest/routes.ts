import { ALIAS_ROUTES } from './content/aliases.ts';
import { calendar } from './content/calendar.ts';
import { CONTENT_ROUTES } from './content/edit-content.ts';
import { HISTORY_ROUTES } from './content/history.ts';
import { LOCK_ROUTES } from './content/locks.ts';
import { RELATION_ROUTES } from './content/relations.ts';
import { SHARING_ROUTES } from './content/sharing.ts';
import { TRANSLATION_ROUTES } from './content/translations.ts';
import { TUS_ROUTES } from './content/tus.ts';
import { WORKFLOW_ROUTES } from './content/workflow.ts';
import { WORKING_COPY_ROUTES } from './content/working-copies.ts';
import { actions } from './navigation/actions.ts';
import { contextNavigation } from './navigation/context-navigation.ts';
import { breadcrumbs, navigation } from './navigation/navigation.ts';
import { navroot, site, siteLogo } from './navigation/site.ts';
import { emailNotification } from './people/contact.ts';
import { GROUP_ROUTES } from './people/groups.ts';
import { TOKEN_ROUTES } from './people/tokens.ts';
import { userSchema } from './people/user-schema.ts';
import { USER_ROUTES } from './people/users.ts';
import type { RestRequest, Route, SiteRequest } from './request.ts';
import { changes } from './search/changes.ts';
import { QUERYSTRING_ROUTES } from './search/querystring.ts';
import { search } from './search/search.ts';
import { VOCABULARY_ROUTES } from './search/vocabularies.ts';
import { PANEL_ROUTES } from './setup/panels.ts';
import { REGISTRY_ROUTES } from './setup/registry.ts';
import { system } from './setup/system.ts';
import { blockTypes } from './types/block-types.ts';
import { CONTROL_PANEL_ROUTES } from './types/control-panel.ts';
import { TYPE_ROUTES } from './types/edit-types.ts';

export const ITEM_ROUTES: Route<RestRequest>[] = [
  ...CONTENT_ROUTES,
  { method: 'GET', name: '@search', handle: search },
  { method: 'GET', name: '@breadcrumbs', handle: breadcrumbs },
  { method: 'GET', name: '@navigation', handle: navigation },
  { method: 'GET', name: '@contextnavigation', handle: contextNavigation },
  { method: 'GET', name: '@navroot', handle: navroot },
  { method: 'GET', name: '@actions', handle: actions },
  { method: 'GET', name: '@@ics_view', handle: calendar },
  ...QUERYSTRING_ROUTES,
  ...WORKFLOW_ROUTES,
  ...LOCK_ROUTES,
  ...WORKING_COPY_ROUTES,
  ...RELATION_ROUTES,
  ...TRANSLATION_ROUTES,
  ...TUS_ROUTES,
  ...HISTORY_ROUTES,
  ...SHARING_ROUTES,
  ...ALIAS_ROUTES,
  ...TYPE_ROUTES,
  { method: 'GET', name: '@blocktypes', subpath: 1, handle: blockTypes },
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
  ...PANEL_ROUTES,
  ...REGISTRY_ROUTES,
  { method: 'GET', name: '@system', handle: system },
  { method: 'POST', name: '@email-notification', handle: emailNotification },
];

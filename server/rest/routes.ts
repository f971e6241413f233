import { content } from './content.ts';
import { breadcrumbs, navigation } from './navigation.ts';
import type { Route } from './request.ts';
import { search } from './search.ts';
import { types } from './types.ts';

export const ROUTES: Route[] = [
  { method: 'GET', name: '', handle: content },
  { method: 'GET', name: '@search', handle: search },
  { method: 'GET', name: '@breadcrumbs', handle: breadcrumbs },
  { method: 'GET', name: '@navigation', handle: navigation },
  { method: 'GET', name: '@types', subpath: true, access: 'authenticated', handle: types },
];

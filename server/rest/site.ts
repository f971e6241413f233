// `@site` and `@navroot`.
import type { JsonObject } from '../../schema/json.ts';
import { isMultilingual } from '../site/content/translations.ts';
import { siteLanguages } from '../site/languages.ts';
import { ploneBreadcrumbs, titleOf } from '../site/tree.ts';
import { itemJson } from './item.ts';
import type { RestRequest, SiteRequest } from './request.ts';

/** Even where the root is private, since a login page needs it. */
export function site({ gate, presenter }: SiteRequest): JsonObject {
  const root = gate.byPath('/');
  const languages = siteLanguages(gate);
  return {
    '@id': `${presenter.siteUrl}/@site`,
    features: { filter_aliases_by_date: true, multilingual: isMultilingual(gate.model) },
    'plone.allowed_sizes': gate.model.definition.scales.map(
      ({ name, width, height }) => `${name} ${width}:${height}`,
    ),
    'plone.available_languages': languages,
    'plone.default_language': languages[0],
    'plone.portal_timezone': 'UTC',
    'plone.robots_txt': 'User-agent: *\nDisallow:\n',
    'plone.site_logo': null,
    'plone.site_title': root ? titleOf(gate, root) : '',
  };
}

export function navroot({ gate, presenter, item }: RestRequest): JsonObject {
  const root = gate.byPath(ploneBreadcrumbs(gate, item).rootPath);
  return {
    '@id': `${presenter.url(item)}/@navroot`,
    navroot: root ? itemJson(presenter, root) : {},
  };
}

// `@site`, its logo and `@navroot`.
import type { JsonObject } from '../../../schema/json.ts';
import { sizeLines } from '../../../schema/settings/records.ts';
import { isMultilingual } from '../../site/content/translations.ts';
import { findLogo } from '../../site/files/binaries.ts';
import { logoUrl, siteLanguages, siteTitle } from '../../site/settings.ts';
import { ploneBreadcrumbs } from '../../site/tree.ts';
import { itemJson } from '../content/item.ts';
import { notFound, Reply, type RestRequest, type SiteRequest } from '../request.ts';

/** Even where the root is private, since a login page needs it. */
export function site({ gate, presenter }: SiteRequest): JsonObject {
  const { settings } = gate.model;
  const languages = siteLanguages(gate);
  return {
    '@id': `${presenter.siteUrl}/@site`,
    features: { filter_aliases_by_date: true, multilingual: isMultilingual(gate.model) },
    'plone.allowed_sizes': sizeLines(settings),
    'plone.available_languages': settings.languages ?? languages,
    'plone.default_language': languages[0],
    'plone.portal_timezone': settings.timeZone,
    'plone.robots_txt': settings.robotsText,
    'plone.site_logo': logoUrl(gate, presenter.siteUrl),
    'plone.site_title': siteTitle(gate),
  };
}

export function siteLogo({ gate, url }: SiteRequest): Reply {
  const binary = findLogo(gate);
  if (!binary) throw notFound(url);
  return new Reply({ binary });
}

export function navroot({ gate, presenter, item }: RestRequest): JsonObject {
  const root = gate.byPath(ploneBreadcrumbs(gate, item).rootPath);
  return {
    '@id': `${presenter.url(item)}/@navroot`,
    navroot: root ? itemJson(presenter, root) : {},
  };
}

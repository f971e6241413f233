// `@changes`, which is Dexgate's own.

import type { JsonObject } from '../../../schema/json.ts';
import { changesSince } from '../../site/feed/changes.ts';
import { listingChanges } from '../../site/feed/listing-changes.ts';
import { urlOf } from '../../site/paths.ts';
import { summary } from '../content/summary.ts';
import { integerParam, type SiteRequest } from '../request.ts';

/** With `listing`, the net effect on a `@search` listing, which is what the source plugin keeps. */
function listing(
  { gate, session, presenter, params }: SiteRequest,
  revision: number | undefined,
): JsonObject {
  const from = {
    revision,
    asOf: params.get('as_of') ?? undefined,
    view: params.get('view') ?? undefined,
  };
  const { asOf, changed, aliasesChanged, hasMore, ...rest } = listingChanges(
    session.services.site,
    gate,
    from,
    params.has('paged'),
  );
  const entries = changed.map((item) => ({
    ...summary(presenter, item, params.getAll('metadata_fields')),
    default_page: (item.defaultPage && gate.referenced(item.defaultPage)?.uid) ?? null,
  }));
  return {
    ...rest,
    as_of: asOf,
    aliases_changed: aliasesChanged,
    has_more: hasMore,
    changed: entries,
  };
}

export function changes(request: SiteRequest): JsonObject {
  const { gate, session, params } = request;
  const since = params.has('since') ? integerParam(params, 'since', 0) : undefined;
  if (params.has('listing')) return listing(request, since);
  const page = changesSince(gate, since, integerParam(params, 'b_size', gate.limits.first));
  return {
    '@id': `${session.siteUrl}/@changes`,
    has_more: page.hasMore,
    items: page.changes.map(
      ({
        revision,
        at,
        kind,
        uid = null,
        portalType = null,
        path = null,
        previousPath = null,
        transition = null,
      }) => ({
        '@id': path && urlOf(session.siteUrl, path),
        '@type': portalType,
        UID: uid,
        kind,
        path,
        previous_path: previousPath,
        revision,
        time: at,
        transition,
      }),
    ),
    revision: page.revision,
  };
}

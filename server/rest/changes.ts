// `@changes`, which is Dexgate's own.
import type { JsonObject } from '../../schema/json.ts';
import { changesSince } from '../site/changes.ts';
import { urlOf } from '../site/paths.ts';
import { integerParam, type SiteRequest } from './request.ts';

export function changes({ gate, session, params }: SiteRequest): JsonObject {
  const since = params.has('since') ? integerParam(params, 'since', 0) : undefined;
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

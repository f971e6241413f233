// `@registry`.
import { missing } from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import { PANELS } from '../../../schema/settings/panels.ts';
import { demand, may } from '../../site/security/rights.ts';
import { shownSettings } from '../../site/settings.ts';
import { batchOf, canonicalUrl } from '../batching.ts';
import { objectIn, Reply, type Route, type SiteRequest } from '../request.ts';
import { fieldSchema, recordName, recordValue, saveRecords } from './records.ts';

const FIELDS = new Map(
  Object.values(PANELS)
    .flatMap(({ fields }) => fields)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((field) => [recordName(field), field]),
);

function get(request: SiteRequest): Json | Reply {
  const { gate, subpath, params, session } = request;
  demand(may.manageSite(gate));
  const settings = shownSettings(gate);
  if (subpath[0] !== undefined) {
    const field = FIELDS.get(subpath[0]);
    if (!field) throw missing(`The registry has no record "${subpath[0]}".`);
    return new Reply({ json: recordValue(field, settings) });
  }
  const found = [...FIELDS].filter(([name]) => name.startsWith(params.get('q') ?? ''));
  return {
    '@id': canonicalUrl(request),
    ...batchOf(request, found, ([name, field]) => ({
      name,
      schema: { properties: fieldSchema(field, session.siteUrl) },
      value: recordValue(field, settings),
    })),
  };
}

async function patch(request: SiteRequest): Promise<Reply> {
  demand(may.manageSite(request.gate));
  return saveRecords(request, objectIn(await request.body()), FIELDS);
}

export const REGISTRY_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@registry', subpath: 1, handle: get },
  { method: 'PATCH', name: '@registry', handle: patch },
];

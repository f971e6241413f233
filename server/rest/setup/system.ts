// `@system`.
import { createRequire } from 'node:module';
import type { JsonObject } from '../../../schema/json.ts';
import { demand, may } from '../../site/security/rights.ts';
import type { SiteRequest } from '../request.ts';

/** The release whose answers ours are compared with. Volto enables some pages by it. */
const REST_API_VERSION = '10.0.4';

/** Volto prints each version after its name, so what is absent says so. */
export function system({ gate, session }: SiteRequest): JsonObject {
  demand(may.setUpSite(gate));
  const { version }: { version: string } = createRequire(import.meta.url)('dexgate/package.json');
  return {
    '@id': `${session.siteUrl}/@system`,
    cmf_version: 'none',
    debug_mode: 'No',
    dexgate_version: version,
    node_version: process.versions.node,
    pil_version: 'none',
    plone_restapi_version: REST_API_VERSION,
    plone_version: `none (this is Dexgate ${version})`,
    python_version: 'none',
    upgrade: false,
    zope_version: 'none',
  };
}

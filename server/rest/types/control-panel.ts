// `@controlpanels/dexterity-types`.

import type { Json, JsonObject } from '../../../schema/json.ts';
import { INDEX, is } from '../../catalog/query.ts';
import type { Gate } from '../../site/gate.ts';
import { demand, may } from '../../site/security/rights.ts';
import { applySettings, changeType, createType, removeType } from '../../site/types/change-type.ts';
import {
  created,
  noContent,
  notFound,
  objectIn,
  type Reply,
  type Route,
  type SiteRequest,
} from '../request.ts';
import { typeForm, typeSettingsIn } from './type-form.ts';

const PANEL = 'dexterity-types';
const ABOUT = { group: 'Content', title: 'Dexterity Content Types' };
export const TYPES_PANEL = { id: PANEL, ...ABOUT };

const panelUrl = ({ session }: SiteRequest): string => `${session.siteUrl}/@controlpanels/${PANEL}`;

/** The type that the URL names, if any. */
function typeIn({ gate, subpath: [panel, portalType], url }: SiteRequest): string | undefined {
  demand(may.manageTypes(gate));
  if (panel !== PANEL || (portalType !== undefined && !gate.model.types.has(portalType)))
    throw notFound(url);
  return portalType;
}

const typeJson = (request: SiteRequest, gate: Gate, portalType: string): JsonObject => ({
  '@id': `${panelUrl(request)}/${encodeURIComponent(portalType)}`,
  group: ABOUT.group,
  items: [],
  ...typeForm(gate.model, gate.model.type(portalType), request.session.siteUrl),
});

function get(request: SiteRequest): Json {
  const { gate } = request;
  const named = typeIn(request);
  if (named) return typeJson(request, gate, named);
  const items = [...gate.model.types.values()].map(({ portalType, title, description = '' }) => ({
    '@id': `${panelUrl(request)}/${encodeURIComponent(portalType)}`,
    '@type': portalType,
    count: gate.search({ query: is(INDEX.type, portalType) }).total,
    description,
    id: portalType,
    meta_type: 'Dexterity FTI',
    title,
  }));
  return { '@id': panelUrl(request), ...ABOUT, items };
}

async function post(request: SiteRequest): Promise<Reply> {
  typeIn(request);
  const { id, title = '', ...settings } = typeSettingsIn(objectIn(await request.body()));
  const portalType = await request.session.edit((edit) =>
    createType(edit, { ...settings, title, portalType: id }),
  );
  return created(typeJson(request, request.session.gate(), portalType));
}

async function patch(request: SiteRequest): Promise<Reply> {
  const portalType = typeIn(request) ?? '';
  const { id: _, ...settings } = typeSettingsIn(objectIn(await request.body()));
  await request.session.edit((edit) =>
    changeType(edit, portalType, (type) => applySettings(edit, type, settings)),
  );
  return noContent();
}

async function remove(request: SiteRequest): Promise<Reply> {
  const portalType = typeIn(request) ?? '';
  await request.session.edit((edit) => removeType(edit, portalType));
  return noContent();
}

export const CONTROL_PANEL_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@controlpanels', under: PANEL, subpath: 2, handle: get },
  { method: 'POST', name: '@controlpanels', under: PANEL, subpath: 1, handle: post },
  { method: 'PATCH', name: '@controlpanels', under: PANEL, subpath: 2, handle: patch },
  { method: 'DELETE', name: '@controlpanels', under: PANEL, subpath: 2, handle: remove },
];

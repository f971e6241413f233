// `@controlpanels/dexterity-types`.

import { z } from 'zod';
import { STOCK_BEHAVIORS } from '../../../schema/behaviors/index.ts';
import type { BehaviorDefinition } from '../../../schema/definitions.ts';
import type { Json, JsonObject } from '../../../schema/json.ts';
import { INDEX, is } from '../../catalog/query.ts';
import type { Gate } from '../../site/gate.ts';
import { demand, may } from '../../site/security/rights.ts';
import {
  applySettings,
  changeType,
  createType,
  removeType,
  type TypeSettings,
} from '../../site/types/change-type.ts';
import {
  checked,
  created,
  noContent,
  notFound,
  objectIn,
  type Reply,
  type Route,
  type SiteRequest,
} from '../request.ts';

const PANEL = 'dexterity-types';
const ABOUT = { group: 'Content', title: 'Dexterity Content Types' };
export const TYPES_PANEL = { id: PANEL, ...ABOUT };

const panelUrl = ({ session }: SiteRequest): string => `${session.siteUrl}/@controlpanels/${PANEL}`;
const behaviorsOf = (gate: Gate): BehaviorDefinition[] => [
  ...STOCK_BEHAVIORS,
  ...gate.model.definition.behaviors,
];

/** The type that the URL names, if any. */
function typeIn({ gate, subpath: [panel, portalType], url }: SiteRequest): string | undefined {
  demand(may.manageTypes(gate));
  if (panel !== PANEL || (portalType !== undefined && !gate.model.types.has(portalType)))
    throw notFound(url);
  return portalType;
}

function typeJson(request: SiteRequest, gate: Gate, portalType: string): JsonObject {
  const {
    title,
    description = '',
    allowedContentTypes,
    filterContentTypes,
    behaviors,
  } = gate.model.type(portalType);
  const settings = {
    title: 'string',
    description: 'string',
    allowed_content_types: 'array',
    filter_content_types: 'boolean',
  };
  const all = behaviorsOf(gate);
  return {
    '@id': `${panelUrl(request)}/${encodeURIComponent(portalType)}`,
    data: {
      title,
      description,
      allowed_content_types: allowedContentTypes,
      filter_content_types: filterContentTypes,
      ...Object.fromEntries(all.map(({ name }) => [name, behaviors.has(name)])),
    },
    description,
    group: ABOUT.group,
    items: [],
    schema: {
      fieldsets: [
        { id: 'default', title: 'Default', fields: Object.keys(settings) },
        { id: 'behaviors', title: 'Behaviors', fields: all.map(({ name }) => name) },
      ],
      properties: Object.fromEntries([
        ...Object.entries(settings).map(([name, type]) => [name, { title: name, type }]),
        ...all.map(({ name, title: label = name }) => [name, { title: label, type: 'boolean' }]),
      ]),
      required: ['title'],
      type: 'object',
    },
    title,
  };
}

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

const settingsShape = z
  .object({
    id: z.string(),
    title: z.string(),
    description: z.string(),
    folderish: z.boolean(),
    filter_content_types: z.boolean(),
    allowed_content_types: z.array(z.string()),
  })
  .partial();

async function settingsIn(request: SiteRequest): Promise<TypeSettings & { id?: string }> {
  const body = objectIn(await request.body());
  const { filter_content_types, allowed_content_types, ...rest } = checked(settingsShape, body);
  // Every other yes or no is a behavior.
  const behaviors = Object.entries(body).flatMap(([key, value]) =>
    typeof value === 'boolean' && !(key in settingsShape.shape) ? [[key, value] as const] : [],
  );
  return {
    ...rest,
    filterContentTypes: filter_content_types,
    allowedContentTypes: allowed_content_types,
    behaviors: Object.fromEntries(behaviors),
  };
}

async function post(request: SiteRequest): Promise<Reply> {
  typeIn(request);
  const { id, title = '', ...settings } = await settingsIn(request);
  const portalType = await request.session.edit((edit) =>
    createType(edit, { ...settings, title, portalType: id }),
  );
  return created(typeJson(request, request.session.gate(), portalType));
}

async function patch(request: SiteRequest): Promise<Reply> {
  const portalType = typeIn(request) ?? '';
  const { id: _, ...settings } = await settingsIn(request);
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

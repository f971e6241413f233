// `@controlpanels`: the list, and the panels that edit settings.
import { isDeepStrictEqual } from 'node:util';
import type { Field, Term } from '../../../schema/definitions.ts';
import { type Json, type JsonObject, own } from '../../../schema/json.ts';
import { PANELS, type Panel } from '../../../schema/settings/panels.ts';
import type { Gate } from '../../site/gate.ts';
import { demand, may } from '../../site/security/rights.ts';
import { shownSettings } from '../../site/settings.ts';
import { siteTerms } from '../../site/types/vocabularies.ts';
import { notFound, objectIn, type Reply, type Route, type SiteRequest } from '../request.ts';
import { TYPES_PANEL } from '../types/control-panel.ts';
import { fieldSchema, recordValue, saveRecords, tokens } from './records.ts';

function list({ gate, session }: SiteRequest): Json {
  const panels = [
    ...(may.setUpSite(gate) ? Object.entries(PANELS) : []),
    ...(may.manageTypes(gate) ? [[TYPES_PANEL.id, { ...TYPES_PANEL, fields: [] }] as const] : []),
  ];
  demand(panels.length > 0);
  return panels.map(([id, { group, title, fields }]) => ({
    '@id': `${session.siteUrl}/@controlpanels/${id}`,
    group,
    searchable_text: [title, group, ...fields.map((field) => field.title ?? field.name)],
    title,
  }));
}

function panelIn({ gate, subpath: [id = ''], url }: SiteRequest): Panel {
  demand(may.setUpSite(gate));
  const panel = own(PANELS, id);
  if (!panel) throw notFound(url);
  return panel;
}

function withTitles(gate: Gate, field: Field, value: Json): Json {
  const { terms, vocabulary } = field.item ?? field;
  const known: Term[] | undefined = vocabulary ? siteTerms(gate, vocabulary) : terms;
  if (!known) return value;
  const termOf = (token: Json) => known.find((term) => term.token === token);
  const titled = (token: Json): JsonObject => ({ title: termOf(token)?.title ?? token, token });
  // A list may name what the site lacks, such as `TempFolder`. Volto would show an empty label.
  return Array.isArray(value) ? value.filter(termOf).map(titled) : titled(value);
}

function get(request: SiteRequest): Json {
  const { gate, session, subpath } = request;
  if (subpath.length === 0) return list(request);
  const { title, group, fields } = panelIn(request);
  const settings = shownSettings(gate);
  const byName = (describe: (field: Field) => Json): JsonObject =>
    Object.fromEntries(fields.map((field) => [field.name, describe(field)]));
  const names = (some: Field[]): string[] => some.map(({ name }) => name);
  return {
    '@id': `${session.siteUrl}/@controlpanels/${subpath[0]}`,
    data: byName((field) => withTitles(gate, field, recordValue(field, settings))),
    group,
    schema: {
      fieldsets: [{ behavior: 'plone', fields: names(fields), id: 'default', title: 'Default' }],
      properties: byName((field) => fieldSchema(field, session.siteUrl)),
      required: names(fields.filter(({ required }) => required)),
      type: 'object',
    },
    title,
  };
}

async function patch(request: SiteRequest): Promise<Reply> {
  const fields = new Map(panelIn(request).fields.map((field) => [field.name, field]));
  const body = objectIn(await request.body());
  const gate = request.session.gate();
  const settings = shownSettings(gate);
  // A list that comes back as it was shown is no edit, though some of it was left out.
  for (const [name, field] of fields) {
    const value = recordValue(field, settings);
    const sent = body[name];
    if (
      Array.isArray(sent) &&
      isDeepStrictEqual(tokens(sent), tokens(withTitles(gate, field, value)))
    )
      body[name] = value;
  }
  return saveRecords(request, body, fields);
}

export const PANEL_ROUTES: Route<SiteRequest>[] = [
  { method: 'GET', name: '@controlpanels', subpath: 1, handle: get },
  { method: 'PATCH', name: '@controlpanels', subpath: 1, handle: patch },
];

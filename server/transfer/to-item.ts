// Makes the stored form of one staged item.

import type { ContentType } from '../../schema/content-type.ts';
import type { Warn } from '../../schema/errors.ts';
import { ruleFault } from '../../schema/events/schedule.ts';
import { traitsOf, values } from '../../schema/fields/index.ts';
import { isObject, type Json, type JsonObject, mapValues, own } from '../../schema/json.ts';
import type { Model } from '../../schema/model.ts';
import { datesOf } from '../site/events/event-dates.ts';
import { fitValues } from '../site/field-values.ts';
import { currentMoment } from '../site/moments.ts';
import { lastSegment, parentPath } from '../site/paths.ts';
import type { Annex, Draft, Item } from '../store/records.ts';
import type { Annotation } from './import/source.ts';
import type { Links } from './local-links.ts';
import { KEPT_WORKFLOW, type PloneItem } from './plone-item.ts';

/** A REST answer names a related item by its address, and before Plone 6 without its UID. */
function relatedUid(value: Json, links: Links): Json {
  if (Array.isArray(value)) return value.map((entry) => relatedUid(entry, links));
  const address = isObject(value) && !value.UID ? value['@id'] : value;
  if (typeof address !== 'string' || !address.includes('/')) return value;
  return links.uidAt(address) ?? value;
}

function withRelations(
  fields: JsonObject,
  type: ContentType,
  annotation: Annotation,
  links: Links,
): JsonObject {
  const inline = mapValues(fields, (value, name) =>
    type.fields.get(name)?.index?.references ? relatedUid(value, links) : value,
  );
  const beside = [...(annotation.relations ?? [])].flatMap(([name, uids]): [string, Json][] => {
    const field = type.fields.get(name);
    // Relations inside a data grid are listed under the grid's name; the rows hold them already.
    if (!field?.index?.references) return own(inline, name) ? [] : [[name, uids]];
    return [[name, traitsOf(field).refersToMany || uids.length > 1 ? uids : (uids[0] ?? null)]];
  });
  return { ...inline, ...Object.fromEntries(beside) };
}

export interface Placement {
  id: number;
  uid: string;
  path: string;
  parent: number | null;
  position: number;
  hasChildren: boolean;
  defaultPage: string | undefined;
  /** The item as it is stored now, which supplies the dates that the export lacks. */
  before: Item | undefined;
}

export function toItem(
  source: PloneItem,
  { id, uid, path, parent, position, hasChildren, defaultPage, before }: Placement,
  context: {
    model: Model;
    links: Links;
    defaultLanguage?: string;
    language?: string;
    annotation: Annotation;
    warn: Warn;
  },
): { item: Draft; annex: Annex } {
  const { model, links, defaultLanguage, annotation, warn } = context;
  const type = model.type(source.portalType);
  // Outside that language's folder, the placeholder also stands for no language at all.
  const language =
    source.inDefaultLanguage &&
    (defaultLanguage
      ? path.split('/')[1] === defaultLanguage && defaultLanguage
      : context.language);
  const { fields, kept } = fitValues(
    withRelations({ ...source.fields, ...(language && { language }) }, type, annotation, links),
    type,
    (name, cause) =>
      warn(`${path}: ${name}: ${cause}. The value is kept for export but not served.`),
  );
  const folderish = hasChildren || (source.folderish ?? type.folderish);
  const localise = (value: Json, name: string): Json => {
    const field = type.fields.get(name);
    // Plone makes the relative links of rich text absolute as it serves them.
    const isRichText = field && traitsOf(field).isRichText;
    const folder = isRichText ? (folderish ? path : parentPath(path)) : undefined;
    return field ? values.mapUrls(value, field, (url) => links.localUrl(url, folder)) : value;
  };
  // As in Plone, an item whose state is not given starts its workflow.
  const state =
    source.state === undefined
      ? (model.workflowFor(type.portalType)?.initialState ?? null)
      : source.state;
  const created = source.created ?? source.modified ?? before?.created ?? currentMoment();
  const item: Draft = {
    id,
    uid,
    parent,
    shortName: parent === null ? (source.shortName ?? 'Plone') : lastSegment(path),
    path,
    position,
    portalType: type.portalType,
    folderish,
    created,
    modified: source.modified ?? (source.created ? created : (before?.modified ?? created)),
    state,
    workflow: source.workflow,
    localRoles: annotation.localRoles ?? {},
    blocksLocalRoles: annotation.blocksLocalRoles || undefined,
    permissions: annotation.permissions,
    layout: source.layout,
    version: before?.version,
    defaultPage,
    translationGroup: annotation.translationGroup,
    fields: mapValues(fields, localise),
  };
  const dates = datesOf(model, item);
  const fault = dates && ruleFault(dates);
  if (fault) warn(`${path}: recurrence: ${fault}. The event takes place once.`);
  const { [KEPT_WORKFLOW]: _, ...extras } = source.extras;
  return { item, annex: { kept, extras } };
}

// Splits Plone's serialisation of an item into identity, fields and bookkeeping.
import { createHash } from 'node:crypto';
import type { ContentType } from '../../schema/content-type.ts';
import { formatMoment, parseMoment } from '../../schema/dates.ts';
import { badInput, type Warn } from '../../schema/errors.ts';
import { isObject, type Json, type JsonObject, own, textOf } from '../../schema/json.ts';
import { quoted } from '../../schema/text.ts';
import { decodePath } from '../site/paths.ts';
import { lastSteps } from './import/workflow-history.ts';

export interface PloneItem {
  file: string;
  /** Its `@id`: a URL, or a path that may start with the site's id. */
  address: string;
  uid?: string;
  shortName?: string;
  portalType: string;
  folderish?: boolean;
  /** `undefined` when the export does not say, and `null` for no workflow. */
  state?: string | null;
  workflow?: string;
  created?: string;
  modified?: string;
  layout?: string;
  /** plone.exportimport writes a placeholder for the site's default language, and never names it. */
  inDefaultLanguage: boolean;
  /** Addresses from its `items`, which a REST answer gives in the folder's order. */
  listed: string[];
  fields: JsonObject;
  extras: JsonObject;
}

const DEFAULT_LANGUAGE = '##DEFAULT##';

/** Under this key Dexgate's export names the workflow of an item that keeps its own. */
export const KEPT_WORKFLOW = 'dexgate.workflow';

const IDENTITY = ['@id', '@type', 'UID', 'id'];

const always = (): boolean => true;
const isText = (value: Json): boolean => typeof value === 'string';
const isSummary = (value: Json): boolean => isObject(value) && '@id' in value;

/**
 * Keys that Plone's serialiser adds or that the item record holds, each with a test for the value
 * that Plone gives it. Any other value is that of a field with the same name.
 */
const NOT_FIELDS: Record<string, (value: Json, item: JsonObject) => boolean> = {
  '@components': always,
  parent: isObject,
  items: (value) => Array.isArray(value) && value.every(isSummary),
  items_total: always,
  batching: isObject,
  next_item: isObject,
  previous_item: isObject,
  type_title: always,
  version: (value) => value === 'current',
  lock: isObject,
  working_copy: isObject,
  working_copy_of: isObject,
  is_folderish: always,
  layout: isText,
  created: always,
  modified: always,
  review_state: always,
  targetUrl: (value, item) => 'remoteUrl' in item || String(value).includes('/@@download'),
};

function isPlonesOwn(key: string, value: Json, item: JsonObject): boolean {
  const test = own(NOT_FIELDS, key);
  return test !== undefined && (value === null || test(value, item));
}

const isExtra = (key: string): boolean =>
  key === 'workflow_history' || /^(exportimport\.|dexgate\.|@|_)/.test(key);

/** An export with revisions adds who made the last one and why. Plone shows that only to staff. */
const isRevisionNote = (key: string, data: JsonObject): boolean =>
  (key === 'changeNote' || key === 'changeActor') && 'exportimport.versions' in data;

/** For exports that give an item no UID. The same address always gets the same one. */
export const derivedUid = (path: string): string =>
  createHash('sha256').update(path).digest('hex').slice(0, 32);

export const addressOf = (id: string): string =>
  decodePath(id.replace(/\/\+\+api\+\+(?=\/|$)/, '').replace(/\/+$/, ''));

export function readPloneItem(
  data: JsonObject,
  file: string,
  type: ContentType | undefined,
  warn: Warn,
): PloneItem {
  const [id, portalType] = [data['@id'], textOf(data['@type'])];
  if (typeof id !== 'string' || !portalType)
    throw badInput(`${file}: an item has no ${portalType ? '"@id"' : `"@type" (${quoted(id)})`}.`);
  for (const key of ['UID', 'review_state']) {
    if (typeof (data[key] ?? '') !== 'string')
      throw badInput(`${file}: ${id}: "${key}" must be text, not ${quoted(data[key])}.`);
  }
  const uid = textOf(data.UID);
  if (uid && !/^\w[\w.-]{0,99}$/.test(uid))
    throw badInput(`${file}: ${id}: ${quoted(uid)} is not a UID.`);
  // Reading past an embargo date that makes no sense could publish the item.
  for (const key of ['effective', 'expires']) {
    const value = data[key] ?? '';
    if (
      value === '' ||
      value === 'None' ||
      (typeof value === 'string' && parseMoment(value) !== undefined)
    )
      continue;
    if (type?.fields.get(key)?.core !== false)
      throw badInput(
        `${file}: ${id}: "${key}" is ${quoted(value)}, which is not a date such as 2030-05-01T09:00:00Z.`,
      );
  }

  const fields: [string, Json][] = [];
  const extras: [string, Json][] = [];
  for (const [key, value] of Object.entries(data)) {
    const declared = type?.fields.get(key);
    if (
      IDENTITY.includes(key) ||
      // Plone writes it for every item, whether or not its type has the field.
      (key === 'allow_discussion' && !declared && !value) ||
      (isPlonesOwn(key, value, data) && (!declared || declared.inferred === 'found'))
    )
      continue;
    const unset =
      (key === 'language' && value === DEFAULT_LANGUAGE) ||
      ((key === 'effective' || key === 'expires') && value === 'None');
    if ((!declared && isExtra(key)) || isRevisionNote(key, data)) extras.push([key, value]);
    else fields.push([key, unset ? null : value]);
  }
  const moment = (key: string): string | undefined => {
    const time = typeof data[key] === 'string' ? parseMoment(data[key]) : undefined;
    if (time === undefined && data[key]) warn(`${id}: ${key}: ${quoted(data[key])} is not a date.`);
    return time === undefined ? undefined : formatMoment(time);
  };
  return {
    file,
    address: addressOf(id),
    uid,
    shortName: textOf(data.id),
    portalType,
    folderish: typeof data.is_folderish === 'boolean' ? data.is_folderish : undefined,
    state: 'review_state' in data ? (textOf(data.review_state) ?? null) : undefined,
    workflow: lastSteps(data.workflow_history).find(({ state }) => state === data.review_state)
      ?.workflow,
    created: moment('created'),
    modified: moment('modified'),
    layout: textOf(data.layout),
    inDefaultLanguage: data.language === DEFAULT_LANGUAGE,
    listed: Array.isArray(data.items)
      ? data.items.flatMap((entry) =>
          isObject(entry) && typeof entry['@id'] === 'string' ? [addressOf(entry['@id'])] : [],
        )
      : [],
    fields: Object.fromEntries(fields),
    extras: Object.fromEntries(extras),
  };
}

// An item in brief, with any of the catalog's metadata columns.

import { formatMoment } from '../../../schema/dates.ts';
import { overLimit } from '../../../schema/errors.ts';
import { isStoredFile } from '../../../schema/fields/file.ts';
import { values } from '../../../schema/fields/index.ts';
import {
  isObject,
  type Json,
  type JsonObject,
  own,
  stringsOf,
  textOf,
} from '../../../schema/json.ts';
import { revisionOf } from '../../site/content/update.ts';
import { checkOutOf } from '../../site/content/working-copies.ts';
import { listedSpanOf, scheduleOf } from '../../site/events/schedule.ts';
import { NO_EFFECTIVE_DATE, NO_EXPIRY_DATE } from '../../site/search/plone-indexes.ts';
import { blurbOf, titleOf } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import type { RestPresenter } from '../presenter.ts';

type Column = (item: Item, presenter: RestPresenter) => Json;

/** Plone serves whole seconds. */
export const restMoment = (moment: string): string => moment.replace(/\.\d+/, '');

function field(name: string, fallback: Json = null): Column {
  return (item, presenter) => {
    const declared = presenter.gate.typeOf(item).fields.get(name);
    const value =
      declared && values.toRest(presenter.gate.value(item, name), presenter.view(item, declared));
    return (isObject(value) && 'token' in value ? value.token : value) ?? fallback;
  };
}

/** Of the occurrence that a listing shows. */
const occurrence =
  (side: 'start' | 'end'): Column =>
  (item, presenter) => {
    const { gate } = presenter;
    const written = field(side)(item, presenter);
    const schedule = written === null ? undefined : scheduleOf(gate, item);
    return schedule ? restMoment(formatMoment(listedSpanOf(gate, schedule)[side])) : written;
  };

const core =
  (name: string, fallback: Json): Column =>
  (item, { gate }) =>
    gate.coreValue(item, name) ?? fallback;

function primaryValue(item: Item, { gate }: RestPresenter): Json {
  const primary = [...gate.typeOf(item).fields.values()].find((candidate) => candidate.primary);
  return primary ? gate.value(item, primary.name) : null;
}

const sizeOf = (value: Json): number =>
  isStoredFile(value) ? value.size : isObject(value) ? (textOf(value.data)?.length ?? 0) : 0;

function sizeInWords(bytes: number): string {
  if (bytes < 1024) return bytes === 0 ? '0 KB' : '1 KB';
  const power = Math.min(4, Math.floor(Math.log2(bytes) / 10));
  return `${(bytes / 1024 ** power).toFixed(1)} ${['B', 'KB', 'MB', 'GB', 'TB'][power]}`;
}

const title: Column = (item, { gate }) => titleOf(gate, item);
const description: Column = (item, { gate }) => blurbOf(gate, item);
const typeTitle: Column = (item, { gate }) => gate.typeOf(item).title;
const url: Column = (item, presenter) => presenter.url(item);
const created: Column = (item) => restMoment(item.created);
const modified: Column = (item) => restMoment(item.modified);
const shortName: Column = (item) => item.shortName;

const DEFAULT_COLUMNS: Record<string, Column> = {
  '@id': url,
  '@type': (item) => item.portalType,
  description,
  effective: core('effective', formatMoment(NO_EFFECTIVE_DATE)),
  end: occurrence('end'),
  getObjSize: (item, presenter) => sizeInWords(sizeOf(primaryValue(item, presenter))),
  getRemoteUrl: field('remoteUrl'),
  head_title: field('head_title'),
  mime_type(item, presenter) {
    const value = primaryValue(item, presenter);
    return isStoredFile(value) ? value.contentType : 'text/plain';
  },
  nav_title: field('nav_title'),
  review_state: (item) => item.state,
  start: occurrence('start'),
  title,
  type_title: typeTitle,
};

const MORE_COLUMNS: Record<string, Column> = {
  CreationDate: created,
  Creator: (item, { gate }) => stringsOf(gate.coreValue(item, 'creators'))[0] ?? '',
  Date: (item, { gate }) => gate.coreValue(item, 'effective') ?? restMoment(item.modified),
  Description: description,
  EffectiveDate: core('effective', 'None'),
  ExpirationDate: core('expires', 'None'),
  ModificationDate: modified,
  Subject: core('subjects', []),
  Title: title,
  Type: typeTitle,
  UID: (item) => item.uid,
  created,
  exclude_from_nav: field('exclude_from_nav', false),
  expires: core('expires', formatMoment(NO_EXPIRY_DATE)),
  getIcon: (item, { gate }) => isStoredFile(gate.value(item, 'image')) || null,
  getId: shortName,
  getPath: (item, { gate }) => gate.physicalPath(item),
  getURL: url,
  id: shortName,
  is_folderish: (item) => item.folderish,
  is_working_copy: (item, { gate }) => checkOutOf(gate, item)?.copy.id === item.id || null,
  listCreators: core('creators', []),
  location: field('location'),
  modified,
  portal_type: (item) => item.portalType,
  sync_uid: field('sync_uid'),
};

/** Given only to those who ask by name. Plone has the first two on multilingual sites, and not the rest. */
const NAMED_COLUMNS: Record<string, Column> = {
  Language: field('language', ''),
  TranslationGroup: (item) => item.translationGroup ?? null,
  getObjPositionInParent: (item) => item.position,
  is_default_page: (item, { gate }) => gate.lineage(item).at(-1)?.isDefaultPage ?? false,
  revision: revisionOf,
};

const MAX_COLUMNS = 1000;

/** `extra` is the request's `metadata_fields`. A field's own name works as a column too. */
export function summary(
  presenter: RestPresenter,
  item: Item,
  extra: readonly string[] = [],
): JsonObject {
  if (extra.length > MAX_COLUMNS)
    throw overLimit(`A request may name ${MAX_COLUMNS} metadata_fields at most.`);
  const more = extra.includes('_all') ? Object.keys(MORE_COLUMNS) : [];
  const names = new Set([
    ...Object.keys(DEFAULT_COLUMNS),
    ...more,
    ...extra.filter((name) => name !== '_all' && textOf(name)),
  ]);
  const column = (name: string): Column =>
    own(DEFAULT_COLUMNS, name) ??
    own(MORE_COLUMNS, name) ??
    own(NAMED_COLUMNS, name) ??
    (presenter.gate.typeOf(item).fields.get(name)?.index?.references ? () => null : field(name));
  const { image_field = '', image_scales = {} } = presenter.pictures(item);
  return presenter.serializeItem(item, 'summary', {
    ...Object.fromEntries([...names].map((name) => [name, column(name)(item, presenter)])),
    image_field,
    image_scales: Object.keys(image_scales ?? {}).length > 0 ? image_scales : null,
  });
}

/** Of a parent, a neighbour or a relation's target, which Plone reads without its catalog. */
export function objectSummary(
  presenter: RestPresenter,
  item: Item,
  extra?: readonly string[],
): JsonObject {
  const all = summary(presenter, item, extra);
  if (item.parent !== null)
    return {
      ...all,
      start: field('start')(item, presenter),
      end: field('end')(item, presenter),
      getObjSize: null,
      getRemoteUrl: null,
      image_scales: all.image_scales ?? {},
      mime_type: null,
    };
  const kept = ['@id', '@type', 'description', 'title', 'type_title'];
  return Object.fromEntries(kept.map((name) => [name, all[name] ?? null]));
}

// What the catalog is told about an item.

import type { TypeField } from '../../../schema/content-type.ts';
import { spansOf } from '../../../schema/events/schedule.ts';
import { Series } from '../../../schema/events/series.ts';
import { values } from '../../../schema/fields/index.ts';
import type { Json } from '../../../schema/json.ts';
import { parseUidLink } from '../../../schema/links/link.ts';
import { SEE_INACTIVE, VIEW } from '../../../schema/permissions.ts';
import { columnName } from '../../catalog/columns.ts';
import { languageCode } from '../../catalog/find/languages.ts';
import { IndexEntry } from '../../catalog/indexer.ts';
import { EVENT } from '../../catalog/occurrences.ts';
import { allowedIndex, depthOf, INDEX, linksIndex } from '../../catalog/query.ts';
import type { Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { datesOf } from '../events/event-dates.ts';
import { listedSpan, readersValue, storedValue } from '../field-values.ts';
import { addFiles } from '../files/text/item-files.ts';
import { ancestorPaths } from '../paths.ts';
import { principalsWith } from '../security/access.ts';
import { itemText } from './item-text.ts';

/** The index of the users and groups that have a local role on the item itself. */
export const HOLDERS = '@holders';

function addKeyword(entry: IndexEntry, index: string, value: string): void {
  entry.addTerms(index, [value]);
  entry.addSortKey(index, value.slice(0, 300));
}

export function placeEntry(store: Store, item: Item): IndexEntry {
  const entry = new IndexEntry();
  const ancestors = ancestorPaths(item.path);
  const parent = store.item(item.parent);
  addKeyword(entry, INDEX.type, item.portalType);
  if (item.state !== null) addKeyword(entry, INDEX.state, item.state);
  addKeyword(entry, INDEX.shortName, item.shortName);
  addKeyword(entry, INDEX.path, item.path);
  addKeyword(entry, INDEX.uid, item.uid);
  entry.addTerms(INDEX.under, ancestors);
  entry.addTerms(INDEX.parent, ancestors.slice(-1));
  entry.addTerms(INDEX.translationGroup, item.translationGroup ? [item.translationGroup] : []);
  if (item.folderish) entry.addTerms(INDEX.flag, ['folderish']);
  if (parent?.defaultPage === item.uid) entry.addTerms(INDEX.flag, ['defaultPage']);
  entry.addSortKey(INDEX.depth, depthOf(item.path));
  entry.addSortKey(INDEX.position, item.position);
  entry.addSortKey(INDEX.created, Date.parse(item.created));
  entry.addSortKey(INDEX.modified, Date.parse(item.modified));
  const { from, until } = listedSpan(item);
  if (from !== undefined) entry.addSortKey(INDEX.listedFrom, from);
  if (until !== undefined) entry.addSortKey(INDEX.listedUntil, until);

  const guards = [...store.model.type(item.portalType).fields.values()].flatMap(
    (field) => field.guard ?? [],
  );
  entry.addTerms(allowedIndex(VIEW), item.readers);
  entry.addTerms(HOLDERS, Object.keys(item.localRoles));
  for (const permission of new Set([SEE_INACTIVE, ...guards])) {
    entry.addTerms(allowedIndex(permission), principalsWith(store, permission, item));
  }
  return entry;
}

/** The UIDs that a value links to from its text or blocks. */
export function linkedUids(value: Json, field: TypeField): string[] {
  const uids: string[] = [];
  values.mapUrls(value, field, (url) => {
    const link = parseUidLink(url);
    if (link) uids.push(link.uid);
    return url;
  });
  return uids;
}

/** A whole day and an open end count as they last, and not as their fields are written. */
function addEvent(entry: IndexEntry, store: Store, item: Item): void {
  const dates = datesOf(store.model, item);
  if (!dates) return;
  const series = Series.of(spansOf(dates));
  entry.addSortKey('start', series.at(0).start);
  if (dates.wholeDay || dates.openEnd || entry.columns.has(columnName('end', 'number')))
    entry.addSortKey('end', series.at(0).end);
  entry.addTerms(INDEX.trait, [EVENT]);
  if (dates.recurrence) entry.addSeries(series);
}

export function contentEntry(store: Store, item: Item): IndexEntry {
  const entry = new IndexEntry();
  for (const field of store.model.type(item.portalType).fields.values()) {
    const value = readersValue(storedValue(item, field), field);
    if (value === null || (field.core && field.name === 'id')) continue;
    const { index, name } = field;
    const terms = index?.terms?.(value) ?? [];
    entry.addTerms(name, terms);
    if (index?.number) entry.addSortKey(name, index.number(value));
    if (index?.sortText && value !== '') entry.addSortKey(name, index.sortText(value));
    entry.addTerms(linksIndex(field.guard), [
      ...values.relations(value, field),
      ...linkedUids(value, field),
    ]);
    const first = field.core && !field.guard ? terms[0] : undefined;
    if (first && name === 'creators') addKeyword(entry, INDEX.creator, first);
    if (first && name === 'language') entry.addTerms(INDEX.language, [languageCode(first)]);
  }
  addEvent(entry, store, item);
  addFiles(entry, store, item);
  const text = itemText(store, item);
  entry.text = item.parent === null ? text : { ...text, body: `${text.body} ${item.shortName}` };
  return entry;
}

// Plone's catalog index names, as `@search` and collections use them, in terms of ours.
import type { ContentType } from '../../../schema/content-type.ts';
import { parseMoment } from '../../../schema/dates.ts';
import { badInput } from '../../../schema/errors.ts';
import { own } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { quoted } from '../../../schema/text.ts';
import { EVERYTHING, INDEX, is, type Order, type Query } from '../../catalog/query.ts';

export interface PloneIndex {
  index: string;
  /** How values are compared. A flag is one term of the shared flag index. */
  by: 'term' | 'bool' | 'date' | 'number' | { flag: string };
  sort?: Order['by'];
  /** What Plone indexes for an item without a value. */
  missing?: number;
  /** The terms that a value stands for, if not itself. */
  termsFor?(value: string): string[];
}

export const NO_EFFECTIVE_DATE = Date.UTC(1969, 11, 31);
export const NO_EXPIRY_DATE = Date.UTC(2499, 11, 31);

const keyword = (index: string): PloneIndex => ({ index, by: 'term', sort: 'text' });
const date = (index: string, missing?: number): PloneIndex => ({
  index,
  by: 'date',
  sort: 'number',
  missing,
});

const NAMED: Record<string, PloneIndex> = {
  portal_type: keyword(INDEX.type),
  review_state: keyword(INDEX.state),
  id: keyword(INDEX.shortName),
  getId: keyword(INDEX.shortName),
  path: keyword(INDEX.path),
  UID: { index: INDEX.uid, by: 'term' },
  sortable_title: keyword('title'),
  Subject: { index: 'subjects', by: 'term' },
  Creator: keyword(INDEX.creator),
  Language: keyword('language'),
  TranslationGroup: { index: INDEX.translationGroup, by: 'term' },
  created: date(INDEX.created),
  modified: date(INDEX.modified),
  Date: date('effective', NO_EFFECTIVE_DATE),
  effective: date('effective', NO_EFFECTIVE_DATE),
  expires: date('expires', NO_EXPIRY_DATE),
  getObjPositionInParent: { index: INDEX.position, by: 'number', sort: 'number' },
  is_folderish: { index: INDEX.flag, by: { flag: 'folderish' } },
  is_default_page: { index: INDEX.flag, by: { flag: 'defaultPage' } },
  getRawRelatedItems: { index: 'relatedItems', by: 'term' },
};

/** The Python interfaces that tell a type's kind or name one of its behaviors. */
function provides(type: ContentType, dotted: string): boolean {
  const name = dotted.slice(dotted.lastIndexOf('.') + 1);
  if (/^I(Contentish|DexterityContent)$/.test(name)) return true;
  if (/^I(Folderish|DexterityContainer)$/.test(name)) return type.folderish;
  return (
    dotted === `plone.app.contenttypes.interfaces.I${type.portalType.replaceAll(' ', '')}` ||
    [...type.behaviors.values()].some(({ aliases }) => aliases?.includes(dotted))
  );
}

const BY_TYPE: Record<string, (type: ContentType, value: string) => boolean> = {
  Type: ({ title }, value) => title === value,
  object_provides: provides,
};

/** Beside Plone's own, every filterable field is an index under its own name. */
export function ploneIndex(name: string, model: Model): PloneIndex | undefined {
  const fits = own(BY_TYPE, name);
  if (fits) {
    const termsFor = (value: string): string[] =>
      [...model.types.values()].filter((type) => fits(type, value)).map((type) => type.portalType);
    return { index: INDEX.type, by: 'term', termsFor };
  }
  const index = model.uses(name).find(({ field }) => field.index)?.field.index;
  if (own(NAMED, name) || !index) return own(NAMED, name);
  if (index.filter === 'BooleanFilter') return { index: name, by: 'bool', sort: 'number' };
  if (index.number)
    return { index: name, by: index.filter.startsWith('Date') ? 'date' : 'number', sort: 'number' };
  return { index: name, by: 'term', sort: index.sortText && 'text' };
}

export function ploneOrder(name: string, descending: boolean, model: Model): Order[] {
  const found = ploneIndex(name, model);
  return found?.sort
    ? [{ index: found.index, by: found.sort, descending, missing: found.missing }]
    : [];
}

export function numberFor({ by }: PloneIndex, value: string): number {
  const number =
    by === 'date' ? parseMoment(value) : value.trim() === '' ? undefined : Number(value);
  if (number === undefined || !Number.isFinite(number))
    throw badInput(`${quoted(value)} is not a ${by === 'date' ? 'date' : 'number'}.`);
  return number;
}

const MINUTE = 60_000;

/** Plone's date indexes count whole minutes. */
export function between(
  { index, by, missing }: PloneIndex,
  from = -Infinity,
  to = Infinity,
): Query {
  const [gte, lte] =
    by === 'date'
      ? [Math.floor(from / MINUTE) * MINUTE, Math.floor(to / MINUTE + 1) * MINUTE - 1]
      : [from, to];
  const range: Query = { index, range: { gte, lte, sinceSaved: true } };
  return missing !== undefined && gte <= missing && missing <= lte
    ? { or: [range, { not: { index, range: {} } }] }
    : range;
}

export const isTruthy = (value: string): boolean => !/^(|0|false|no|off|none)$/i.test(value);

export function equalTo(target: PloneIndex, value: string): Query {
  const { index, by } = target;
  if (by === 'term') return { index, anyOf: target.termsFor?.(value) ?? [value] };
  if (by === 'date' || by === 'number')
    return between(target, numberFor(target, value), numberFor(target, value));
  const set = is(index, by === 'bool' ? 'true' : by.flag);
  return isTruthy(value) ? set : { not: set };
}

/** A Plone search leaves out the items that have no value to sort by. */
export function sortable({ index, by, missing }: Order): Query {
  if (missing !== undefined || index === 'title') return EVERYTHING;
  return by === 'number' ? { index, range: {} } : { index, hasTerms: true };
}

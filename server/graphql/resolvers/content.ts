import { values } from '../../../schema/fields/index.ts';
import { isObject, type Json, stringsOf, textOf } from '../../../schema/json.ts';
import { orderedBlocks } from '../../../schema/links/blocks.ts';
import { BY_POSITION, below } from '../../catalog/query.ts';
import { revisionOf } from '../../site/content/update.ts';
import { ancestry, titleOf, translationsOf } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import { Connection } from '../connection.ts';
import type { Context } from '../context.ts';
import { toSearch } from '../filters.ts';
import type { ContentResolvers } from '../resolvers.generated.ts';
import { bodyOf } from './body.ts';
import { eventFields } from './events.ts';
import { wayfindingFields } from './wayfinding.ts';

/** A list of choices holds `{ token, title }` where a plain list holds strings. */
const tokenOf = (value: Json): Json => (isObject(value) ? (value.token ?? null) : value);

const text =
  (name: string) =>
  (item: Item, _: unknown, { gate }: Context): string | null => {
    const value = tokenOf(gate.coreValue(item, name));
    return value === null ? null : String(value);
  };

const texts =
  (name: string) =>
  (item: Item, _: unknown, { gate }: Context): string[] =>
    stringsOf([gate.coreValue(item, name) ?? []].flat().map((entry) => String(tokenOf(entry))));

/** Shared by every type. */
export const contentFields: Required<Omit<ContentResolvers, '__resolveType'>> = {
  ...wayfindingFields,
  ...eventFields,
  id: (item) => item.uid,
  shortName: (item) => item.shortName,
  path: (item) => item.path,
  url: (item, _, { presenter }) => presenter.url(item),
  portalType: (item) => item.portalType,
  title: (item, _, { gate }) => titleOf(gate, item),
  description: text('description'),
  reviewState: (item) => item.state,
  language: (item, _, context) => textOf(text('language')(item, _, context)) ?? null,
  subjects: texts('subjects'),
  creators: texts('creators'),
  created: (item) => item.created,
  modified: (item) => item.modified,
  revision: revisionOf,
  effective: text('effective'),
  expires: text('expires'),
  parent: (item, _, { gate }) => gate.parent(item) ?? null,
  breadcrumbs: (item, _, { gate }) => ancestry(gate, item),
  children: (item, args, { gate }) =>
    new Connection(
      gate,
      toSearch(gate, args, { query: below(item.path, 1), order: [BY_POSITION] }),
      args,
    ),
  defaultPage: (item, _, { references }) =>
    item.defaultPage ? references.one(item.defaultPage, 'relation') : null,
  translations: (item, _, { gate }) => translationsOf(gate, item),
  backlinks: (item, args, { gate }) =>
    new Connection(gate, toSearch(gate, args, { query: gate.linkingTo([item.uid]) }), args),
  _body: bodyOf,
  blocks: (page, _, { gate }) => {
    const blocks = orderedBlocks(gate.coreValue(page, 'blocks'), page.fields.blocks_layout);
    gate.spend(blocks.length);
    return blocks.map((block) => ({ ...block, page }));
  },
};

/** The resolver of one of a type's own fields. */
export const fieldResolver =
  (name: string) =>
  (item: Item, _: unknown, { gate, presenter }: Context): unknown => {
    const field = gate.typeOf(item).fields.get(name);
    return field && gate.canRead(item, field)
      ? values.toGraphql(gate.value(item, name), presenter.view(item, field))
      : null;
  };

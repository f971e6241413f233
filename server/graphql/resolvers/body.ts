// `_body`, and the type of each kind of block.
import type { BlockType, BlockTypeField } from '../../../schema/graphql/block-types.ts';
import { dig } from '../../../schema/json.ts';
import { showJson } from '../../../schema/links/json-links.ts';
import type { PageBlock, PageForm, Results } from '../../../schema/page/block.ts';
import { Markup } from '../../../schema/page/markup.ts';
import type { Page } from '../../../schema/page/page.ts';
import { StoredItem, StoredPicture } from '../../site/page/page-items.ts';
import { pageOf } from '../../site/page/page-of.ts';
import { listingSearch } from '../../site/search/criteria.ts';
import type { Item } from '../../store/records.ts';
import { Connection, type Paging } from '../connection.ts';
import type { Context } from '../context.ts';
import { type SearchArguments, toSearch } from '../filters.ts';
import { inSteps } from '../later.ts';

type Resolver = (source: never, args: never, context: Context) => unknown;

export function bodyOf(
  item: Item,
  { search }: { search?: string | null },
  { presenter, session }: Context,
): Page {
  const { blockKinds: kinds, notice } = session.services;
  const options = {
    kinds,
    notice: (kind: 'block' | 'frame', name: string) => notice(kind, name, item.path),
  };
  return pageOf(presenter, item, options, search ?? undefined);
}

/** A long page lets other requests be answered between its blocks. */
const prepared =
  (part: keyof Page, form?: PageForm): Resolver =>
  (page: Page, _: unknown, { gate }: Context) => {
    function* steps() {
      yield* page.prepare(form);
      return page[part];
    }
    return inSteps(gate, steps());
  };

function results(
  { query, pageSize, page }: Results,
  { text, ...args }: SearchArguments & Paging,
  { gate }: Context,
): Connection | null {
  if (!(page instanceof StoredItem)) return null;
  const search = listingSearch(gate, page.record, query.criteria, text ?? query.words);
  const first = args.first ?? Math.min(pageSize, gate.limits.first);
  return new Connection(gate, toSearch(gate, args, search), { ...args, first });
}

function served(value: unknown, of: BlockTypeField['of']): unknown {
  if (of === 'json') return value;
  if (Array.isArray(value))
    return value.map((one) => served(one, of)).filter((one) => one !== null);
  if (of === 'pictureUrl') return dig(value, 'src') ?? null;
  if (of === 'picture') return value instanceof StoredPicture ? value.source : null;
  if (value instanceof StoredItem) return value.record;
  return value instanceof Markup ? value.text : value;
}

function fieldResolvers({ kind, fields }: BlockType): Record<string, Resolver> {
  const resolverOf =
    ({ key, of }: BlockTypeField): Resolver =>
    (source: PageBlock, args: SearchArguments & Paging, context: Context) => {
      const value = dig(kind ? source.fields : source, key);
      return of === 'results' ? results(value as Results, args, context) : served(value, of);
    };
  return Object.fromEntries(fields.map((field) => [field.name, resolverOf(field)]));
}

const markdown: Resolver = (block: PageBlock, _: unknown, { gate }: Context) => {
  function* steps() {
    yield* block.prepare('markdown');
    return block.markdown;
  }
  return inSteps(gate, steps());
};

const data: Resolver = (block: PageBlock, _: unknown, { presenter }: Context) =>
  showJson(block.data, presenter) ?? {};

/** `nameOf` gives the name that a later type has in this site's schema. */
export const bodyResolvers = (types: BlockType[], nameOf: (name: string) => string) => ({
  _Body: {
    html: prepared('html', 'html'),
    markdown: prepared('markdown', 'markdown'),
    text: prepared('text', 'text'),
    headings: prepared('headings'),
    hasTitle: prepared('hasTitle'),
    blocks: prepared('blocks'),
  },
  _BodyBlock: { __resolveType: ({ kind }: PageBlock) => nameOf(`_${kind.name}`) },
  ...Object.fromEntries(
    types.map((type) => [
      `_${type.name}`,
      { ...(type.kind && { data, markdown }), ...fieldResolvers(type) },
    ]),
  ),
});

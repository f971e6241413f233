// A site's own kinds of block, and its own renderers for the stock ones.
import type { FieldInput } from '../../define.ts';
import { badInput, DexgateError, messageOf } from '../../errors.ts';
import { pascalCase } from '../../graphql/naming.ts';
import type { Json } from '../../json.ts';
import { innerBlocks } from '../../links/blocks.ts';
import { type BlockContext, type BlockKind, listOf, type PageBlock } from '../block.ts';
import type { PageItem, Picture } from '../host.ts';
import { type BlockKinds, STOCK_BLOCKS, STOCK_KINDS, type StockValues } from '../kinds.ts';
import { joined, Markup, type Part } from '../markup.ts';
import { withoutHidden } from '../parts/hidden.ts';
import { pictureHtml } from '../parts/pictures.ts';
import { readResults, resultsHtml } from '../parts/results.ts';
import { sanitize } from '../sanitizer/sanitize.ts';
import { type FieldValues, fieldsReader } from './field-readers.ts';

export interface RenderTools {
  block: Pick<PageBlock, 'key' | 'type' | 'style' | 'data'>;
  /** The page that the block is on. */
  page: PageItem;
  language: string;
  /** A `<picture>` element in every format and width, or nothing for null. */
  picture(
    picture: Picture | null | undefined,
    options?: { alt?: string | null; sizes?: string },
  ): Part;
  /** What a listing block would show with these settings, which hold Plone's criteria in `query`. */
  listing(settings: Json): Part;
  /** What a stock block's own renderer gives. */
  standard(): Markup;
}

type FieldInputs = Readonly<Record<string, FieldInput>>;

export interface BlockInput<Type extends string, F extends FieldInputs> {
  /** Its `@type` in Volto. */
  type: Type;
  /** Its GraphQL type. Default: `QuoteBlock` for `quote`. */
  name?: string;
  /** By their keys in the block's JSON. For a stock block, they come beside its own. */
  fields?: F;
  /** Make the result with `html`. A plain string is taken for HTML, and sanitised. */
  render?(block: FieldValues<F> & StockValues<Type>, tools: RenderTools): Part;
}

export interface BlockDefinition extends BlockKind {
  /** The `render` that it was given. */
  render: ((block: never, tools: RenderTools) => Part) | undefined;
}

function nameOf(
  { type, name }: { type: string; name?: string },
  stock: BlockKind | undefined,
): string {
  if (stock && name !== undefined && name !== stock.name)
    throw badInput(`The block ${type} is a stock one, and keeps its name ${stock.name}.`);
  const plain = pascalCase(type).replace(/^_/, 'X');
  const chosen = stock?.name ?? name ?? plain.replace(/(Block)?$/, 'Block');
  if (!/^[A-Z][A-Za-z0-9]*Block$/.test(chosen))
    throw badInput(`The block ${type} needs a name such as QuoteBlock, which ends in Block.`);
  if (!stock && (chosen === 'BodyBlock' || STOCK_BLOCKS.some((kind) => kind.name === chosen)))
    throw badInput(`The name ${chosen} is taken. Give the block ${type} another \`name\`.`);
  return chosen;
}

function rendered(render: () => Part, { type }: PageBlock, { host }: BlockContext): Part {
  try {
    const result = render();
    if (result instanceof Promise) throw new Error('it must not be async');
    if (typeof result !== 'string') return result;
    return new Markup(sanitize(result, host.settings.frameHosts));
  } catch (error) {
    if (error instanceof DexgateError) throw error;
    const where = `The renderer of the block ${type} failed on ${host.item.href}`;
    throw new Error(`${where}: ${messageOf(error)}`, { cause: error });
  }
}

export function defineBlock<
  const Type extends string,
  const F extends FieldInputs = Record<never, never>,
>(input: BlockInput<Type, F>): BlockDefinition {
  const { type, render } = input;
  if (typeof type !== 'string' || type === '') throw badInput('defineBlock needs a type.');
  const stock = STOCK_KINDS.get(type);
  if (typeof render !== 'function' && (render !== undefined || !stock))
    throw badInput(`The block ${type} needs a \`render\` function.`);
  const name = nameOf(input, stock);
  const inherited = stock?.fields ?? { blocks: listOf('block', 'The blocks inside it.') };
  const added = fieldsReader(name, input.fields ?? {});
  const taken = Object.keys(added.fields).find((key) => Object.hasOwn(inherited, key));
  if (taken) throw badInput(`${name} has a field ${taken} already.`);

  return {
    ...(stock ?? { types: [type] }),
    // The site's own code decides what shows.
    ...{ name, render, keys: undefined, fields: { ...inherited, ...added.fields } },
    open(data, page) {
      const base = stock?.open(data, page);
      const fields = Object.assign(
        base?.fields ?? { blocks: page.read(innerBlocks(data)) },
        input.fields && added.read(withoutHidden(data, page.host), page),
      );
      const tools = (block: PageBlock): RenderTools => ({
        block,
        page: page.host.item,
        language: page.language,
        picture: (picture, { alt, sizes } = {}) =>
          picture && pictureHtml(picture, page.place, { alt: alt ?? '', sizes }),
        listing: (querystring) =>
          resultsHtml(readResults({ querystring }, page), page, page.place.level),
        standard: () => joined(base?.render(block)),
      });
      // The readers follow the same field kinds as the type does.
      const values = fields as FieldValues<F> & StockValues<Type>;
      return {
        fields,
        render: (block) =>
          render ? rendered(() => render(values, tools(block)), block, page) : base?.render(block),
      };
    },
  };
}

export const isBlockDefinition = (value: unknown): value is BlockDefinition =>
  typeof value === 'object' && value !== null && 'open' in value && 'types' in value;

/** The stock kinds with a site's own. Of two for one type, the later counts. */
export function blockKinds(definitions: readonly BlockDefinition[] = []): BlockKinds {
  const kinds = new Map(STOCK_KINDS);
  for (const kind of definitions) for (const type of kind.types) kinds.set(type, kind);
  const names = [...new Set(kinds.values())].map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice) throw badInput(`Two blocks have the name ${twice}. Give one another \`name\`.`);
  return kinds;
}

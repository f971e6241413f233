// What a kind of block is given, and what it gives back.
import type { Json, JsonObject } from '../json.ts';
import type { StoredBlock } from '../links/blocks.ts';
import type { ListingQuery, PageHost, PageItem, Picture } from './host.ts';
import type { Attributes, Markup, Part } from './markup.ts';
import type { BlockStyle } from './parts/style.ts';

export interface Heading {
  /** From 1 to 6. */
  level: number;
  text: string;
  /** The element's `id`, which is unique on its page. */
  anchor: string;
}

/** What a listing finds. The host is asked only when `items` or `total` is read. */
export interface Results {
  /** The page that asks. */
  readonly page: PageItem;
  readonly query: ListingQuery;
  /** How many the editor wants shown at a time. */
  readonly pageSize: number;
  readonly items: PageItem[];
  readonly total: number;
}

/** Both are null where there is no link, and where its target is hidden or gone. */
export interface Link {
  link: string | null;
  target: PageItem | null;
}

export type PageForm = 'html' | 'markdown' | 'text';

/** One block of a page, with its links, pictures and inner blocks filled in. */
export interface PageBlock {
  readonly key: string;
  /** Its `@type`. */
  readonly type: string;
  readonly kind: BlockKind;
  /** A value for each of its kind's `fields`. */
  readonly fields: Readonly<Record<string, unknown>>;
  readonly style: BlockStyle;
  /** Its JSON, with nothing of hidden items. */
  readonly data: JsonObject;
  readonly markup: Markup;
  readonly html: string;
  readonly markdown: string;
  readonly text: string;
  /** Does the work for `form` in steps, for a caller that must pause in between. */
  prepare(form: PageForm): Generator<undefined, void>;
}

/** Where on the page a block stands. */
export interface Place {
  /** Its part of the page's width, from 0 to 1. */
  share: number;
  /** It is in a grid or a column, whose width it fills. */
  isInCell?: boolean;
  /** The level of a heading there. */
  level: number;
  /** It is likely to be on the first screen. */
  isAtTop: boolean;
}

/** The page, as one block sees it. */
export interface BlockContext {
  readonly host: PageHost;
  readonly key: string;
  readonly place: Place;
  readonly style: BlockStyle;
  readonly language: string;
  /** What a visitor has typed into the page's search. */
  readonly words: string | undefined;
  /** The whole page's. They are complete only once every block has been read. */
  readonly headings: readonly Heading[];
  /** `anchor` is one that the editor has given it. */
  addHeading(text: string, level: number, anchor?: string): Heading;
  /** Whether a type has a kind of its own. */
  knows(type: string): boolean;
  read(blocks: StoredBlock[], place?: Partial<Place>): PageBlock[];
  /** The block's outer element, with its classes. Nothing if it would be empty. */
  root(name: string, attributes: Attributes, ...children: Part[]): Markup | null;
}

interface Values {
  text: string | null;
  int: number | null;
  float: number | null;
  flag: boolean;
  moment: string | null;
  json: Json;
  markup: Markup | null;
  item: PageItem | null;
  picture: Picture | null;
  results: Results | null;
  heading: Heading;
  block: PageBlock;
}

export type ValueType = keyof Values;

/** A row's `name` is its GraphQL type. */
export type FieldType = ValueType | { listOf: FieldType } | { name: string; fields: Fields };

export interface BlockField<Value = unknown> {
  type: FieldType;
  about?: string;
  /** Never set. It carries the value's type. */
  value?: Value;
}

export type Fields = Record<string, BlockField>;

export type ValuesOf<F extends Fields> = { [Name in keyof F]: Required<F[Name]>['value'] };

export const field = <T extends ValueType>(type: T, about?: string): BlockField<Values[T]> => ({
  type,
  about,
});

export const listOf = <T extends ValueType>(
  type: T,
  about?: string,
): BlockField<NonNullable<Values[T]>[]> => ({ type: { listOf: type }, about });

export const rowsOf = <F extends Fields>(name: string, fields: F): BlockField<ValuesOf<F>[]> => ({
  type: { listOf: { name, fields } },
});

export interface BlockKind {
  /** Its GraphQL type. It also gives the class: `dx-lead-image` for `LeadImageBlock`. */
  name: string;
  about?: string;
  /** The values of `@type` that it stands for. */
  types: readonly string[];
  /**
   * The keys whose content it shows, or rightly leaves out. Add-ons extend blocks and reuse their
   * names, so content under other keys is shown after the block, as an unknown block's is.
   */
  keys?: readonly string[];
  fields: Fields;
  /** For one stored block that holds what others keep in several. */
  split?(block: StoredBlock): StoredBlock[];
  open(
    data: JsonObject,
    page: BlockContext,
  ): { fields: Record<string, unknown>; render(block: PageBlock): Part };
}

/** Every block of a page is read before any is rendered, so `render` knows all its headings. */
export function blockKind<const Type extends string, F extends Fields, Value extends ValuesOf<F>>({
  read,
  render,
  ...kind
}: Omit<BlockKind, 'types' | 'fields' | 'open'> & {
  types: Type[];
  fields: F;
  read(data: JsonObject, page: BlockContext): Value;
  render(block: Value, page: BlockContext): Part;
}): Omit<BlockKind, 'types' | 'fields'> & { types: Type[]; fields: F } {
  return {
    ...kind,
    open(data, page) {
      const fields = read(data, page);
      return { fields, render: () => render(fields, page) };
    },
  };
}

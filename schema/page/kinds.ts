// Every kind of block, by the `@type` that it stands for.
import type { BlockKind, Fields, PageBlock, ValuesOf } from './block.ts';
import { accordion } from './blocks/accordion.ts';
import { banner } from './blocks/banner.ts';
import { button } from './blocks/button.ts';
import { carousel } from './blocks/carousel.ts';
import { columns } from './blocks/columns.ts';
import { description } from './blocks/description.ts';
import { draft } from './blocks/draft.ts';
import { empty } from './blocks/empty.ts';
import { eventDetails } from './blocks/event-details.ts';
import { grid } from './blocks/grid.ts';
import { heading } from './blocks/heading.ts';
import { highlight } from './blocks/highlight.ts';
import { html } from './blocks/html.ts';
import { image } from './blocks/image.ts';
import { introduction } from './blocks/introduction.ts';
import { leadImage } from './blocks/lead-image.ts';
import { listing } from './blocks/listing.ts';
import { maps } from './blocks/maps.ts';
import { plate } from './blocks/plate.ts';
import { richText } from './blocks/rich-text.ts';
import { search } from './blocks/search.ts';
import { separator } from './blocks/separator.ts';
import { slate } from './blocks/slate.ts';
import { slider } from './blocks/slider.ts';
import { table } from './blocks/table.ts';
import { tabs } from './blocks/tabs.ts';
import { teaser } from './blocks/teaser.ts';
import { title } from './blocks/title.ts';
import { toc } from './blocks/toc.ts';
import { unknown } from './blocks/unknown.ts';
import { video } from './blocks/video.ts';

export const STOCK_BLOCKS = [
  accordion,
  banner,
  button,
  carousel,
  columns,
  description,
  draft,
  empty,
  eventDetails,
  grid,
  heading,
  highlight,
  html,
  image,
  introduction,
  leadImage,
  listing,
  maps,
  plate,
  richText,
  search,
  separator,
  slate,
  slider,
  table,
  tabs,
  teaser,
  title,
  toc,
  unknown,
  video,
];

type KindOf<Type, Kind = (typeof STOCK_BLOCKS)[number]> = Kind extends { types: (infer Types)[] }
  ? Type extends Types
    ? Kind
    : never
  : never;

/** The values that a block of this type has without any fields of a site's own. */
export type StockValues<Type> = [KindOf<Type>] extends [never]
  ? { blocks: PageBlock[] }
  : KindOf<Type> extends { fields: infer F extends Fields }
    ? ValuesOf<F>
    : never;

export type BlockKinds = ReadonlyMap<string, BlockKind>;

export const STOCK_KINDS: BlockKinds = new Map(
  STOCK_BLOCKS.flatMap((kind) => kind.types.map((type): [string, BlockKind] => [type, kind])),
);

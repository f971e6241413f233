import { join } from 'node:path';
import { z } from 'zod';
import { type BlockType, planBlockTypes } from '../../schema/graphql/block-types.ts';
import { isObject } from '../../schema/json.ts';
import { blockKinds } from '../../schema/page/custom/define-block.ts';
import { digest } from '../nodes/digest.ts';
import { optionsSchema, parseOptions, type Settings, type SourceOptions } from '../options.ts';
import { type PageChoices, type PageOptions, pageOptionsShape } from '../render/page-options.ts';

export interface PluginOptions extends SourceOptions, PageOptions {
  /** The value of `_source` on this site's nodes. Default: `baseUrl`. */
  sourceName?: string;
  /** The Plone scale to download in place of each original image, such as `large`. */
  imageScale?: string;
  /** False saves a site that never asks for them the making of `_body`, `_image`, `_seo` and `_site`. */
  renderPages?: boolean;
  /** Portal types whose items are read again every time, as they hold computed fields. */
  transientTypes?: string[];
  /** Whether `gatsby develop` follows the site. */
  websocketUpdates?: boolean;
  /** The pause between two looks at the site in `gatsby develop`. Default 3,000. */
  pollIntervalMs?: number;
  /** Gatsby adds this to the options of every plugin. */
  plugins?: unknown;
}

const pluginSchema = z.looseObject({
  ...pageOptionsShape,
  sourceName: z.string().min(1).optional(),
  imageScale: z.string().min(1).nullish(),
  renderPages: z.boolean().default(true),
  transientTypes: z.array(z.string()).default([]),
  websocketUpdates: z.boolean().default(false),
  pollIntervalMs: z.int().min(100).max(86_400_000).default(3000),
});

export interface PluginSettings {
  source: Settings;
  pages: PageChoices;
  /** Undefined if its pages are not rendered. */
  blockTypes: BlockType[] | undefined;
  sourceName: string;
  imageScale: string | undefined;
  transientTypes: string[];
  /** Undefined without live updates. */
  pollIntervalMs: number | undefined;
}

/** Tells apart the entries of one gatsby-config, even two for the same site. */
export function sourceKey({ baseUrl, sourceName, searchParams, expansions }: PluginOptions) {
  return digest([baseUrl, sourceName, searchParams, expansions]);
}

export const blockTypesOf = ({ blocks, renderPages = true }: Partial<PluginOptions>) =>
  renderPages ? planBlockTypes(blockKinds(blocks)) : undefined;

export function pluginSettings(options: PluginOptions, siteFolder: string): PluginSettings {
  const { plugins: _, ...given } = options;
  const { sourceName, imageScale, transientTypes, websocketUpdates, pollIntervalMs, ...rest } =
    parseOptions(pluginSchema, given);
  const { blocks, frameHosts, frontendUrl, imageFormats, occurrenceDays, renderPages, ...others } =
    rest;
  const source = parseOptions(optionsSchema, {
    cache: join(siteFolder, '.cache/dexgate/items', sourceKey(options)),
    ...others,
    searchParams: plainParams(others.searchParams),
  });
  return {
    source,
    pages: { blocks, frameHosts, frontendUrl, imageFormats, occurrenceDays },
    blockTypes: blockTypesOf({ blocks, renderPages }),
    sourceName: sourceName ?? source.baseUrl,
    imageScale: imageScale ?? undefined,
    transientTypes,
    pollIntervalMs: websocketUpdates ? pollIntervalMs : undefined,
  };
}

/** gatsby-source-plone takes dates as values, and skips a parameter that has none. */
function plainParams(params: unknown): unknown {
  if (!isObject(params)) return params;
  const plain = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(plain);
    return value instanceof Date ? value.toJSON() : value;
  };
  const given = Object.entries(params).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, plain(value)]));
}

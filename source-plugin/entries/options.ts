import { z } from 'zod';
import { optionsSchema, parseOptions, type Settings, type SourceOptions } from '../options.ts';
import { type PageChoices, type PageOptions, pageOptionsShape } from '../render/page-options.ts';

export interface EntryOptions extends SourceOptions, PageOptions {
  /** The pause between two looks at the site in a development server. Default 3,000; 0 for none. */
  pollIntervalMs?: number;
  /** False leaves `_body.markdown` empty, which saves a large Astro site time and memory. */
  markdown?: boolean;
}

export interface EntrySettings {
  source: Settings;
  pages: PageChoices;
  pollIntervalMs: number;
  markdown: boolean;
}

const schema = z.looseObject({
  ...pageOptionsShape,
  markdown: z.boolean().default(true),
  pollIntervalMs: z
    .int()
    .max(86_400_000)
    .refine((pause) => pause === 0 || pause >= 100, 'must be 0, or at least 100')
    .default(3000),
});

/** A development server reads the site again and again, so each warning is given only once. */
export function entrySettings(
  options: unknown,
  defaults: Pick<SourceOptions, 'cache'> & Pick<PageOptions, 'frontendUrl'>,
  defaultWarn: (message: string) => void,
): EntrySettings & { warn(message: string): void } {
  const { pollIntervalMs, markdown, ...rest } = parseOptions(schema, options ?? {});
  const { blocks, frameHosts, imageFormats, frontendUrl, occurrenceDays, ...others } = rest;
  const source = parseOptions(optionsSchema, { ...others, cache: others.cache ?? defaults.cache });
  const warn = source.onWarning ?? defaultWarn;
  const warned = new Set<string>();
  function onWarning(message: string): void {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  }
  return {
    source: { ...source, onWarning },
    pages: {
      ...{ blocks, frameHosts, imageFormats, occurrenceDays },
      frontendUrl: frontendUrl ?? defaults.frontendUrl,
    },
    pollIntervalMs,
    markdown,
    warn,
  };
}

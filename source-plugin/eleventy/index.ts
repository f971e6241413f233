import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { FileStore } from '../entries/downloads.ts';
import type { PloneEntry } from '../entries/entry.ts';
import { publishFiles } from '../entries/publish-files.ts';
import { readEntries } from '../entries/read-entries.ts';
import { optionsSchema, parseOptions, type SourceOptions } from '../options.ts';
import type { EleventyConfig } from './eleventy-api.ts';
import { removeStalePages } from './stale-pages.ts';

export type { Asset, PloneEntry, Reference, RichText } from '../entries/entry.ts';

export interface PluginOptions extends SourceOptions {
  /** The name of the global data. Default `plone`. */
  name?: string;
}

export interface PloneData<Fields = unknown> {
  /** Parents come before their children. */
  items: PloneEntry<Fields>[];
  byPath: Record<string, PloneEntry<Fields>>;
}

const nameSchema = z.looseObject({
  name: z
    .string()
    .regex(/^[a-z]\w*$/i, 'must be a word that a template can use')
    .default('plone'),
});

/** Items become data and never templates, so nothing that an editor writes is run. */
export default function plone(eleventy: EleventyConfig, options: PluginOptions): void {
  const { name, ...source } = parseOptions(nameSchema, options);
  const home = resolve('.cache/dexgate', name);
  const warn = options.onWarning ?? ((message: string) => console.warn(`[dexgate] ${message}`));
  const settings = parseOptions(optionsSchema, {
    ...source,
    cache: options.cache ?? join(home, 'items'),
    onWarning: warn,
  });
  let files: FileStore | undefined;

  eleventy.addGlobalData(name, async (): Promise<PloneData> => {
    const url = `/_plone/${name}`;
    const store = { folder: join(home, 'files'), url, inUse: new Set<string>(), warn };
    // Eleventy's HtmlBasePlugin adds the path prefix, so the addresses here have none.
    const { changed: items } = await readEntries(settings, store, '');
    files = store;
    return { items, byPath: Object.fromEntries(items.map((item) => [item._path, item])) };
  });

  eleventy.on('eleventy.after', async (build) => {
    // A dry run reports no pages, which must not be taken for an empty site.
    if (!files || build.outputMode !== 'fs' || build.results.length === 0) return;
    await publishFiles(files, join(build.directories.output, '_plone', name));
    await removeStalePages(build, home);
  });
}

import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { publishFiles } from '../entries/publish-files.ts';
import { readEntries } from '../entries/read-entries.ts';
import { optionsSchema, parseOptions, type SourceOptions } from '../options.ts';
import type { Loader, LoaderContext } from './astro-api.ts';

export type { Asset, PloneEntry, Reference, RichText } from '../entries/entry.ts';

/** A content loader with an entry for every item. An entry's id is its path: `/news/launch/`. */
export function ploneLoader(options: SourceOptions): Loader {
  return { name: 'dexgate', load: (context) => load(options, context) };
}

async function load(options: SourceOptions, context: LoaderContext): Promise<void> {
  const { config, logger } = context;
  // Each collection has its own folders, as each removes the files that it does not use.
  const name = context.collection.replace(/[^\w-]/gu, (sign) => `~${sign.codePointAt(0)}`);
  const home = join(fileURLToPath(config.cacheDir), 'dexgate', name);
  const base = config.base.replace(/\/$/, '');
  const warn = options?.onWarning ?? ((message: string) => logger.warn(message));
  const settings = parseOptions(optionsSchema, {
    ...options,
    cache: options?.cache ?? join(home, 'items'),
    onWarning: warn,
  });

  const url = `${base}/_plone/${name}`;
  const files = { folder: join(home, 'files'), url, inUse: new Set<string>(), warn };
  const { store } = context;
  const { changed, paths } = await readEntries(
    settings,
    files,
    base,
    (id) => store.get(id)?.digest,
  );
  for (const entry of changed) {
    const { _path: id, html, internal } = entry;
    const data = await context.parseData({ id, data: { ...entry } });
    store.set({ id, data, digest: internal.contentDigest, rendered: { html } });
  }
  const gone = store.keys().filter((id) => !paths.has(id));
  for (const id of gone) store.delete(id);
  await publishFiles(files, join(fileURLToPath(config.publicDir), '_plone', name));
  logger.info(`${paths.size} items, ${changed.length} changed, ${gone.length} removed`);
}

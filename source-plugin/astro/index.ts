import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { optionsSchema, parseOptions, type SourceOptions } from '../options.ts';
import type { PloneEntry } from '../site-files/entry.ts';
import { publishFiles } from '../site-files/publish-files.ts';
import { readEntries } from '../site-files/read-entries.ts';
import type { Loader, LoaderContext } from './astro-api.ts';

export type { Asset, PloneEntry, Reference, RichText } from '../site-files/entry.ts';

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
  const entries = await readEntries(settings, files, base);
  const { changed, removed } = await updateStore(entries, context);
  await publishFiles(files, join(fileURLToPath(config.publicDir), '_plone', name));
  logger.info(`${entries.length} items, ${changed} changed, ${removed} removed`);
}

async function updateStore(entries: PloneEntry[], context: LoaderContext) {
  const { store } = context;
  const gone = new Set(store.keys());
  let changed = 0;
  for (const entry of entries) {
    const { _path: id, html, internal } = entry;
    gone.delete(id);
    if (store.get(id)?.digest === internal.contentDigest) continue;
    const data = await context.parseData({ id, data: { ...entry } });
    store.set({ id, data, digest: internal.contentDigest, rendered: { html } });
    changed++;
  }
  for (const id of gone) store.delete(id);
  return { changed, removed: gone.size };
}

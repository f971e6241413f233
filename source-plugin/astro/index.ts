import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type EntryOptions, type EntrySettings, entrySettings } from '../entries/options.ts';
import { publishFiles } from '../entries/publish-files.ts';
import { readEntries } from '../entries/read-entries.ts';
import { takeOver } from '../entries/turns.ts';
import { poll } from '../poll.ts';
import type { Loader, LoaderContext, Watcher } from './astro-api.ts';

export { defineBlock } from '../../schema/page/custom/define-block.ts';
export { html } from '../../schema/page/markup.ts';
export type { Occurrence } from '../../schema/page/occurrences.ts';
export type { Asset, Body, PloneEntry, Reference, RichText } from '../entries/entry.ts';
export type { Schedule } from '../render/schedules.ts';
export type { EntryOptions as LoaderOptions };

/** A content loader with an entry for every item. An entry's id is its path: `/news/launch/`. */
export function ploneLoader(options: EntryOptions): Loader {
  return { name: 'dexgate', load: (context) => load(options, context) };
}

/** Each collection has its own folders, as each removes the files that it does not use. */
function placesOf({ collection, config }: LoaderContext) {
  const name = collection.replace(/[^\w-]/gu, (sign) => `~${sign.codePointAt(0)}`);
  const base = config.base.replace(/\/$/, '');
  return {
    base,
    home: join(fileURLToPath(config.cacheDir), 'dexgate', name),
    published: join(fileURLToPath(config.publicDir), '_plone', name),
    url: `${base}/_plone/${name}`,
  };
}

async function load(options: EntryOptions, context: LoaderContext): Promise<void> {
  const { config, logger, watcher } = context;
  const { home } = placesOf(context);
  const defaults = { cache: join(home, 'items'), frontendUrl: config.site?.replace(/\/$/, '') };
  const settings = entrySettings(options, defaults, (message) => logger.warn(message));
  const turns = takeOver(home);
  const update = () => turns.take(() => updateStore(settings, context));

  // Only `astro dev` has a watcher.
  if (watcher && settings.pollIntervalMs > 0) {
    const isServing = servingCheck(watcher);
    poll({
      pauseMs: settings.pollIntervalMs,
      isWanted: () => turns.isLatest() && isServing(),
      async step() {
        const { summary, isQuiet } = await update();
        if (!isQuiet) logger.info(summary);
      },
      warn: (message) => settings.warn(`Live updates are paused. ${message}`),
    });
  }
  logger.info((await update()).summary);
}

/** Astro removes a loader's listeners when it stops, and before it loads the collections anew. */
function servingCheck(watcher: Watcher): () => boolean {
  const mark = (): void => {};
  watcher.on('dexgate', mark);
  return () => watcher.listeners('dexgate').includes(mark);
}

async function updateStore(settings: EntrySettings, context: LoaderContext) {
  const { store } = context;
  const { base, home, published, url } = placesOf(context);
  const place = { folder: join(home, 'files'), url };
  const digestAt = (id: string) => store.get(id)?.digest;
  const { changed, paths, inUse } = await readEntries(settings, place, base, digestAt);
  const parsed = [];
  for (const entry of changed)
    parsed.push({ entry, data: await context.parseData({ id: entry._path, data: { ...entry } }) });
  // The files come first, as the browser reloads as soon as the store changes.
  await publishFiles(place.folder, inUse, published);
  for (const { entry, data } of parsed) {
    const { _path: id, html, _body, internal } = entry;
    const headings = _body.headings
      .filter((heading) => html.includes(` id="${heading.anchor}"`))
      .map(({ level, anchor: slug, text }) => ({ depth: level, slug, text }));
    const rendered = { html, metadata: { headings } };
    store.set({ id, data, digest: internal.contentDigest, rendered });
  }
  const gone = store.keys().filter((id) => !paths.has(id));
  for (const id of gone) store.delete(id);
  return {
    summary: `${paths.size} items, ${changed.length} changed, ${gone.length} removed`,
    isQuiet: changed.length + gone.length === 0,
  };
}

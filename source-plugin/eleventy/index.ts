import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { PloneEntry } from '../entries/entry.ts';
import { type EntryOptions, entrySettings } from '../entries/options.ts';
import { publishFiles } from '../entries/publish-files.ts';
import { readEntries } from '../entries/read-entries.ts';
import { takeOver } from '../entries/turns.ts';
import { parseOptions } from '../options.ts';
import { poll } from '../poll.ts';
import type { EleventyConfig } from './eleventy-api.ts';
import { removeStalePages } from './stale-pages.ts';
import { touchTrigger, triggerOf } from './trigger.ts';

export { defineBlock } from '../../schema/page/custom/define-block.ts';
export { html } from '../../schema/page/markup.ts';
export type { Occurrence } from '../../schema/page/occurrences.ts';
export type { Asset, Body, PloneEntry, Reference, RichText } from '../entries/entry.ts';
export type { Schedule } from '../render/schedules.ts';

export interface PluginOptions extends EntryOptions {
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
  const { name, ...others } = parseOptions(nameSchema, options);
  const home = resolve('.cache/dexgate', name);
  const settings = entrySettings(others, { cache: join(home, 'items') }, (message) =>
    console.warn(`[dexgate] ${message}`),
  );
  const place = { folder: join(home, 'files'), url: `/_plone/${name}` };
  const turns = takeOver(home);
  let held: { entries: Map<string, PloneEntry>; inUse: Set<string> } | undefined;
  let isFollowing = false;
  /** Eleventy has yet to ask for what a poll has found. */
  let hasNews = false;

  /** Tells whether anything has changed. */
  const update = (): Promise<boolean> =>
    turns.take(async () => {
      const before = held?.entries ?? new Map<string, PloneEntry>();
      const digestAt = (path: string) => before.get(path)?.internal.contentDigest;
      // Eleventy's HtmlBasePlugin adds the path prefix, so the addresses here have none.
      const { changed, paths, inUse } = await readEntries(settings, place, '', digestAt);
      const fresh = new Map(changed.map((entry) => [entry._path, entry]));
      const all = [...paths].flatMap((path) => fresh.get(path) ?? before.get(path) ?? []);
      held = { entries: new Map(all.map((entry) => [entry._path, entry])), inUse };
      return changed.length > 0 || paths.size !== before.size;
    });

  async function follow(): Promise<void> {
    isFollowing = true;
    await touchTrigger(name, false);
    poll({
      pauseMs: settings.pollIntervalMs,
      isWanted: turns.isLatest,
      async step() {
        // Nothing tells a plugin that the server has stopped. It then takes no news, and we ask no more.
        hasNews ||= await update();
        if (hasNews) await touchTrigger(name, true);
      },
      warn: (message) => settings.warn(`Live updates are paused. ${message}`),
    });
  }

  eleventy.addWatchTarget?.(triggerOf(name));

  eleventy.addGlobalData(name, async (): Promise<PloneData> => {
    // While polls keep the entries current, an edit of a template needs no site.
    if (!isFollowing) await update();
    hasNews = false;
    const entries = held?.entries ?? new Map<string, PloneEntry>();
    return { items: [...entries.values()], byPath: Object.fromEntries(entries) };
  });

  eleventy.on('eleventy.after', async (build) => {
    // A dry run reports no pages, which must not be taken for an empty site.
    if (!held || build.outputMode !== 'fs' || build.results.length === 0) return;
    const published = join(build.directories.output, '_plone', name);
    await turns.take(async () => held && publishFiles(place.folder, held.inUse, published));
    await removeStalePages(build, home);
    // An incremental build renders only the templates whose own files have changed.
    const isLive = /^(serve|watch)$/.test(build.runMode ?? '') && !build.incremental;
    if (isLive && !isFollowing && settings.pollIntervalMs > 0) await follow();
  });
}

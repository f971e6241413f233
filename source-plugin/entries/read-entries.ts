import { join } from 'node:path';
import { isObject, type UnknownObject } from '../../schema/json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { readNodes, type SiteNodes } from '../nodes/read-nodes.ts';
import { warn as warnOf } from '../options.ts';
import type { PageNotes } from '../render/page-notes.ts';
import { Pages } from '../render/pages.ts';
import type { BuildFile } from '../render/pictures.ts';
import { Rebuild } from '../render/rebuild.ts';
import { isFileField } from '../render/values.ts';
import type { Site } from '../traversal/site.ts';
import { download, type FilePlace } from './downloads.ts';
import type { Asset, PloneEntry } from './entry.ts';
import { type Assets, resolverFor } from './links.ts';
import { makeEntry } from './make-entry.ts';
import type { EntrySettings } from './options.ts';
import { namesIn } from './publish-files.ts';

interface Downloads {
  /** One for each file field, beside the site's description of that field. */
  assets: [field: UnknownObject, asset: Asset | null][];
  /** Their folders in the store. */
  folders: string[];
  /** If not, the next build asks again. */
  isWhole: boolean;
}

interface Facts {
  path: string;
  digest: string;
  folders?: string[];
  lacksFile?: true;
  page?: PageNotes;
}

export interface Entries {
  /** Those that the caller does not hold as they are now, parents first. */
  changed: PloneEntry[];
  /** Of every entry, parents first. */
  paths: Set<string>;
  /** The folders of the files that they use. */
  inUse: Set<string>;
}

/**
 * Makes the site's entries, with their files in `place`. `base` is the path that the built site
 * is served under, with no slash at the end. `digestAt` tells which entries the caller holds.
 */
export async function readEntries(
  settings: EntrySettings,
  place: FilePlace,
  base: string,
  digestAt: (path: string) => unknown,
): Promise<Entries> {
  const source = await readNodes(settings.source);
  try {
    const pages = await Pages.open(source.site, settings.pages, place, base);
    return await makeEntries(
      source,
      pages,
      { ...place, base, markdown: settings.markdown },
      digestAt,
    );
  } finally {
    await source.site.close();
  }
}

async function makeEntries(
  source: SiteNodes,
  pages: Pages,
  { base, markdown, ...place }: FilePlace & { base: string; markdown: boolean },
  digestAt: (path: string) => unknown,
): Promise<Entries> {
  const { site } = source;
  const onDisk = await namesIn(place.folder);
  const build = new Rebuild<Downloads, Facts>(source, [pages.recipe, markdown]);
  const due = await build.findDue({
    isKept: (_id, { path, digest, folders = [], lacksFile, page }) =>
      !lacksFile &&
      digestAt(path) === digest &&
      folders.every((name) => onDisk.has(name)) &&
      pages.isKept(page),
    fetchFiles: (node) => fetchFiles(node, site, place),
  });

  function assetsOf(node: PloneNode): Assets {
    const assets = build.filesOf(node.id)?.assets ?? [];
    const fields = assets.length > 0 ? fileFields(node) : [];
    return new Map(fields.map((field, at) => [field, assets[at]?.[1] ?? null]));
  }
  const asFile = (asset: Asset): BuildFile => ({
    ...asset,
    path: join(place.folder, asset.src.slice(place.url.length)),
  });
  function fileOf(node: PloneNode, field: string): BuildFile | undefined {
    const asset = isObject(node[field]) && assetsOf(node).get(node[field]);
    return asset ? asFile(asset) : undefined;
  }

  const changed = new Map<string, PloneEntry>();
  const make = (id: string): void =>
    build.record(id, (finder) => {
      const node = build.node(id);
      const page = pages.open(node, finder, fileOf);
      const assets = assetsOf(node);
      for (const [field, asset] of assets) {
        const sources = asset && page.ownPicture(field, asFile(asset))?.sources;
        if (asset && sources) assets.set(field, { ...asset, sources });
      }
      const resolve = resolverFor(node, finder, assetsOf, site.urls, base);
      const entry = makeEntry(node, page, assets, resolve, markdown);
      const digest = entry.internal.contentDigest;
      if (digestAt(node._path) === digest) changed.delete(id);
      else changed.set(id, entry);
      const files = build.filesOf(id);
      return {
        ...{ path: node._path, digest },
        ...(files && { folders: files.folders }),
        ...(files?.isWhole === false && { lacksFile: true }),
        ...(Object.keys(page.notes).length > 0 && { page: page.notes }),
      };
    });
  await pages.makeAll(due, build.facts, (facts) => facts.page, make);
  await build.save();

  const entries: Entries = { changed: [], paths: new Set(), inUse: new Set() };
  for (const id of source.nodes.ids()) {
    const { path, folders = [], page } = build.facts.get(id) ?? {};
    if (path) entries.paths.add(path);
    for (const name of folders.concat(page?.copies ?? [])) entries.inUse.add(name);
    const entry = changed.get(id);
    if (entry) entries.changed.push(entry);
  }
  return entries;
}

async function fetchFiles(node: PloneNode, site: Site, place: FilePlace) {
  const inUse = new Set<string>();
  let isWhole = true;
  const warn = (message: string): void => {
    isWhole = false;
    warnOf(site.settings, message);
  };
  const assets: Downloads['assets'] = [];
  for (const field of fileFields(node))
    assets.push([field, await download(field, node, site, { ...place, inUse, warn })]);
  return assets.length > 0 ? { assets, folders: [...inUse], isWhole } : undefined;
}

/** At any depth, except in a summary, whose files belong to another item. */
function fileFields(node: PloneNode): UnknownObject[] {
  const within = (value: unknown): UnknownObject[] => {
    if (Array.isArray(value)) return value.flatMap(within);
    if (!isObject(value) || '_path' in value) return [];
    return isFileField(value) ? [value] : Object.values(value).flatMap(within);
  };
  return Object.values(node).flatMap(within);
}
